import type { Locator } from '@playwright/test';
import { attach } from '../../../integrations/playwright/index.ts';
import { lineOf } from '../../contract/kit.ts';
import { expect, openPanel, type PanelPage, test } from '../../panel/panel-page.ts';
import { startNext } from '../next/next-server.ts';

/** For what waits on the source map of a whole library. */
const READING = { timeout: 90_000 };

/** All that a new user does: two clicks. */
async function pick(panel: PanelPage, target: Locator) {
  const button = panel.page.getByRole('button', { name: 'Pick a view' });
  await button.click();
  await expect(button).toHaveAttribute('aria-pressed', 'true');
  await target.click({ force: true });
}

const APPS = [
  { app: 'answers/apps/regions.tsx', text: 'North', own: 'RegionChip', by: 'RegionChip', line: 'theme={REGION}' },
  { app: 'travel/apps/dashboard.tsx', text: 'Export', own: 'Dashboard', by: 'Dashboard', line: '<ThemeProvider' },
  { app: 'fidelity/apps/mui.tsx', text: 'Seat', own: 'SeatMenu', by: undefined, line: '<ThemeProvider' },
  { app: 'travel/apps/editor.tsx', text: 'Minutes', own: 'Note', by: 'Notebook', line: '<ThemeProvider' },
];

for (const { app, text, own, by, line } of APPS) {
  test(`${app}: two clicks tell who gave "${text}" its theme`, async ({ page, serve, inspect }, info) => {
    const file = `e2e/real/${app}`;
    const at = (written: string) => `${app.split('/').at(-1)}:${lineOf(written, file)}`;
    const panel = await inspect(await serve(file, { framework: 'react19' }));
    await pick(panel, page.getByText(text, { exact: true }));
    await expect(panel.selectedRow.locator('.view-name')).toHaveText(own, READING);
    const theme = panel.details.getByRole('group', { name: /^(Emotion)?ThemeContext/ }).first();
    const answer = theme.getByText(`from ThemeProvider${by ? ` in ${by}` : ''}, ${at(line)}`, { exact: true });
    await expect(answer).toBeInViewport(READING);
    if (own === 'RegionChip') {
      await expect(theme).toContainText(`shadows the value from ThemeProvider in Office, ${at('theme={HOUSE}')}`);
      await expect(theme.getByRole('listitem').first()).toHaveText(
        'palette.primary.main "#00695c" there, "#c2185b" here',
      );
    }
    await panel.page.screenshot({ path: info.outputPath('theme.png') });
  });
}

test('Levels, Compare and the tree tell three MUI themes apart', async ({ page, serve, inspect }, info) => {
  const file = 'e2e/real/answers/apps/themes.tsx';
  const at = (written: string) => `themes.tsx:${lineOf(written, file)}`;
  const panel = await inspect(await serve(file, { framework: 'react19' }));
  await pick(panel, page.getByText('Pay'));
  await expect(panel.selectedRow.locator('.view-name')).toHaveText('Billing', READING);
  const body = await panel.tab('Levels');
  const setting = body.getByRole('row').filter({ has: panel.page.locator('[data-how=set]') });

  await test.step('Levels follows the pick, and shows the fields that differ', async () => {
    await panel.filter.fill('env:EmotionTheme');
    await expect(setting.getByRole('rowheader')).toHaveText(
      [
        `ThemeProvider in Office ${at('theme={HOUSE}')}`,
        `ThemeProvider in Night ${at('theme={NIGHT}')}mounted by Office, ${at('<Night>')}`,
        `ThemeProvider in Billing ${at('theme={URGENT}')}`,
      ],
      READING,
    );
    await expect(setting.first().getByRole('listitem').first()).toHaveText('palette.mode "light"');
    await expect(setting.nth(1).getByRole('listitem').first()).toHaveText('palette.mode "dark"');
    await expect(setting.last().getByRole('listitem').first()).toHaveText('palette.primary.main "#c2185b"');
    await setting
      .last()
      .getByRole('button', { name: /^changes \d+ fields/ })
      .click();
    await expect(panel.value('palette.primary.main')).toContainText(/"#c2185b".*above: "#90caf9"/);
  });

  await test.step('a path shows that field', async () => {
    await panel.filter.fill('env:Theme.palette.primary.main');
    await expect(setting.locator('.value-preview')).toHaveText(['"#00695c"', '"#90caf9"', '"#c2185b"']);
    await panel.filter.fill('env:Locale=de');
    await expect(setting.getByRole('rowheader')).toHaveText([
      `Office ${at('value="de"')}`,
      `Billing ${at('value="fr"')}`,
    ]);
  });

  await test.step('the tree finds the rows that it shows, and leads with the key that is read', async () => {
    await panel.filter.fill('provides:Theme');
    await expect(panel.names).toHaveText(['ThemeProvider', 'ThemeProvider', 'ThemeProvider']);
    await panel.filter.fill('Stack');
    await expect(panel.rows).toHaveText([/^Grid <Stack>/]);
    await panel.filter.fill('');
    await expect(panel.row('ThemeProvider').locator('.chip')).toHaveText('EmotionThemeContext');
    await expect(panel.row('Locale.Provider')).toContainText('"de" from Office');
    await panel.tab('Levels');
    await panel.page.screenshot({ path: info.outputPath('levels.png') });
  });

  await test.step('Compare reaches every field, and the filter narrows them', async () => {
    await panel.tab('Compare');
    await body.getByRole('button', { name: 'Keep this view' }).click();
    await pick(panel, page.getByText('Help'));
    await expect(body).toContainText(`from ThemeProvider in Billing, ${at('theme={URGENT}')}`);
    await panel.page.screenshot({ path: info.outputPath('compare.png') });
    await panel.filter.fill('env:EmotionTheme');
    await body.getByRole('button', { name: /^and \d+ more/ }).click();
    await expect(body.getByRole('rowheader', { name: 'palette.action.hover', exact: true })).toBeVisible();
    await panel.filter.fill('env:EmotionTheme background');
    await expect(body.getByRole('rowheader')).toHaveText([
      'EmotionThemeContext',
      'palette.background.paper',
      'palette.background.default',
      'palette.action.disabledBackground',
    ]);
  });
});

test('Next.js: two clicks tell who gave a price its currency, and owners reach the server', async ({ page }, info) => {
  const server = await startNext('turbopack');
  try {
    const strata = await attach(page, READING);
    await page.goto(server.url);
    const price = strata.view('Fruit', { key: 'fig' }).view('Price');
    expect(await price.owners()).toEqual(['Fruit', 'Home']);
    expect(await price.environment('env:Currency')).toMatchObject([
      { placedBy: 'Till', placedAt: expect.stringMatching(/components\/currency\.jsx:7$/) },
    ]);

    expect((await strata.tree('-is:library')).replace(/^ *(\S+).*$/gm, '$1').split('\n')).toEqual(
      'ShopLayout Till Home Fruit Price Fruit Price GuestCorner Basket Motto OrderForm'.split(' '),
    );

    const panel = await openPanel(page);
    await expect(panel.selectedRow).toContainText('ShopLayout', READING);
    await pick(panel, page.locator('output').first());
    await expect(panel.selectedRow).toHaveText('Price');
    await expect(panel.entry('Currency').getByText('from Till, currency.jsx:7')).toBeInViewport(READING);
    const renderedBy = panel.details.getByRole('group', { name: 'Rendered by' });
    await expect(renderedBy).toHaveText('rendered by Fruit key="fig", page.jsx:10 ‹ Home', READING);
    await expect(panel.names).toHaveText(
      'ShopLayout Till Home Fruit Price Fruit Price GuestCorner Basket Motto OrderForm LinkComponent'.split(' '),
    );
    await expect(panel.row('LinkComponent')).toContainText('<Link>');
    await panel.page.screenshot({ path: info.outputPath('currency.png') });
  } finally {
    await server.stop();
  }
});
