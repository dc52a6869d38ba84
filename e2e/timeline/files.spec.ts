import { readFile } from 'node:fs/promises';
import { textOf } from '../../core/recording/fixtures/script.ts';
import { openPanel } from '../panel/panel-page.ts';
import { addItem, expect, requestsOf, test, TimelinePage } from './timeline-page.ts';

async function savedBy(timeline: TimelinePage) {
  return readFile(await (await timeline.save()).path());
}

test('a saved file is inspected with no app, and replayed in a fresh page', async ({ cart, page, context }) => {
  const timeline = await cart();
  await addItem(page, 'Jam');
  await page.getByLabel('Currency').selectOption('EUR');
  const download = await timeline.save();
  expect(download.suggestedFilename()).toMatch(/^127\.0\.0\.1-[\dT-]+\.strata$/);
  const file = await readFile(await download.path());

  const viewer = new TimelinePage(await openPanel(await context.newPage()));
  await viewer.open(file, 'renamed.txt');
  await viewer.panel.select('Total');
  await expect(await viewer.panel.tab('Environment')).toContainText('"EUR"');
  await viewer.row('cart.items +1').click();
  await expect(viewer.panel.details).toContainText('"GBP"');
  await viewer.panel.select('Cart');
  await expect(await viewer.panel.tab('State')).toContainText('{items: ["Jam"]}');
  await expect(viewer.button('Replay in the page')).toBeHidden();

  await page.reload();
  await expect(timeline.row('click "Add"')).toHaveCount(0);
  const requests = requestsOf(page);
  await timeline.open(file);
  await timeline.page.getByLabel('Speed').selectOption('16');
  await timeline.button('Replay in the page').click();
  await expect(timeline.button('Resume')).toBeVisible();
  await expect(timeline.button('Play')).toBeVisible();
  await expect(page.getByLabel('Total')).toHaveText('3 EUR');
  await timeline.row('click "Add"').click();
  await expect(page.getByLabel('Total')).toHaveText('3 GBP');
  expect(requests).toEqual([]);
});

test('a file that cannot be read gets a message, and the open history stays', async ({ cart, page }) => {
  const timeline = await cart();
  await addItem(page, 'Jam');
  await timeline.open((await savedBy(timeline)).subarray(0, 200));
  await expect(timeline.message).toContainText('Cannot open bug.strata. The recording is truncated');
  await expect(timeline.row('click "Add"')).toBeVisible();
  await expect(timeline.page.getByRole('progressbar')).toBeHidden();
});

test("the user's patterns are remembered, and mask what is saved", async ({ cart, page }) => {
  const timeline = await cart();
  await addItem(page, 'Gooseberry');
  expect(textOf(await savedBy(timeline))).toContain('Gooseberry');
  const saved = timeline.page.getByRole('dialog', { name: /^Saved/ });
  await expect(saved).toContainText('Nothing was masked');
  await timeline.button('Mask more…').click();
  await timeline.page.getByLabel('Also mask these keys').fill('nothing\nit*ms');
  await timeline.button('Done').click();
  await timeline.page.reload();
  await expect(timeline.row('click "Add"')).toBeVisible();
  expect(textOf(await savedBy(timeline))).not.toContain('Gooseberry');
  await expect(saved.getByRole('definition')).toHaveText(['items']);
});

test('with the option on, the history from before a reload is listed, inspected and replayed', async ({
  cart,
  page,
}) => {
  const timeline = await cart();
  await timeline.button('Recording options').click();
  await timeline.page.getByLabel('Keep the history across reloads').check();
  await timeline.button('Done').click();
  await addItem(page, 'Jam');
  await page.getByLabel('Currency').selectOption('EUR');
  await expect(timeline.row('currency = "EUR"')).toBeVisible();
  await page.reload();
  await page.getByLabel('Gift').check();
  await expect(timeline.lines).toContainText(['Earlier page load', 'cart.items +1', 'Page reloaded', 'isGift = true']);
  // In a drawer the panel is reloaded too.
  await timeline.page.reload();
  await expect(timeline.lines).toContainText(['Earlier page load', 'cart.items +1', 'Page reloaded', 'isGift = true']);
  await expect(timeline.row('Earlier page load')).toHaveCount(1);

  await timeline.row('click "Add"').click();
  await expect(timeline.panel.row('Line')).toBeVisible();
  await expect(timeline.panel.row('App')).toContainText('GBP');
  await expect(page.getByRole('listitem')).toHaveCount(0);
  await timeline.row('click "Gift"').click();
  await expect(timeline.panel.row('Line')).toBeHidden();

  await timeline.row('click "Add"').click();
  await timeline.page.getByLabel('Speed').selectOption('16');
  await timeline.button('Replay in the page').click();
  await expect(page.getByRole('listitem')).toHaveText(['Jam']);
  await timeline.button('Clear history').click();
  await expect(timeline.rows).toHaveCount(1);
});
