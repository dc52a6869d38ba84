import { join } from 'node:path';
import { ROOT } from '../harness/bundle.ts';
import { expect } from '../harness/test.ts';
import { test } from '../harness/viewer.ts';
import { violationsIn } from '../panel/violations.ts';
import { recordGallery } from './gallery.ts';

/** The frame is scaled, and Playwright's boxes inside it take that into account. */
async function expectOver(mark, element) {
  const rounded = async (it) => Object.values(await it.boundingBox()).map((side) => expect.closeTo(side, -0.5));
  await expect(mark).toHaveCount(1);
  expect(Object.values(await mark.boundingBox())).toEqual(await rounded(element));
}

test('the picture follows the step, marks the input, and answers pointing', async ({ page, view }, info) => {
  const file = info.outputPath('gallery.strata');
  const [loaded, counted, dismissed] = await recordGallery(page, file, '#foreign');
  await page.emulateMedia({ colorScheme: 'light' });
  await page.setViewportSize({ width: 1300, height: 760 });
  await page.goto(`${await view(file)}?step=${counted.step}`);
  const pane = page.getByRole('region', { name: 'Picture of the page' });
  const picture = pane.frameLocator('iframe');
  const scrubber = page.getByRole('slider', { name: 'Step' });
  const row = (name) => page.getByRole('treeitem').filter({ hasText: name });
  await expect(picture.getByRole('heading')).toHaveText('Counted 1');
  await expect(pane).toContainText(/640 × 560 at \d\d%/);
  await expect(pane.locator('.gap')).toHaveText([
    'Image that could not be read',
    'Frame of a page that was not recorded',
  ]);
  await expect(pane).toContainText('1 style sheet of another origin could not be saved.');

  const rowOf = (text) => page.getByRole('treegrid', { name: 'Events' }).getByRole('row').filter({ hasText: text });
  await rowOf('click "Next"').first().click();
  await expectOver(pane.locator('.target'), picture.getByRole('button', { name: 'Next' }));
  await row('Notice').hover();
  await expectOver(pane.locator('.view'), picture.getByRole('button', { name: 'Dismiss' }));
  await page.screenshot({ path: info.outputPath('wide.png') });

  await scrubber.fill(String(dismissed.step));
  await expect(picture.getByRole('button')).toHaveText(['Next']);
  await scrubber.fill(String(loaded.step));
  await expect(pane.locator('.target, .point')).toHaveCount(0);
  await expect(scrubber).toBeFocused();

  // The view has rendered another element since.
  const { x, y } = await picture.getByText('Nothing yet').boundingBox();
  await page.getByRole('button', { name: 'Pick a view' }).click();
  await page.mouse.move(x + 3, y + 3);
  await expect(pane.locator('.view')).toHaveText('Status');
  await page.mouse.click(x + 3, y + 3);
  await expect(row('Status')).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByRole('button', { name: 'Pick a view' })).toHaveAttribute('aria-pressed', 'false');

  await page.getByLabel('Speed').selectOption('16');
  await page.getByRole('button', { name: 'Play', exact: true }).click();
  await expect(picture.getByRole('heading')).toHaveText('Counted 2');
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 550, height: 800 });
  await page.screenshot({ path: info.outputPath('narrow.png') });

  await page.getByRole('button', { name: 'Hide the picture' }).click();
  await expect(page.getByRole('button', { name: 'Show the picture of the page' })).toBeVisible();
  expect(await violationsIn(page)).toEqual([]);
});

test('a file of version 1 opens, and says that it has no picture', async ({ page, view }) => {
  const viewer = await view(join(ROOT, 'core/recording/fixtures/version-1.strata'));
  await page.goto(viewer);
  await expect(page.getByText('This recording has no picture of the page')).toBeVisible();
  await expect(page.getByRole('treeitem').first()).toBeVisible();
  await page.goto(`${viewer}?page`);
  await expect(page.getByRole('alert')).toContainText('It has no picture of the page.');
});

test('in a small window the picture can be enlarged, zoomed and fitted in again', async ({ page, view }, info) => {
  const file = info.outputPath('gallery.strata');
  await recordGallery(page, file, '#foreign');
  await page.setViewportSize({ width: 700, height: 700 });
  await page.goto(await view(file));
  const pane = page.getByRole('region', { name: 'Picture of the page' });
  const press = (name) => pane.getByRole('button', { name }).click();
  const width = async () => Math.round((await pane.locator('iframe').boundingBox()).width);
  await expect.poll(width).toBeGreaterThan(250);
  await press('Enlarge the picture');
  await expect.poll(width).toBeGreaterThan(500);
  const fitted = await width();
  await press('Zoom in');
  await press('Zoom in');
  await expect.poll(width).toBe(960);
  await press('640 × 560 at 150%');
  await expect.poll(width).toBe(fitted);
});
