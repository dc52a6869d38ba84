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
