import { addItem, expect, test } from './timeline-page.ts';

for (const framework of ['preact11', 'react19'] as const) {
  test(`a click and what followed read as one line, which opens to its events, on ${framework}`, async ({
    cart,
    page,
  }) => {
    const timeline = await cart(framework);
    await addItem(page, 'Jam');
    const chain = timeline.row('click "Add"');
    await expect(chain).toContainText(
      /click "Add" > cart\.items \+1 > 3 renders > effect save > POST \/api\/cart 201 ~?> saved = true/,
    );

    await timeline.unfold(chain);
    await expect(timeline.row('effect save').last()).toContainText('items changed');
    await timeline.row('cart.items +1').last().click();
    await expect(timeline.details.getByRole('list', { name: 'Changes to cart' })).toHaveText('+cart.items[0] "Jam"');
    await expect(timeline.details).toContainText(/OwnerCart.*Sourcecart\.tsx:\d+Caused by.*click "Add"/);

    await timeline.row('POST /api/cart').last().click();
    await expect(timeline.details).toContainText(/Outcomefinished, 201, [\d.]+ m?s/);
    await timeline.details.getByRole('button', { name: 'effect save' }).click();
    await expect(timeline.details).toContainText('Whyitems changed');
  });
}

test('the filter lists environment changes, cleanups and failures by themselves', async ({ cart, page }) => {
  const timeline = await cart('react19');
  await page.getByLabel('Currency').selectOption('EUR');
  await addItem(page, 'Jam');
  await addItem(page, 'Oats');
  await page.getByRole('button', { name: 'Check stock' }).click();

  await timeline.panel.filter.fill('kind:environment');
  await expect(timeline.lines).toHaveText(['History starts', 'Currency = "EUR" App']);
  await timeline.row('Currency').click();
  await expect(timeline.details.getByRole('list', { name: 'Changes to Currency' })).toContainText('"GBP" → "EUR"');
  await timeline.details.getByRole('button', { name: 'currency = "EUR"' }).click();
  await expect(timeline.details).toContainText('Kindmutation');
  await expect(timeline.list).toBeFocused();
  await timeline.panel.filter.fill('kind:cleanup');
  await expect(timeline.lines).toHaveText(['History starts', /^cleanup save Cart/]);
  await timeline.panel.filter.fill('kind:request stock');
  await expect(timeline.list.locator('[data-failed]')).toHaveText(/GET \/api\/stock.* 503/);
  await timeline.panel.filter.fill('nothing-like-this');
  await expect(timeline.page.getByText('No event matches the filter.')).toBeVisible();
});

test('typing and animation each fold into one row, which opens', async ({ cart, page }) => {
  const timeline = await cart();
  await page.getByLabel('Item').pressSequentially('marmalade');
  await page.getByRole('button', { name: 'Slide' }).click();
  await expect(timeline.row('left = 30')).toContainText('×28');
  await expect(timeline.row('input "Item"')).toHaveText(/×9 input "Item" = ".*marmalade.*" > name = /);
  expect(await timeline.rows.count()).toBeLessThan(8);
  await timeline.unfold(timeline.row('×9'));
  await expect(timeline.row('input "Item"')).toHaveCount(10);
});

test('each kind has a lane, and a request draws for as long as it lasts', async ({ cart, page }) => {
  const timeline = await cart();
  let answer;
  await page.route('**/api/stock*', (route) => (answer = () => route.continue()));
  await page.getByRole('button', { name: 'Check stock' }).click();
  await page.getByLabel('Gift').check();
  await expect(timeline.row('Check stock')).toContainText('(pending)');
  await expect(timeline.page.locator('.lane')).toHaveText(['input', 'mutation', 'render', 'effect', 'request']);
  const span = timeline.page.getByRole('img', { name: 'request lane' }).locator('.lane-spans');
  await expect(span).toHaveAttribute('d', /^M\d+ 0H1000$/);

  await answer();
  await expect(timeline.row('Check stock')).toContainText('?status=503 503');
  await page.getByLabel('Gift').uncheck();
  await expect(span).toHaveAttribute('d', /^M\d+ 0H\d{3}$/);
  await timeline.button('Lanes').click();
  await expect(timeline.page.locator('.lane')).toHaveCount(0);
});

test('pausing keeps no events, and clearing says where the history starts', async ({ cart, page }) => {
  const timeline = await cart();
  await timeline.button('Record').click();
  await expect(timeline.page.getByText('Paused', { exact: true })).toBeVisible();
  await addItem(page, 'Jam');
  await timeline.button('Record').click();
  await expect(timeline.page.getByText('Live', { exact: true })).toBeVisible();
  await page.getByLabel('Gift').check();
  await expect(timeline.row('isGift = true')).toBeVisible();
  await expect(timeline.row('click "Add"')).toHaveCount(0);

  await timeline.button('Clear history').click();
  await expect(timeline.lines).toHaveText([/^History starts at step \d+/]);
  await expect(page.getByRole('listitem')).toHaveText(['Jam']);
});
