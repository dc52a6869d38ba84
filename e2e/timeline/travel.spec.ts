import { addItem, expect, requestsOf, test, TimelinePage } from './timeline-page.ts';

test('clicking a row, stepping and scrubbing show that step in the page and the tree, until Resume', async ({
  cart,
  page,
}) => {
  const timeline = await cart();
  const items = page.getByRole('listitem');
  await addItem(page, 'Jam');
  await addItem(page, 'Oats');
  await expect(timeline.row('saved = true')).toHaveCount(2);
  const requests = requestsOf(page);

  await timeline.row('click "Add"').first().click();
  await expect(items).toHaveText(['Jam']);
  await expect(timeline.panel.rows.filter({ hasText: 'Line' })).toHaveCount(1);
  await timeline.button('Previous step').click();
  await expect(page.getByText('Saved')).toBeHidden();
  await timeline.button('Next step').click();
  await expect(page.getByText('Saved')).toBeVisible();

  const { x, y, width } = (await timeline.scrubber.boundingBox())!;
  await timeline.page.mouse.move(x + width / 2, y + 20);
  await timeline.page.mouse.down();
  await timeline.page.mouse.move(x, y + 20, { steps: 5 });
  await timeline.page.mouse.up();
  await expect(timeline.position).toHaveText(/^step 0 of/);
  await expect(items).toHaveCount(0);
  await timeline.button('Last step').click();
  await expect(items).toHaveText(['Jam', 'Oats']);
  expect(requests).toEqual([]);

  await timeline.button('Resume').click();
  await expect(timeline.button('Resume')).toBeHidden();
  await addItem(page, 'Rye');
  await expect(items).toHaveText(['Jam', 'Oats', 'Rye']);
});

test('the keyboard walks, folds and travels', async ({ cart, page }) => {
  const timeline = await cart();
  await page.getByLabel('Gift').check();
  await expect(timeline.row('isGift = true')).toBeVisible();
  const selected = timeline.list.getByRole('row', { selected: true });

  await timeline.list.press('End');
  await expect(selected).toContainText('click "Gift"');
  await timeline.list.press('ArrowRight');
  await expect(selected).toHaveAttribute('aria-expanded', 'true');
  await timeline.list.press('ArrowRight');
  await expect(selected).toHaveAttribute('aria-level', '2');
  await expect(timeline.list).toHaveAttribute('aria-activedescendant', (await selected.getAttribute('id'))!);
  await timeline.list.press('ArrowLeft');
  await timeline.list.press('ArrowLeft');
  await expect(selected).toHaveAttribute('aria-expanded', 'false');
  await timeline.list.press('ArrowUp');
  await expect(page.getByLabel('Gift')).not.toBeChecked();
  await timeline.list.press('Escape');
  await expect(timeline.details).toBeHidden();
  await timeline.scrubber.press('End');
  await expect(page.getByLabel('Gift')).toBeChecked();
});

test('playback goes through every step, can be paused, and changes speed', async ({ cart, page }) => {
  const timeline = await cart();
  await page.getByRole('button', { name: 'Slide' }).click();
  await expect(timeline.row('left = 30')).toBeVisible();
  const steps = Number(await timeline.scrubber.inputValue());
  const shown = await timeline.position.evaluateHandle((position) => {
    const seen = new Set();
    new MutationObserver(() => seen.add(position.textContent)).observe(position, {
      characterData: true,
      subtree: true,
    });
    return seen;
  });

  // With the panel's clock stopped, playback stays at the first step that it has to wait after.
  await timeline.page.clock.install();
  await timeline.page.clock.pauseAt(Date.now() + 60_000);
  await timeline.page.getByLabel('Speed').selectOption('0.25');
  await timeline.button('Play').dispatchEvent('click');
  await expect(timeline.position).toHaveText(/^step 1 of/);
  await timeline.button('Pause').dispatchEvent('click');
  await timeline.page.clock.resume();
  await expect(timeline.button('Play')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Slide' })).toHaveCSS('margin-left', '0px');

  await timeline.page.getByLabel('Speed').selectOption('16');
  await timeline.button('Play').click();
  await expect(timeline.position).toHaveText(/^step (\d+) of \1$/);
  await expect(timeline.button('Play')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Slide' })).toHaveCSS('margin-left', '30px');
  expect(await shown.evaluate((seen) => seen.size)).toBe(steps + 1);
});

test('"Continue from here" makes the past the present, and warns first about an outside store', async ({
  cart,
  page,
}) => {
  const timeline = await cart('react19');
  const items = page.getByRole('listitem');
  const warning = timeline.page.getByRole('alertdialog');
  const continueAfterJam = async () => {
    // Until the panel has the second item, the first one's row is the present.
    await expect(timeline.row('saved = true')).toHaveCount(2);
    await timeline.row('click "Add"').first().click();
    await timeline.button('Continue from here').click();
  };
  await addItem(page, 'Jam');
  await addItem(page, 'Oats');
  await continueAfterJam();
  await expect(timeline.button('Resume')).toBeHidden();
  await expect(items).toHaveText(['Jam']);
  await expect(timeline.row('click "Add"')).toHaveCount(1);

  await addItem(page, 'Rye');
  await page.getByRole('button', { name: 'Like' }).click();
  await expect(timeline.row('click "Like"')).toBeVisible();
  await continueAfterJam();
  await expect(warning).toContainText('in Likes');
  await timeline.button('Cancel').click();
  await expect(timeline.row('click "Add"')).toHaveCount(2);
  await timeline.button('Continue from here').click();
  await timeline.button('Continue anyway').click();
  await expect(timeline.button('Resume')).toBeHidden();
  await expect(items).toHaveText(['Jam']);
  await expect(page.getByRole('button', { name: 'Liked' })).toBeVisible();
});

test("skipping a store's action recomputes the later state with no effect run", async ({ serve, inspect, page }) => {
  const url = await serve('e2e/timeline/apps/counter-store.tsx', { framework: 'preact11' });
  const timeline = new TimelinePage(await inspect(url));
  for (const name of ['Increment', 'Double']) await page.getByRole('button', { name }).click();
  await expect(timeline.row('GET /api/count 200')).toHaveCount(2);
  const requests = requestsOf(page);

  await timeline.row('click "Increment"').click();
  await timeline.button('Skip action').click();
  await expect(timeline.list.locator('s')).toContainText('increment');
  await expect(timeline.position).toHaveText(/^step (\d+) of \1$/);
  await expect(page.locator('output')).toHaveText('2');
  await timeline.button('Put action back').click();
  await expect(page.locator('output')).toHaveText('4');
  expect(requests).toEqual([]);
});
