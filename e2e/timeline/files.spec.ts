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

test('the save dialog says what will be masked and takes more, of which it remembers the names', async ({
  cart,
  page,
}, info) => {
  const timeline = await cart();
  await addItem(page, 'Gooseberry');
  const downloads = [];
  timeline.page.on('download', (it) => downloads.push(it));
  const dialog = timeline.page.getByRole('dialog', { name: /^Save / });
  const field = dialog.getByLabel('Also mask');
  const saved = async () => {
    const download = timeline.page.waitForEvent('download');
    await dialog.getByRole('button', { name: 'Save' }).click();
    return textOf(await readFile(await (await download).path()));
  };
  await timeline.button('Save recording').click();
  await expect(dialog).toContainText('Nothing will be masked');
  await dialog.getByRole('button', { name: 'Cancel' }).click();

  // A text counts though it was only typed, and is not remembered.
  await timeline.button('Save recording').click();
  await dialog.getByLabel('Kind').selectOption('a text');
  await field.fill('Gooseberry');
  expect(await saved()).not.toContain('Gooseberry');
  expect(textOf(await savedBy(timeline))).toContain('Gooseberry');
  expect(downloads).toHaveLength(2);

  await timeline.button('Save recording').click();
  for (const name of ['nothing', 'it*ms']) {
    await field.fill(name);
    await field.press('Enter');
  }
  await expect(dialog.getByRole('definition')).toHaveText(['items']);
  await timeline.page.screenshot({ path: info.outputPath('save.png') });
  await dialog.getByRole('button', { name: 'Remove the name nothing' }).click();
  expect(await saved()).not.toContain('Gooseberry');
  await timeline.page.reload();
  await expect(timeline.row('click "Add"')).toBeVisible();
  await timeline.button('Save recording').click();
  await expect(dialog.getByRole('group', { name: 'Added by you' })).toHaveText('it*ms ×');
  expect(await saved()).not.toContain('Gooseberry');
});
