import { networkInterfaces } from 'node:os';
import type { Frame, Response } from '@playwright/test';

/** Playwright has no public way to ask which routes a page or context has. */
interface Routed {
  _routes?: { matches?(url: string): boolean }[];
}

/** If Playwright's fields change, every address counts as routed, so that the test's routes still hold. */
export function isRouted(owner: object, url: string): boolean {
  const routes = (owner as Routed)._routes;
  return !Array.isArray(routes) || routes.some((route) => route.matches?.(url) ?? true);
}

/** The test has a route for the address, or has gone offline. A request from Node would get past both. */
export async function isNetworkControlled(frame: Frame, url: string, document: Response | undefined): Promise<boolean> {
  const page = frame.page();
  if (isRouted(page, url) || isRouted(page.context(), url)) return true;
  if (await frame.evaluate(() => navigator.onLine).catch(() => false)) return false;
  // On a machine with only loopback, `navigator.onLine` is always false. That still counts as offline, so that the page
  // fetches, unless its Content Security Policy may refuse that.
  const hasNetwork = Object.values(networkInterfaces()).some((all) => all?.some((it) => !it.internal));
  return hasNetwork || !document?.headers()['content-security-policy'];
}
