import type { FrameLocator, Page } from '@playwright/test';
import { expect } from '../harness/test.ts';
import { drawerOf } from '../vite/dev-server.ts';
import { lineOf, useCart } from './cart.ts';

export const RERUN = { timeout: 60_000 };

export function sourcePane(panel: Page | FrameLocator) {
  const pane = panel.getByRole('region', { name: 'Source' });
  const rows = panel.getByRole('treegrid', { name: 'Events' }).getByRole('row');
  return {
    pane,
    open: () => panel.getByRole('button', { name: 'Source', exact: true }).click(),
    status: pane.getByRole('status'),
    line: (code: string) => pane.locator('.source-line').nth(lineOf(code) - 1),
    count: (code: string) => pane.locator('.source-count').nth(lineOf(code) - 1),
    gesture: (name: string) => rows.filter({ hasText: `click "${name}"` }),
    clicksAndLogs: rows.filter({ hasText: /click "|Cart\.jsx:/ }),
  };
}

export const IN_TIMELINE = [
  /click "Tea"/,
  /\[name, taxed\] \["Tea", 5\]/,
  /click "Jam"/,
  /\["Jam", 15\]/,
  /click "Check"/,
];

/** Uses the cart in `page`, and then the drawer's Source pane. */
export async function expectLinesAndLogInDrawer(page: Page) {
  await useCart(page);
  const { button, panel } = drawerOf(page);
  await button.click();
  const { pane, open, status, line, count, gesture, clicksAndLogs } = sourcePane(panel.frame);
  await open();
  await expect(pane.getByRole('progressbar')).toBeVisible();
  await pane.getByRole('button', { name: 'Cancel' }).click();
  await expect(status).toHaveText('Press a line to add a log.');

  await gesture('Tea').click();
  const files = pane.getByRole('combobox', { name: 'File' });
  await files.selectOption(await files.getByRole('option', { name: 'Cart.jsx' }).textContent());
  await line('dispatch({').click();
  const field = pane.frameLocator('iframe').getByRole('textbox', { name: 'Expression to log' });
  await expect(field).toBeFocused();
  await page.keyboard.type('[name, taxed]');
  await field.press('Enter');
  await expect(clicksAndLogs).toHaveText(IN_TIMELINE, RERUN);
  await expect(count('dispatch({')).toHaveText('1×');
  // The tab is still at the step that the user went to.
  await expect(page.getByText('Total 5 EUR')).toBeVisible();

  const counts = () =>
    Promise.all(['dispatch({', 'setStock(Object', 'setStock(-1)', 'const label'].map((it) => count(it).innerText()));
  await gesture('Jam').click();
  // StrictMode renders twice.
  await expect.poll(counts).toEqual(['1×', '', '', '2×']);
  await expect(pane.getByRole('group', { name: /^Log at/ })).toContainText('["Jam", 15]');
  await gesture('Check').click();
  await expect.poll(counts).toEqual(['', '1×', '', '2×']);

  await pane.getByRole('button', { name: 'Remove the log' }).click();
  await expect(clicksAndLogs).toHaveCount(3);
}
