// Makes the README's moving picture from the demo shop and the real panel: pick a value, see who set it, rewind.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium, type Locator, type Page } from '@playwright/test';
import { encode } from 'modern-gif';
import { PNG } from 'pngjs';
import { findChromium, QUIET_CHROMIUM } from '../scripts/browsers.ts';
import { serveDemo } from './demo/demo-server.ts';
import { ROOT } from './harness/bundle.ts';
import { expect as expectSoon, openApp, openPanel, type PanelPage } from './panel/panel-page.ts';
import { TimelinePage } from './timeline/timeline-page.ts';

const FILE = 'docs/strata.gif';
const APP = { width: 440, height: 600 };
const PANEL = { width: 800, height: 600 };
const CAPTION_HEIGHT = 48;
const WHOLE = { width: APP.width + PANEL.width, height: CAPTION_HEIGHT + APP.height };

const expect = expectSoon.configure({ timeout: 30_000 });

interface Scene {
  caption: string;
  /** What the drawn pointer rests on, in the app or in the panel. */
  pointAt: Locator;
  seconds: number;
}

/** Puts the two pages side by side on `canvas`, under the caption, and gives the pixels. */
async function drawFrame(canvas: Page, app: Page, panel: Page, { caption, pointAt, seconds }: Scene) {
  const box = (await pointAt.boundingBox())!;
  const x = box.x + box.width * 0.6 + (pointAt.page() === app ? 0 : APP.width);
  const y = box.y + box.height * 0.7 + CAPTION_HEIGHT;
  const image = async (page: Page) =>
    `<img src="data:image/png;base64,${(await page.screenshot({ animations: 'disabled' })).toString('base64')}">`;
  await canvas.setContent(`
    <style>
      body { margin: 0; display: grid; grid: ${CAPTION_HEIGHT}px auto / auto auto; overflow: hidden }
      p { grid-column: span 2; margin: 0; padding: 0 16px; font: 600 21px/${CAPTION_HEIGHT}px sans-serif }
      p { color: white; background: #1f2937 }
      img + img { box-shadow: -2px 0 #1f2937 }
      svg { position: absolute; left: ${x}px; top: ${y}px }
    </style>
    <p>${caption}</p>${await image(app)}${await image(panel)}
    <svg width="24" height="32"><path d="M2 2v23l6-5 4 10 5-2-4-10h8z" stroke="white" stroke-width="2"/></svg>`);
  return { data: new Uint8ClampedArray(PNG.sync.read(await canvas.screenshot()).data), delay: seconds * 1000 };
}

async function fillCartAsMember(app: Page) {
  await app.getByRole('link', { name: 'Sign in' }).click();
  await app.getByLabel('Name').fill('Ada');
  await app.getByRole('button', { name: 'Sign in' }).click();
  await app.getByRole('link', { name: 'Shop' }).first().click();
  await app.getByRole('button', { name: 'Add Boston fern' }).click();
  await app.getByRole('link', { name: 'Cart' }).click();
  await app.getByRole('button', { name: 'One more Boston fern' }).click();
}

async function play(app: Page, panel: PanelPage, show: (scene: Scene) => Promise<unknown>) {
  const timeline = new TimelinePage(panel);
  const checkout = app.getByRole('region', { name: 'Checkout' });
  const total = checkout.getByText('€48.00');
  const pick = panel.page.getByRole('button', { name: 'Pick a view' });

  await expect(timeline.row('One more')).toBeVisible();
  await show({ caption: 'A member gets 10% off, but the total is at full price. Why?', pointAt: pick, seconds: 2.5 });

  await pick.click();
  await expect(pick).toHaveAttribute('aria-pressed', 'true');
  await total.hover({ force: true });
  await show({ caption: '1. Pick the wrong value in the page.', pointAt: total, seconds: 2 });

  await total.click({ force: true });
  await expect(panel.entry('Role')).toContainText(/CheckoutBox, cart-screen.*shadows.*App, app/);
  await show({
    caption: '2. See who set it: CheckoutBox provides "guest", which hides "member" from App.',
    pointAt: panel.entry('Role').getByRole('button', { name: 'App', exact: true }),
    seconds: 4,
  });

  const earlier = timeline.row('click "Cart 1"');
  await earlier.click();
  await expect(checkout).toContainText('€24.00');
  await show({ caption: '3. Rewind: click a row, and the page is as it was then.', pointAt: earlier, seconds: 3.5 });
}

const demo = await serveDemo();
const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET_CHROMIUM });
try {
  const context = await browser.newContext({ viewport: APP, locale: 'en-GB', timezoneId: 'UTC' });
  const canvas = await browser.newPage({ viewport: WHOLE });
  const app = await context.newPage();
  await openApp(app, demo.url);
  await fillCartAsMember(app);
  const panel = await openPanel(app, PANEL);
  await panel.page.getByRole('button', { name: 'Lanes' }).click();

  const frames: Awaited<ReturnType<typeof drawFrame>>[] = [];
  await play(app, panel, async (scene) => frames.push(await drawFrame(canvas, app, panel.page, scene)));
  const gif = new Uint8Array(await encode({ ...WHOLE, frames }));
  await writeFile(join(ROOT, FILE), gif);
  console.log(`Wrote ${FILE}: ${frames.length} frames, ${Math.round(gif.length / 1000)} kB.`);
} finally {
  await browser.close();
  demo.close();
}
