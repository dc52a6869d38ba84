import { BOTH, expect, test } from './inspector-app.ts';

const FROM_THEME = 'from Theme, inspector.tsx:32, mounted by App, inspector.tsx:98';

for (const framework of BOTH) {
  test.describe(framework, () => {
    test.use({ framework });

    test('a view shows its whole environment, by name', async ({ page, panel }) => {
      await expect(panel.selectedRow).toHaveText('App');
      await panel.select('Badge', 2);
      const keyNames = panel.details.locator('.value-name');

      await test.step('what it reads comes first, with what that shadows', async () => {
        await expect(keyNames.first()).toHaveText('SchemeContext');
        await expect(panel.entry('SchemeContext')).toContainText(
          /"light".*context.*from Card, inspector\.tsx:\d+shadows "dark" from Theme, inspector\.tsx:32/,
        );
        await expect(panel.entry('RoleContext')).toContainText(/"guest".*default/);
      });

      await test.step('no two labels are alike, and each leads to its source', async () => {
        await panel.details.getByRole('button', { name: 'From libraries' }).click();
        const labels = await keyNames.allTextContents();
        expect(labels.filter((label) => label.startsWith('KitContext'))).toHaveLength(2);
        expect(labels).toEqual([...new Set(labels)]);
        await panel.act('RoleContext', 'Source of RoleContext');
        expect(await panel.page.evaluate('openedSource')).toMatchObject({
          url: expect.stringMatching(/inspector\.tsx$/),
          line: 8,
        });
      });

      await test.step('system and document values are there too', async () => {
        await expect(panel.entry('timeZone')).toContainText('"UTC"');
        await page.emulateMedia({ colorScheme: 'dark' });
        await expect(panel.entry('colorScheme')).toContainText('"dark"');
        await panel.act('colorScheme', 'List the changes');
        await expect(panel.entry('colorScheme')).toContainText('"light" → "dark" by the browser');
        await expect(panel.entry('lang')).toContainText(/"fr".*from div\.column/);
        await expect(panel.entry('--gap')).toContainText(/"4px".*from div\.column/);
      });

      await test.step('the next view keeps what is open, but not what is half typed', async () => {
        await panel.open('SettingsContext');
        await panel.act('RoleContext', 'Override');
        await panel.details.getByRole('textbox').fill('"adm');
        await panel.select('Badge', 1);
        await expect(panel.details.getByRole('textbox')).toBeHidden();
        await expect(panel.value('font')).toBeVisible();
      });

      await test.step('a pinned key stays on top for every view', async () => {
        await panel.act('RoleContext', 'Pin RoleContext');
        await panel.select('Preview');
        await expect(keyNames.first()).toHaveText('RoleContext');
      });

      await test.step('a value can be copied, or stored as a global', async () => {
        await page.context().grantPermissions(['clipboard-read']);
        await panel.act('SettingsContext', 'as JSON');
        await expect(panel.message).toContainText('Copied SettingsContext');
        expect(JSON.parse(await panel.page.evaluate('navigator.clipboard.readText()'))).toEqual({
          size: 12,
          font: 'serif',
        });
        await panel.act('SettingsContext', 'as a global');
        await expect(panel.message).toContainText('temp1');
        expect(await page.evaluate('temp1')).toEqual({ size: 12, font: 'serif' });
      });
    });

    test('Levels and Compare work in the present and at a past step', async ({ page, panel }) => {
      await page.getByRole('button', { name: 'Sepia' }).click();
      await panel.select('Badge', 2);
      const body = await panel.tab('Levels');
      const level = (name) =>
        body.getByRole('row').filter({ has: panel.page.getByRole('rowheader', { name, exact: true }) });
      await expect(level('Theme').getByRole('cell').first()).toHaveText('"sepia" set, shadowed');
      await expect(level('Card').getByRole('cell').first()).toHaveText('"light" set');
      await expect(level('Badge').getByRole('cell').first()).toHaveText('"light" inherited');
      await expect(level('App')).toBeHidden();
      await body.getByRole('button', { name: '2 levels' }).click();
      await expect(level('App')).toBeVisible();

      await panel.tab('Compare');
      await body.getByRole('button', { name: 'Keep this view' }).click();
      await panel.select('Badge', 1);
      await expect(body.getByRole('rowheader')).toHaveText(['SchemeContext']);
      await expect(body.getByRole('cell')).toHaveText(['"light" from Card, inspector.tsx:23', `"sepia" ${FROM_THEME}`]);
      await body.getByRole('radio', { name: 'Two steps' }).check();
      await expect(body.getByRole('cell')).toHaveText([`"dark" ${FROM_THEME}`, `"sepia" ${FROM_THEME}`]);

      await panel.tab('Why');
      await body.getByRole('button', { name: /^step/ }).last().click();
      await expect(page.locator('#in-theme')).toHaveText('dark');
      await expect(panel.row('Theme')).toContainText('"dark"');
      await panel.tab('Levels');
      await expect(level('Theme').getByRole('cell').first()).toHaveText('"dark" set');
      await panel.tab('Environment');
      await expect(body).toContainText('known only in the present');
      await expect(panel.entry('lang')).toBeHidden();
    });

    test('Why names the reason, and Findings name the mistakes', async ({ page, panel }) => {
      for (const name of ['Add', 'Tick', 'Tick']) await page.getByRole('button', { name }).click();
      const body = await panel.tab('Why');
      const expectWhy = async (name, text) => {
        await panel.select(name);
        await expect(body.getByRole('listitem').first()).toContainText(text);
      };
      await expectWhy('Counter', /click "Add".*count changed 0 → 1$/);
      await expectWhy('Label', 'prop text changed "Ada ab 0" → "Ada ab 1"');
      await expectWhy('Footnote', 'its parent rendered Counter');
      await expectWhy('Preview', /"Tick"same output [\d.]+ msSettingsContext new but equal ?$/);

      await panel.tab('Findings');
      await expect(body.getByRole('listitem')).toContainText([
        /Two contexts are named KitContext.*node_modules\/older\/node_modules\/kit/,
        /SchemeContext is read outside its provider.*Badge gets the default.*by Theme, inspector\.tsx:32.*; Card, inspector\.tsx:23/,
        /SettingsContext gets a new but equal value.*Settings, inspector\.tsx:42.* made it anew 2 times, which cost 2 renders/,
      ]);
      await expect(panel.details.getByRole('tab', { name: 'Findings' })).toHaveText('Findings 3');
    });
  });
}
