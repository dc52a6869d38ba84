import { readFile } from 'node:fs/promises';
import { expect } from '../../harness/test.ts';
import { test } from '../../harness/viewer.ts';
import type { Journey } from './journeys.ts';
import { expectSavedPictures, expectTruePictures, VIEWPORT } from './pixels.ts';

test.use({ viewport: VIEWPORT, actionTimeout: 30_000 });

const press = (name) => (page) => page.getByRole('button', { name, exact: true }).click();

async function drag(page, [x, y], to) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 5 });
  await page.mouse.up();
}

async function serveAsset(_, response, { pathname }) {
  const file = await readFile(new URL(`../node_modules/@tldraw/assets${pathname.slice(4)}`, import.meta.url));
  response.writeHead(200, pathname.endsWith('.svg') ? { 'content-type': 'image/svg+xml' } : {}).end(file);
}

const JOURNEYS: Record<string, Journey> = {
  'Chart.js': {
    app: 'chart',
    ready: '3 weeks',
    interactions: {
      add: press('Add'),
      'point at a bar': (page) => page.mouse.move(370, 400),
      'replace the canvas': press('Kind'),
      'add again': press('Add'),
      resize: press('Narrow'),
      'hide the series': (page) => page.locator('canvas').click({ position: { x: 300, y: 16 } }),
    },
    async carryOn(page) {
      await press('Add')(page);
      await expect(page.getByText('6 weeks')).toBeVisible();
    },
  },
  tldraw: {
    app: 'whiteboard',
    ready: 'Page 1',
    interactions: {
      'choose the rectangle': (page) => page.keyboard.press('r'),
      'draw it': (page) => drag(page, [150, 150], [350, 280]),
      'draw an ellipse': async (page) => (await page.keyboard.press('o'), drag(page, [450, 300], [650, 450])),
      'resize it': (page) => drag(page, [650, 450], [720, 520]),
      deselect: (page) => page.mouse.click(100, 480),
      'select both': (page) => drag(page, [100, 100], [760, 540]),
      'move them': (page) => drag(page, [250, 150], [290, 120]),
      delete: (page) => page.keyboard.press('Delete'),
    },
    async carryOn(page) {
      await page.keyboard.press('Control+z');
      await expect.poll(() => page.evaluate(() => window.editor.getCurrentPageShapes().length)).toBe(2);
    },
  },
};

for (const [title, journey] of Object.entries(JOURNEYS)) {
  test(`${title}: every gesture looks after a jump, and in a file, as it did live`, async ({
    page,
    serve,
    browser,
    view,
  }) => {
    const url = await serve(`e2e/real/travel/apps/${journey.app}.tsx`, { framework: 'react19', api: serveAsset });
    const strays = [];
    await page.route(
      ({ href }) => !href.startsWith(url),
      (route) => (strays.push(route.request().url()), route.abort()),
    );
    const { file, moments } = await expectTruePictures(page, url, journey);
    await expectSavedPictures(browser, await view(file), moments);
    expect(strays).toEqual([]);
  });
}
