import { readFile, writeFile } from 'node:fs/promises';
import type { Browser, Page } from '@playwright/test';
import { transform } from 'esbuild';
import { openRecording } from '../../core/recording/open.ts';
import { writeSpec } from '../../core/spec/write-spec.ts';
import { attach, expect, type Strata } from '../../integrations/playwright/index.ts';
import { test } from './test.ts';

/** A text of the app's bundle, and what takes its place. Lines must stay where they are. */
export type Edit = [from: string, to: string];

export async function editApp(page: Page, ...edits: Edit[]) {
  await page.route(/\/(app|main)\.js$/, async (route) => {
    const response = await route.fetch();
    let body = await response.text();
    for (const [from, to] of edits) {
      expect(body.includes(from), `the app holds ${from}`).toBe(true);
      body = body.replaceAll(from, to);
    }
    await route.fulfill({ response, body });
  });
}

/** In a browser context that has never seen the app. */
export async function inFreshPage<T>(browser: Browser, use: (page: Page, strata: Strata) => Promise<T>) {
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  try {
    return await use(page, await attach(page, { timeout: 30_000 }));
  } finally {
    await page.unrouteAll({ behavior: 'ignoreErrors' });
    await page.close();
  }
}

/** An API that has been stopped, and notes whoever still asks. */
export function stoppedApi() {
  const asked: string[] = [];
  const api = (request, response) => (asked.push(`${request.method} ${request.url}`), response.writeHead(502).end());
  return { asked, api };
}

/** What "Copy as test" writes for the whole file. */
export async function copySpec(file: string) {
  const recording = await openRecording(await readFile(file));
  const spec = writeSpec(recording, { from: recording.history.first + 1, to: recording.history.last });
  await writeFile(test.info().outputPath('copied.spec.txt'), spec);
  return spec;
}

/** Runs a spec's one test here, which spares starting a test runner for each. */
export async function runSpec(spec: string, page: Page, strata: Strata, timeout = 15_000) {
  const { code } = await transform(spec, { loader: 'ts', format: 'cjs' });
  let body;
  const declare = Object.assign((_, it) => (body = it), { fixme: (_, why) => expect(why).toBeUndefined() });
  // oxlint-disable-next-line typescript/no-implied-eval -- Running generated code is the point.
  new Function('require', code)(() => ({ test: declare, expect: expect.configure({ timeout }) }));
  page.setDefaultTimeout(Math.max(timeout, 5_000));
  await body({ page, strata });
}
