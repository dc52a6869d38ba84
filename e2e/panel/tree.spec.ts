import { BOTH, expect, test } from './inspector-app.ts';

for (const framework of BOTH) {
  test.describe(framework, () => {
    test.use({ framework });

    test('the tree follows the app, and points at the page both ways', async ({ page, panel }) => {
      await test.step('it shows providers, portals and keys as they appear', async () => {
        await expect(panel.row('Theme')).toContainText('SchemeContext="dark"');
        await expect(panel.row('Portal')).toHaveAttribute('aria-level', '4');
        await page.getByRole('button', { name: 'Add' }).click();
        await expect(panel.row('Item')).toHaveText('Item key="item-0"');
      });

      await test.step('hovering a row highlights the view', async () => {
        await panel.row('Counter').hover();
        await expect(page.locator('[data-strata-ui]')).toHaveCount(1);
        await panel.filter.hover();
        await expect(page.locator('[data-strata-ui]')).toHaveCount(0);
      });

      await test.step('the picker selects the view that was clicked', async () => {
        const pick = panel.page.getByRole('button', { name: 'Pick a view' });
        await pick.click();
        await expect(pick).toHaveAttribute('aria-pressed', 'true');
        await page.locator('#label').click({ force: true });
        await expect(panel.selectedRow).toHaveText('Label');
        await expect(pick).toHaveAttribute('aria-pressed', 'false');
        await panel.tab('Props');
        await expect(panel.value('text')).toContainText('"Ada ab 1"');
      });

      await test.step('library views that the app did not place are folded, until one switch shows them', async () => {
        await expect(panel.names).toHaveText(
          'App Badge Theme Column Frame Badge Card Badge Tooltip OldWidget Settings Preview Dialog Portal Badge Counter Label Footnote Item'.split(
            ' ',
          ),
        );
        await panel.page.getByRole('button', { name: 'Fold library views' }).click();
        await expect(panel.row('FrameBody')).toBeVisible();
      });
    });

    test('rails and tints show how far each provider reaches', async ({ panel }) => {
      await expect(panel.row('Badge', 2).locator('.rail')).toHaveCount(3);
      await expect(panel.row('Badge', 0).locator('.rail')).toHaveCount(0);

      await panel.select('Badge', 2);
      await panel.act('SchemeContext', 'Show the reach');
      await expect(panel.page.getByRole('group', { name: 'Reach of SchemeContext' })).toContainText(
        /"dark".*"light".*5 readers/,
      );
      await expect(panel.tree.getByRole('img', { name: 'reads SchemeContext' })).toHaveCount(5);
      const tintOf = (nth) =>
        panel.row('Badge', nth).evaluate((row) => getComputedStyle(row).getPropertyValue('--tint'));
      const [outside, inTheme, inCard, inPortal] = await Promise.all([0, 1, 2, 3].map(tintOf));
      expect(inPortal).toBe(inTheme);
      expect(new Set([outside, inTheme, inCard]).size).toBe(3);

      await panel.entry('SchemeContext').getByRole('button', { name: 'Theme', exact: true }).click();
      await expect(panel.selectedRow).toContainText('Theme');
      const provided = panel.entry('Provided by this view');
      await expect(provided).toContainText('3 readers: Badge ×2, Preview');
      await provided.getByRole('button', { name: 'Preview' }).click();
      await expect(panel.selectedRow).toHaveText('Preview');
    });

    test('the filter suggests, narrows, explains mistakes and outlasts a reload', async ({ page, panel }) => {
      const { keyboard } = panel.page;
      await panel.select('Preview');
      await expect(panel.entry('SettingsContext')).toBeVisible();

      await keyboard.type('/rea');
      await panel.page.getByRole('option', { name: 'reads:' }).click();
      await keyboard.type('sche');
      await expect(panel.page.getByRole('option').first()).toHaveText('reads:SchemeContext');
      await keyboard.press('ArrowDown');
      await keyboard.press('Enter');
      await expect(panel.filter).toHaveValue('reads:SchemeContext');
      await expect(panel.names).toHaveText(['Badge', 'Badge', 'Badge', 'Preview', 'Badge']);
      await expect(panel.details.locator('.value-name')).toHaveText(['SchemeContext']);

      await panel.filter.fill('reads:SchemeContext colour:red');
      await expect(panel.page.getByRole('alert')).toContainText('In colour:red: there is no field "colour"');
      await expect(panel.rows).toHaveCount(5);

      await panel.filter.fill('state:ticks=0');
      await expect(panel.names).toHaveText(['Settings']);
      await panel.filter.fill('nothing');
      await expect(panel.page.getByText('No view matches the filter')).toBeVisible();

      await panel.filter.fill('Preview');
      await page.reload();
      await panel.page.reload();
      await expect(panel.filter).toHaveValue('Preview');
      await expect(panel.rows).toHaveCount(1);
      await expect(panel.selectedRow).toContainText('Preview');
      await expect(panel.entry('SettingsContext')).toContainText('from Settings');
    });

    test('a keyboard is enough to find a view and override its key', async ({ page, panel }) => {
      const press = async (...keys) => {
        for (const key of keys) await panel.page.keyboard.press(key);
      };
      await expect(panel.row('Theme')).toContainText('SchemeContext');
      await press('/', 'Enter', 'End', 'ArrowLeft', 'ArrowLeft');
      await expect(panel.selectedRow).toHaveText('Counter');
      await expect(panel.row('Label')).toBeHidden();
      await press('ArrowRight', 'ArrowRight');
      await expect(panel.selectedRow).toHaveText('Label');

      await press('Home', 'ArrowDown', 'Enter', 'ArrowRight');
      await expect(panel.details.getByRole('tab', { selected: true })).toHaveText('Levels');
      await press('ArrowLeft', 'ArrowDown', 'ArrowDown', 'Enter');
      await panel.page.keyboard.type('pink\n');
      await expect(page.locator('#outside')).toHaveText('pink');
      await expect(panel.details.getByRole('textbox')).toBeHidden();
      await press('Escape');
      await expect(panel.tree).toBeFocused();
    });
  });
}

test('the row that is pressed is the one selected, even if the rows move', async ({ page, panel }) => {
  const foldTheme = () => panel.row('Theme').locator('.twisty').dispatchEvent('click');
  const dialog = await panel.row('Dialog').elementHandle();
  await foldTheme();
  await expect(panel.row('Dialog')).toBeHidden();
  await page.getByRole('button', { name: 'Add' }).click();

  await test.step("a row's element is not given to another view", async () => {
    const label = await panel.row('Label').elementHandle();
    await foldTheme();
    await expect(panel.row('Dialog')).toBeVisible();
    for (const row of [dialog, label]) expect(await row.evaluate((it) => it.isConnected)).toBe(false);
  });

  await panel.row('Card').locator('.view-name').hover();
  await panel.page.mouse.down();
  await panel.page.getByRole('button', { name: 'Fold library views' }).dispatchEvent('click');
  await expect(panel.row('FrameBody')).toBeVisible();
  await panel.page.mouse.up();
  await expect(panel.selectedRow.locator('.view-name')).toHaveText('Card');

  await test.step('the tree keeps the keyboard when the press itself moves the rows', async () => {
    await panel.select('FrameBody');
    await panel.page.getByRole('button', { name: 'Fold library views' }).click();
    await panel.select('Card');
    await expect(panel.row('FrameBody')).toBeHidden();
    await panel.page.keyboard.press('ArrowDown');
    await expect(panel.selectedRow.locator('.view-name')).toHaveText('Badge');
  });
});
