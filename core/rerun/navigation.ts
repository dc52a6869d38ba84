import { hadApp, type LoadHead, type PageLoad } from '../recording/page-load.ts';
import { isLoopback } from './request-rules.ts';

// How a tab went from one page load to the next, as a rerun and a copied test both need to know it.

export function originOf(url: string): string {
  return URL.canParse(url) ? new URL(url).origin : 'null';
}

/** The address that was asked for, before any redirect. */
export function askedAddress({ url, redirectedFrom }: LoadHead): string {
  return redirectedFrom?.[0] ?? url;
}

/** Whether the page before asked for this load. Otherwise the user did, in the browser, or a dev server. */
export function isAskedByApp({ reachedBy, ledBy }: LoadHead): boolean {
  return reachedBy === 'link' || reachedBy === 'form' || ledBy?.event !== undefined;
}

/**
 * The origin of the app that was recorded. A sign-on page may be a React app too, and may come first or last, so what
 * the user asked for counts most.
 */
export function appOriginOf(loads: readonly PageLoad[]): string {
  const withApp = loads.filter(({ history }) => hadApp(history));
  const local = withApp.filter(({ head }) => isLoopback(head.url));
  const origins = (local.length > 0 ? local : withApp).map(({ head }) => originOf(head.url));
  const asked = loads
    .filter(({ head }, index) => index === 0 || head.reachedBy === 'typed')
    .map(({ head }) => originOf(askedAddress(head)));
  return asked.findLast((it) => origins.includes(it)) ?? origins.at(-1) ?? originOf(loads.at(-1)!.head.url);
}

/** Whether the way to this load stays with the app's servers. A form may post to its API, on a port of its own. */
export function staysWithApp({ url, method, redirectedFrom = [] }: LoadHead, app: string): boolean {
  return [...redirectedFrom, url].every(
    (it, hop) => originOf(it) === app || (hop === 0 && it !== url && method !== undefined && isLoopback(it)),
  );
}
