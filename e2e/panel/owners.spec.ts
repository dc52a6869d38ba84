import { kit, lineOf, OWNERS_APP } from '../contract/kit.ts';
import { expect, test } from './panel-page.ts';

const at = (text) => `owners.tsx:${lineOf(text)}`;

for (const framework of ['preact11', 'react19'] as const) {
  test(`${framework}: the panel answers in terms of the user's code`, async ({ page, serve, inspect }) => {
    const panel = await inspect(await serve(OWNERS_APP, { framework, plugins: [kit] }));
    const opened = () => panel.page.evaluate(() => window.openedSource);
    const renderedBy = panel.details.getByRole('group', { name: 'Rendered by' });
    const fold = panel.page.getByRole('button', { name: 'Fold library views' });
    const pick = async (modifiers) => {
      const button = panel.page.getByRole('button', { name: 'Pick a view' });
      await button.click();
      await expect(button).toHaveAttribute('aria-pressed', 'true');
      await page.getByText('North').click({ force: true, modifiers });
    };

    await test.step("it starts folded, on the first of the user's views", async () => {
      await expect(panel.names).toHaveText(
        `LookProvider Orders Frame Unit.Provider Length RegionChip LookProvider Chip Table LookProvider Chip Tip Chip
        Measure Length Plain Length`.split(/\s+/),
      );
      await expect(panel.selectedRow).toHaveText('Orders');
    });

    await test.step("a row has the rail of a provider that the user placed, and counts a library's own", async () => {
      await expect(panel.row('LookProvider').locator('.chip')).toHaveText('Look');
      await expect(panel.row('Table')).toHaveText('Table <Sheet>+1');
      await expect(panel.row('Chip', 0).locator('.rail')).toHaveCount(2);
      await expect(panel.row('Chip', 1).locator('.rail')).toHaveCount(2);
    });

    await test.step("the picker goes to the user's component, and tells what the picked view reads", async () => {
      await pick();
      await expect(panel.selectedRow).toHaveText('RegionChip');
      await expect(renderedBy).toHaveText(`rendered by Orders, ${at('<RegionChip />')}`);
      const look = panel.entry('Read by the picked Chip');
      await expect(look).toContainText(`from LookProvider in RegionChip, ${at('look={REGION}')}`);
      await expect(look).toContainText(`shadows the value from LookProvider, ${at('look={HOUSE}')}`);
      await expect(look.getByRole('listitem')).toHaveText(['palette.main "teal" there, "pink" here']);
    });

    await test.step("with Alt, the picker and a source link go to the library's", async () => {
      await pick(['Alt']);
      await expect(panel.selectedRow).toHaveText('ChipLabel');
      await expect(renderedBy).toHaveText(`rendered by Chip ‹ RegionChip, ${at('"North"')} ‹ Orders`);
      const link = panel.details.locator('header').getByRole('button', { name: at('"North"') });
      await link.click();
      expect(await opened()).toMatchObject({ library: false, line: lineOf('"North"') });
      await link.click({ modifiers: ['Alt'] });
      expect(await opened()).toMatchObject({ url: expect.stringContaining('kit/index.js'), line: 10 });
    });

    await test.step("Levels and the environment count a library's own keys", async () => {
      await panel.select('Chip', 1);
      await expect(panel.entry('Inherited').locator('.value-name')).toHaveText(['Look']);
      await expect(panel.entry('From libraries')).toHaveText('From libraries 1');
      const levels = await panel.tab('Levels');
      await expect(levels.getByRole('columnheader')).toHaveText(['Level', 'Look']);
      await expect(levels.getByRole('rowheader', { name: 'LookProvider in Orders' })).toHaveCount(1);
      await levels.getByRole('button', { name: 'Show 1 context from libraries' }).click();
      await expect(levels.getByRole('columnheader')).toHaveText(['Level', 'Look', 'Cells']);
    });

    await test.step('the selected row stays in sight as its pane shrinks', async () => {
      await panel.select('Plain');
      await panel.page.setViewportSize({ width: 900, height: 300 });
      await expect(panel.selectedRow).toBeInViewport({ ratio: 1 });
      await expect(panel.row('Orders')).not.toBeInViewport();
      await panel.page.setViewportSize({ width: 1100, height: 900 });
    });

    await test.step('a choice to show libraries outlasts the panel', async () => {
      await fold.click();
      await panel.page.reload();
      await expect(panel.row('LookHolder')).toHaveAttribute('data-library');
      await expect(fold).toHaveAttribute('aria-pressed', 'false');
      await expect(panel.selectedRow).toContainText('Plain');
    });
  });
}
