import { readFile, writeFile } from 'node:fs/promises';
import { ROOT } from '../harness/bundle.ts';
import { start } from '../harness/child-process.ts';
import { EXTENSION } from '../harness/devtools.ts';
import { expect, test } from '../harness/test.ts';
import { drawerOf } from '../vite/dev-server.ts';

// The last part of `npm start`. The install and the build before it would pull dist/ from under the other tests.
const START = [process.execPath, '--import', 'tsx', 'scripts/start.ts'];

test('when the browser cannot start, npm start says how to load the extension and serves the demo with its drawer', async ({
  page,
}, testInfo) => {
  const browser = testInfo.outputPath('browser');
  await writeFile(browser, '#!/bin/sh\necho "$@" > "$0.log"\nexit 1\n', { mode: 0o755 });
  const server = start(START, { cwd: ROOT, env: { PORT: '0', DISPLAY: ':none', STRATA_CHROMIUM: browser } });
  try {
    const url = await server.address();
    await expect.poll(server.output).toContain(`load the extension from ${EXTENSION}`);
    const flags = (await readFile(`${browser}.log`, 'utf8')).trim();
    for (const flag of [`--load-extension=${EXTENSION}`, '--auto-open-devtools-for-tabs', url])
      expect(flags).toContain(flag);

    await page.goto(`${url}#/reviews`);
    const { button, panel } = drawerOf(page);
    await button.click();
    await panel.filter.fill('view:ReviewsScreen');
    await expect(panel.row('ReviewsScreen')).toBeVisible();
  } finally {
    await server.stop();
  }
});
