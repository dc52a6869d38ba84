import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { findChromium } from '../../scripts/browsers.ts';
import { ROOT } from '../harness/bundle.ts';
import { start } from '../harness/child-process.ts';
import { EXTENSION } from '../harness/devtools.ts';
import { framedPanel } from '../harness/framed-panel.ts';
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

// oxlint-disable-next-line no-empty-pattern -- Playwright reads a test's needs from this pattern.
test('npm start opens a large window whose DevTools shows the demo in the Strata panel', async ({}, testInfo) => {
  const program = testInfo.outputPath('browser');
  const flags = '--headless --screen-info={1920x1080} --remote-debugging-port=0';
  await writeFile(program, `#!/bin/sh\nexec "${findChromium()}" ${flags} "$@"\n`, { mode: 0o755 });
  const server = start(START, { cwd: ROOT, env: { PORT: '0', DISPLAY: ':none', STRATA_CHROMIUM: program } });
  try {
    const url = await server.address();
    await expect.poll(server.output, { timeout: 60_000 }).toContain('shows the Strata panel');
    const portFile = join(ROOT, `.cache/profile-${new URL(url).port}/DevToolsActivePort`);
    const [port] = (await readFile(portFile, 'utf8')).split('\n');
    // Makes Playwright list DevTools windows as pages.
    process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';
    const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port}`);
    const window = browser
      .contexts()[0]
      .pages()
      .find((it) => it.url().startsWith('devtools://'))!;
    const frame = window.locator('iframe[src$="/panel.html"]');
    await expect(framedPanel(frame.contentFrame()).row('CatalogScreen')).toBeVisible();
    const { width, height } = (await frame.boundingBox())!;
    expect(width).toBeGreaterThan(800);
    expect(height).toBeGreaterThan(750);
    await browser.close();
  } finally {
    await server.stop();
  }
});
