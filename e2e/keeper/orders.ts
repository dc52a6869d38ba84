import type { FrameLocator, Page } from '@playwright/test';
import { expect } from '../harness/test.ts';

export const ORDERS = 'e2e/keeper/apps/orders.tsx';

const answer =
  (status, headers, body = '') =>
  (_, response) =>
    response.writeHead(status, headers).end(body);

export const ROUTES = {
  '/api/save': answer(500, { 'content-type': 'application/json' }, '{"fault":"The ledger is locked"}'),
  '/logo.svg': answer(
    200,
    { 'content-type': 'image/svg+xml' },
    '<svg xmlns="http://www.w3.org/2000/svg" width="31" height="9"><rect width="31" height="9"/></svg>',
  ),
  '/moved': answer(303, { location: '/?moved' }),
  '/help.txt': answer(200, { 'content-type': 'text/plain' }, 'No app here.'),
};

/** Clicks, and waits until the page that follows has loaded. */
export async function leaveBy(page: Page, name: string) {
  await Promise.all([page.waitForEvent('load'), page.getByText(name, { exact: true }).click()]);
}

export async function failToSave(page: Page) {
  await page.getByLabel('Note').fill('Pears');
  await leaveBy(page, 'Save');
  await expect(page.getByRole('heading', { name: 'Note:', exact: true })).toBeVisible();
}

export function headsIn(panel: FrameLocator | Page) {
  return panel.locator('.event-row:is([data-type=start], [data-type=missing]) .event-text');
}

/** The panel has the load before the reload: its click, the response, the state by its name, and the page. */
export async function expectFailedSave(panel: FrameLocator | Page) {
  const rows = panel.getByRole('treegrid', { name: 'Events' }).getByRole('row');
  await expect(headsIn(panel).last()).toHaveText(/ reloaded, after click "Save"$/);
  await expect(panel.locator('.load-missing')).toHaveCount(0);
  const click = rows.filter({ hasText: /click "Save".*POST.*500.*fault = "The ledger/ });
  await click.click();
  await expect(panel.locator('.picture-pane').frameLocator('iframe').getByRole('heading')).toHaveText('Note: Pears');
  await click.locator('.event-twisty').click();
  await rows.filter({ hasText: 'POST /api/save', hasNotText: 'click' }).last().click();
  await expect(panel.locator('.event-response')).toContainText('The ledger is locked');
}
