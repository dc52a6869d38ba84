import { chdir } from 'node:process';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';
import { serveDemo } from '../e2e/demo/demo-server.ts';
import { expect, openApp, openPanel } from '../e2e/panel/panel-page.ts';
import { findChromium, QUIET_CHROMIUM } from './browsers.ts';
import { TARGETS } from './targets.ts';

// Makes the README's picture: the demo's showroom, with the badge under two colour schemes selected.
const PICTURE = 'docs/panel.png';

chdir(fileURLToPath(new URL('..', import.meta.url)));
await TARGETS.agent?.();
const demo = await serveDemo();
const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET_CHROMIUM });
try {
  const context = await browser.newContext({ deviceScaleFactor: 1.5, locale: 'en-GB', timezoneId: 'UTC' });
  const app = await context.newPage();
  await openApp(app, demo.url);
  await app.getByRole('button', { name: /^Add/ }).first().click();
  await app.getByRole('searchbox').pressSequentially('fern');
  await expect(app.getByText('2 found')).toBeVisible();
  await app.getByRole('banner').getByRole('link', { name: 'Showroom' }).click();

  const panel = await openPanel(app, { width: 1080, height: 820 });
  await panel.filter.fill('view:Badge');
  await panel.names.last().click();
  await panel.filter.fill('');
  await panel.act('colorScheme', 'Show the reach');
  await expect(panel.details.locator('header')).toContainText('.tsx:');
  await panel.tree.focus();
  await panel.page.mouse.move(0, 0);
  await panel.page.screenshot({ path: PICTURE });
  console.log(`Wrote ${PICTURE}.`);
} finally {
  await browser.close();
  demo.close();
}
