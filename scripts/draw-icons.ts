import { readFile } from 'node:fs/promises';
import { chromium } from '@playwright/test';
import { findChromium, QUIET_CHROMIUM } from './browsers.ts';

// Chromium's manifest takes no SVG. Run `npm run icons` after changing icon.svg, and commit the PNG files.

const VARIANTS = [
  { name: 'on', sizes: [16, 32, 48, 128], style: '' },
  { name: 'off', sizes: [16, 32, 48], style: 'filter: grayscale(1); opacity: 0.7' },
];

const svg = await readFile('extension/icons/icon.svg', 'utf8');
const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET_CHROMIUM });
const page = await browser.newPage();
for (const { name, sizes, style } of VARIANTS) {
  for (const size of sizes) {
    await page.setContent(`<style>svg { display: block; width: ${size}px; ${style} }</style>${svg}`);
    await page.locator('svg').screenshot({ path: `extension/icons/${name}-${size}.png`, omitBackground: true });
  }
}
await browser.close();
