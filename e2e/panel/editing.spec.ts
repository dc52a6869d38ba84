import { BOTH, expect, test } from './inspector-app.ts';

for (const framework of BOTH) {
  test.describe(framework, () => {
    test.use({ framework });

    test('keys can be overridden, and state edited', async ({ page, panel }) => {
      await test.step('bad input gets a message and changes nothing', async () => {
        await panel.select('Column');
        await panel.edit('SchemeContext', 'pink');
        await expect(panel.details.getByRole('alert')).toContainText('Text needs quotes');
        await panel.page.keyboard.press('Escape');
        await expect(panel.entry('SchemeContext')).toContainText(/"dark".*from Theme/);
      });

      await test.step('a subtree gets a value where no provider stands, down to the next provider', async () => {
        await panel.edit('SchemeContext', '"pink"');
        await expect(page.locator('#in-theme, #in-card, #in-portal')).toHaveText(['pink', 'light', 'dark']);
        await expect(panel.row('Column')).toContainText('SchemeContext="pink" override');
        await panel.act('SchemeContext', 'List the changes');
        await expect(panel.entry('SchemeContext')).toContainText(/step \d+ "dark" → "pink" at Column by you/);
      });

      await test.step("one field of a provider's value is edited, and outlasts a render", async () => {
        await panel.select('Settings');
        const provided = panel.entry('Provided by this view');
        await provided.getByRole('button', { name: 'SettingsContext', exact: true }).click();
        await panel.edit('size', '20');
        await expect(page.locator('#preview')).toHaveText('serif 20 dark');
        await page.getByRole('button', { name: 'Tick' }).click();
        await page.getByRole('button', { name: 'Sepia' }).click();
        await expect(page.locator('#in-theme, #preview')).toHaveText(['pink', 'serif 20 sepia']);
      });

      await test.step('overrides are cleared singly or all at once', async () => {
        await panel.details.getByRole('button', { name: 'Clear the override of SettingsContext' }).click();
        await expect(page.locator('#in-theme, #preview')).toHaveText(['pink', 'serif 12 sepia']);
        await panel.select('Footnote');
        await panel.edit('RoleContext', "'admin'");
        await expect(page.locator('small')).toHaveText('admin');
        await panel.page.getByRole('button', { name: 'Clear 2 overrides' }).click();
        await expect(page.locator('#in-theme, small')).toHaveText(['sepia', 'guest']);
        await expect(panel.tree).not.toContainText('override');
      });

      await test.step('state is edited whole or in part, and each change names its writer', async () => {
        await page.getByRole('button', { name: 'Add' }).click();
        await panel.select('Counter');
        await panel.tab('State');
        await expect(panel.entry('count')).toContainText(/1.*inspector\.tsx:\d+ state/);
        await panel.edit('count', '3');
        await expect(page.getByRole('listitem')).toHaveCount(3);
        await panel.open('user');
        await panel.open('tags');
        await panel.edit('1', '"z"');
        await expect(page.locator('#label')).toHaveText('Ada az 3');
        await panel.act('count', 'List the changes');
        await expect(panel.entry('count').getByRole('listitem')).toContainText([
          '1 → 3 by you',
          /0 → 1 by Counter after click "Add" inspector\.tsx:\d+/,
        ]);
      });

      await test.step('a change leads to its step, in the page and the panel', async () => {
        const firstChange = panel.entry('count').getByRole('button', { name: /^step/ }).last();
        await firstChange.click();
        await expect(page.getByRole('listitem')).toHaveCount(1);
        await expect(panel.names.getByText('Item')).toHaveCount(1);
        await expect(panel.value('count').locator('.value-preview')).toHaveText('1');
      });

      await test.step('an override in the past is a "what if"', async () => {
        await panel.select('Footnote');
        await panel.tab('Environment');
        await panel.edit('RoleContext', '"owner"');
        await expect(page.locator('#label, small')).toHaveText(['Ada ab 1', 'owner']);
        await expect(panel.row('Footnote')).toContainText('RoleContext="owner" override');
      });
    });
  });
}
