import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chdir } from 'node:process';
import { chromium } from '@playwright/test';
import { startAppServer } from '../e2e/harness/app-server.ts';
import { bundle, ROOT } from '../e2e/harness/bundle.ts';
import { expect, openApp, openPanel } from '../e2e/panel/panel-page.ts';
import { findChromium, QUIET_CHROMIUM } from './browsers.ts';
import { TARGETS } from './targets.ts';

// Makes the README's picture: a chip in MUI's DataGrid, whose theme shadows the app's.
const PICTURE = 'docs/panel.png';
const APP = 'e2e/real/profile/apps/grid.jsx';
/** For what waits on the source map of a whole library. */
const READING = { timeout: 120_000 };

chdir(ROOT);
if (!existsSync('e2e/real/node_modules'))
  throw new Error(`${APP} needs its packages: node scripts/install.js e2e/real`);
await TARGETS.agent?.();
const server = await startAppServer(await bundle(join(ROOT, APP), { framework: 'react19' }), {});
const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET_CHROMIUM });
try {
  const context = await browser.newContext({ deviceScaleFactor: 1.5, locale: 'en-GB', timezoneId: 'UTC' });
  const app = await context.newPage();
  await openApp(app, server.url);
  await app.getByRole('textbox', { name: 'Customer' }).pressSequentially('Grace');
  await app.getByRole('button', { name: 'Add order' }).click();

  const panel = await openPanel(app, { width: 1080, height: 700 });
  const pick = panel.page.getByRole('button', { name: 'Pick a view' });
  await pick.click();
  await expect(pick).toHaveAttribute('aria-pressed', 'true', READING);
  await app.getByText('South').click({ force: true });
  await expect(panel.details).toContainText('from ThemeProvider in RegionChip, grid.jsx:9', READING);
  await expect(panel.details).toContainText('palette.primary.main', READING);
  await expect(panel.page.getByRole('treegrid', { name: 'Events' })).toContainText('orders +1', READING);
  await panel.tree.focus();
  await panel.page.mouse.move(0, 0);
  await panel.page.screenshot({ path: PICTURE });
  console.log(`Wrote ${PICTURE}.`);
} finally {
  await browser.close();
  server.close();
}
