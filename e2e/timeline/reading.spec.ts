import { addItem, expect, test, TimelinePage } from './timeline-page.ts';

test('details have a line for each link, indented by cause, and room in the drawer', async ({ cart, page }) => {
  const timeline = await cart('preact11', { width: 1366, height: 306 });
  await addItem(page, 'Jam');
  expect((await timeline.list.boundingBox())!.height).toBeGreaterThan(8 * 20);
  await timeline.row('saved = true').click();
  const links = () =>
    timeline.details
      .getByRole('listitem')
      .evaluateAll((items) =>
        items.map((it) => ' '.repeat(Number(it.ariaLevel) - 1) + it.querySelector('.phrase')!.textContent),
      );
  await expect
    .poll(links)
    .toEqual([
      'click "Add"',
      ' cart.items +1',
      '  3 renders',
      '   effect save',
      '    POST /api/cart 201',
      '     saved = true',
      '      3 renders',
    ]);
  await expect(timeline.details.getByRole('listitem').last()).toBeInViewport({ ratio: 1 });

  await timeline.details.getByRole('button', { name: 'POST /api/cart 201' }).click();
  await expect(timeline.details).toContainText(/POST \/api\/cart 201.*The app has not read the body.*response headers/);
});

test('one press hides the rows that are like one, also those to come', async ({ cart, page }) => {
  const timeline = await cart();
  await page.getByLabel('Gift').check();
  await addItem(page, 'Jam');
  await page.getByLabel('Gift').uncheck();
  await expect(timeline.row('isGift')).toHaveCount(2);
  await timeline.row('isGift').first().hover();
  await timeline.button('Hide rows like this').click();
  await page.getByLabel('Gift').check();
  await expect(timeline.page.getByText('3 rows hidden')).toBeVisible();
  await expect(timeline.row('isGift')).toHaveCount(0);
  await expect(timeline.row('click "Add"')).toBeVisible();
  await timeline.button('Show all rows').click();
  await expect(timeline.row('isGift')).toHaveCount(3);
  await expect(timeline.list).toBeFocused();
});

test('a word in the filter leads to the places that held it', async ({ cart, page }) => {
  const timeline = await cart();
  await addItem(page, 'Quince');
  await timeline.panel.filter.fill('Quince');
  await timeline.button('Find the value “Quince”').click();
  const places = timeline.page.getByRole('list', { name: 'Places' }).getByRole('listitem');
  await expect(places.first()).toContainText('input "Item" Quince');
  await expect(places.filter({ hasText: 'state cart.items[0]' })).toContainText(/Cart cart\.tsx:\d+/);
  await places.first().getByRole('button').first().click();
  await expect(page.getByRole('listitem')).toHaveCount(0);
});

test('the Props tab edits a prop and forces an error, and the focus outlasts the button that clears them', async ({
  serve,
  inspect,
  page,
}) => {
  const panel = await inspect(`${await serve('e2e/contract/apps/main.tsx', { framework: 'react19' })}Stall`);
  const timeline = new TimelinePage(panel);
  await panel.select('Price');
  await panel.tab('Props');
  await panel.edit('amount', '9');
  await expect(page.locator('#price')).toHaveText('9 EUR');
  await panel.select('Card');
  await timeline.button('Force error').click();
  await expect(page.locator('#card')).toHaveText('sorry');
  await expect(panel.selectedRow).toContainText('Guard');
  await expect(timeline.button('Force error')).toHaveAttribute('aria-pressed', 'true');
  await timeline.button('Clear 2 overrides').press('Enter');
  await expect(page.locator('#price, #card')).toHaveText(['1 EUR', 'card']);
  await expect(timeline.button('Fold library views away')).toBeFocused();
});

test('a Suspense boundary says what it waits for, for as long as it does', async ({ serve, inspect, page }) => {
  const panel = await inspect(`${await serve('e2e/contract/apps/main.tsx', { framework: 'react19' })}Waiting`);
  await panel.select('Suspense');
  await expect(panel.entry('Waits for')).toHaveText(/^Suspense waits for the code of LazyCard edits\.tsx:\d+/);
  await page.evaluate(() => window.arrive());
  await expect(panel.entry('Waits for')).toHaveCount(0);
});
