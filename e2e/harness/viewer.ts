import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { ROOT } from './bundle.ts';
import { test as base } from './test.ts';

/** Starts `strata view` on a file. */
export async function startViewer(file: string) {
  const viewer = spawn(process.execPath, [join(ROOT, 'dist/cli/main.js'), 'view', file]);
  const failure = text(viewer.stderr).then((it) => Promise.reject(new Error(it)));
  failure.catch(() => {});
  const url = String(await Promise.race([once(viewer.stdout, 'data'), failure])).trim();
  return { url, stop: () => viewer.kill() };
}

export const test = base.extend<{ view: (file: string) => Promise<string> }>({
  /** Gives the address of a viewer that lasts as long as the test. */
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  view: async ({}, use) => {
    const viewers = [];
    await use(async (file) => viewers[viewers.push(await startViewer(file)) - 1].url);
    for (const viewer of viewers) viewer.stop();
  },
});

/** Playwright's page and Puppeteer's both fit. */
export async function untilDrawn(page) {
  await page.waitForSelector('#root[aria-busy=false], [role=alert]');
  const alert = await page.evaluate(() => document.querySelector('[role=alert]')?.textContent ?? window.root.title);
  if (alert) throw new Error(alert);
}

export async function openPicture(page, viewer: string, step: number) {
  await page.goto(`${viewer}?step=${step}&page`);
  await untilDrawn(page);
}

/** Within the open picture, as a user would. */
export async function moveTo(page, step: number) {
  const shown = () => page.evaluate(() => Number(new URLSearchParams(location.search).get('step')));
  for (let at = await shown(); at !== step; at += Math.sign(step - at))
    await page.keyboard.press(step > at ? 'ArrowRight' : 'ArrowLeft');
  await untilDrawn(page);
}
