import { expect, test } from '../harness/devtools.ts';
import { expectFailedSave, failToSave, headsIn, leaveBy, ORDERS, ROUTES } from './orders.ts';

test('with DevTools open on another panel, the extension keeps a click that gets a 500 and reloads', async ({
  extension,
  serve,
}) => {
  const page = await extension.openTab(await serve(ORDERS, { framework: 'react19', routes: ROUTES }));
  const { showPanel } = await extension.openDevToolsElsewhere(page);
  await failToSave(page);
  const { panel } = await showPanel();
  await expectFailedSave(panel.frame);
});

test('a write is kept though the page is gone before React renders it', async ({ extension, serve }) => {
  const page = await extension.openTab(await serve(ORDERS, { framework: 'react19', routes: ROUTES }));
  const { showPanel } = await extension.openDevToolsElsewhere(page);
  // React's scheduler waits for a message, as it does in vain when the next page comes first.
  await page.evaluate(() => void (MessagePort.prototype.postMessage = () => {}));
  await failToSave(page);
  const { panel } = await showPanel();
  await expectFailedSave(panel.frame);
});

test('a load from before DevTools opened is said to be missing, and Back from the cache goes on in order', async ({
  extension,
  serve,
}) => {
  const page = await extension.openTab(await serve(ORDERS, { framework: 'react19', routes: ROUTES }));
  await failToSave(page);
  const { panel } = await extension.openDevTools(page);
  await expect(headsIn(panel.frame)).toHaveText([/\/ reloaded$/, /was not kept: DevTools was closed/]);

  await page.evaluate('window.isSame = true');
  await leaveBy(page, 'Moved');
  await expect(headsIn(panel.frame).last()).toContainText('by a link, after click "Moved", redirected from');
  await page.goBack({ waitUntil: 'commit' });
  await expect(headsIn(panel.frame).last()).toHaveText(/\/ by Back$/);
  expect(await page.evaluate('window.isSame')).toBe(true);
  await expect(panel.frame.locator('.travel-position')).toContainText('load 3 of 3');
  await panel.filter.fill('kind:input Moved');
  await expect(panel.frame.locator('.event-row[data-type=event]', { hasText: 'click "Moved"' })).toHaveCount(1);
});
