import type { Locator, Page } from '@playwright/test';
import { DOCKED, expect, type PanelPage, test } from '../../panel/panel-page.ts';
import { profileIn } from '../../profile/profile-page.ts';
import { startNext } from '../next/next-server.ts';

/** For what waits on the source maps of whole libraries. */
const READING = { timeout: 90_000 };

/** Three clicks: Profile, the list of gestures, and the gesture. */
async function askWhySlow(panel: PanelPage, gesture: string) {
  const profile = profileIn(panel.page);
  await profile.open();
  await profile.chooseGesture(gesture);
  return profile;
}

/** The view with its line, then the usual reason, then what set it off. */
async function expectRow(rows: Locator, view: RegExp, reason: string | RegExp, line: string | RegExp) {
  const row = rows.filter({ has: rows.page().getByRole('rowheader', { name: view }) });
  await expect(row.locator('.profile-reason, .profile-line')).toHaveText([reason, line], READING);
  await expect(row).toBeInViewport();
}

async function photograph(panel: Page) {
  await panel.screenshot({ path: test.info().outputPath('wide-light.png') });
  await panel.setViewportSize(DOCKED);
  await panel.emulateMedia({ colorScheme: 'dark' });
  await panel.screenshot({ path: test.info().outputPath('docked-dark.png') });
}

test('MUI DataGrid: typing is slow because Dashboard gives the grid new rows', async ({ page, serve, inspect }) => {
  const panel = await inspect(await serve('e2e/real/travel/apps/dashboard.tsx', { framework: 'react19' }));
  await page.getByText('Customer 3').first().waitFor();
  await page.getByLabel('Search').pressSequentially('er');
  const { rows, flame, bars, caption } = await askWhySlow(panel, 'Search" = "er"');
  await expectRow(rows, /^Dashboard dashboard\.tsx:37$/, 'search changed', 'dashboard.tsx:49');
  await expectRow(rows, /^<DataGrid> dashboard\.tsx:56$/, 'prop rows new but equal', 'dashboard.tsx:49');
  await expectRow(rows, /^Totals dashboard\.tsx:21$/, 'prop orders new but equal', 'dashboard.tsx:49');
  await expect(rows.first()).toHaveAttribute('data-type', 'own');

  await rows.getByText('<DataGrid>').click();
  const grid = bars.filter({ hasText: /^DataGrid/ });
  await grid.hover();
  await expect(caption).toContainText(/DataGrid.*dashboard\.tsx:56.*renders inside/);
  await grid.click();
  await expect(flame.getByText(/^GridRoot/).first()).toBeVisible();
  await photograph(panel.page);
});

test('MUI form: choosing a tab leads to Booking', async ({ page, serve, inspect }) => {
  const panel = await inspect(await serve('e2e/real/fidelity/apps/mui.tsx', { framework: 'react18' }));
  await page.getByRole('tab', { name: 'Extras' }).click();
  const { rows } = await askWhySlow(panel, 'click "Extras"');
  await expectRow(rows, /^Booking mui\.tsx:77$/, 'tab changed', 'mui.tsx:90');
  await expectRow(rows, /^SeatMenu mui\.tsx:46$/, 'its parent rendered', 'mui.tsx:90');
  await photograph(panel.page);
});

test('Tiptap: switching the theme renders Note for nothing', async ({ page, serve, inspect }) => {
  const panel = await inspect(await serve('e2e/real/travel/apps/editor.tsx', { framework: 'react19' }));
  await page.getByRole('button', { name: 'Theme' }).click();
  const { rows } = await askWhySlow(panel, 'click "Theme"');
  await expectRow(rows, /^Notebook editor\.tsx:70$/, 'theme changed', 'editor.tsx:77');
  await expectRow(rows, /^Note editor\.tsx:49$/, 'its parent rendered', 'editor.tsx:77');
  await expect(rows.filter({ hasText: 'editor.tsx:49' }).locator('.profile-needless')).toHaveText('1');
  await photograph(panel.page);
});

test('Next.js: a click leads to Basket, and the first load to the pages', async ({ page, inspect }) => {
  const server = await startNext('turbopack');
  try {
    await (await fetch(server.url)).text();
    const panel = await inspect(server.url);
    await expect(panel.row('Basket')).toBeVisible(READING);
    await page.getByRole('button', { name: 'pears' }).click();
    const { rows, scope, names } = await askWhySlow(panel, 'click "pears: 0"');
    await expectRow(rows, /^Basket basket\.jsx:4$/, 'pears changed', 'basket.jsx:7');
    await scope.selectOption('all');
    await expect(rows.first()).toHaveAttribute('data-type', 'own');
    await expect(names.getByText('OrderForm')).toBeAttached();
    // The router's own views stand inside the user's layout, which did not place them.
    await expect(rows.and(panel.page.locator('[data-type=placed]')).getByRole('rowheader')).toHaveText([
      /^<Link\w*> ?page\.jsx:43$/,
    ]);
    await photograph(panel.page);
  } finally {
    await server.stop();
  }
});
