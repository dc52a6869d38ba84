import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { strata } from 'strata-devtools/vite';
import { ROOT } from '../harness/bundle.ts';
import { inFreshPage } from '../harness/rerun.ts';
import { expect } from '../harness/test.ts';
import { test } from '../harness/viewer.ts';
import { startVite } from '../vite/dev-server.ts';
import { CART, recordCart, STOCK } from './cart.ts';
import { expectLinesAndLogInDrawer, IN_TIMELINE, RERUN, sourcePane } from './source-pane.ts';

let vite: Awaited<ReturnType<typeof startVite>>;

test.use({ viewport: { width: 1280, height: 1400 }, actionTimeout: 20_000 });
test.describe.configure({ timeout: 180_000 });
test.beforeAll(async () => {
  const api = {
    name: 'api',
    configureServer: ({ middlewares }) => void middlewares.use('/stock.json', (_, response) => response.end(STOCK)),
  };
  vite = await startVite({
    root: fileURLToPath(CART),
    cacheDir: join(ROOT, `.cache/vite-cart-${process.env.TEST_PARALLEL_INDEX}`),
    plugins: [react(), strata(), api],
  });
});
test.afterAll(() => vite.close());

test('the drawer marks the lines of a gesture, and puts a log in the timeline', async ({ page }) => {
  await page.goto(vite.url);
  await expectLinesAndLogInDrawer(page);
});

test("the app's page cannot have an expression of its own run", async ({ page }) => {
  await page.goto(vite.url);
  const answer = await page.evaluate(async () => {
    const reader = await window[Symbol.for('strata:keeper')]();
    const socket = new WebSocket(reader.replace('as=reader', 'as=reruns'), 'strata-keeper');
    const address = await new Promise<string>((resolve) => (socket.onmessage = ({ data }) => resolve(data)));
    await fetch(`${address}field`, { method: 'POST', body: 'total', mode: 'no-cors' });
    const order = { logs: [{ path: 'Cart.jsx', line: 20, expression: 'total' }], secrets: {} };
    return (await fetch(`${address}rerun`, { method: 'POST', body: `${JSON.stringify(order)}\n` })).json();
  });
  expect(answer).toEqual({ error: expect.stringContaining('only expressions that were typed') });
});

test('strata view reruns its file for a log, and says so when it has no browser', async ({ browser, page, view }) => {
  const { file } = await recordCart(browser, vite.url);
  const { pane, open, status, line, clicksAndLogs } = sourcePane(page);
  await page.goto(await view(file));
  await open();
  await expect(status).toContainText('Lines that ran', RERUN);
  await line('dispatch({').click();
  const field = pane.getByRole('textbox', { name: 'Expression to log' });
  await field.fill('[name,');
  await field.press('Enter');
  await expect(page.getByText('is not one JavaScript expression')).toBeVisible();
  await field.fill('[name, taxed]');
  await field.press('Enter');
  await expect(clicksAndLogs).toHaveText(IN_TIMELINE, RERUN);
  await clicksAndLogs.nth(3).click();
  await expect(page.getByRole('region', { name: 'Selected event' })).toContainText('click "Jam"');
  await expect(line('dispatch({')).toBeInViewport();

  const { env } = process;
  process.env = { ...env, STRATA_CHROMIUM: 'no-such-browser' };
  await page.goto(await view(file).finally(() => (process.env = env)));
  await open();
  await expect(pane.getByRole('alert')).toContainText('STRATA_CHROMIUM is set to "no-such-browser"', RERUN);
  await expect(pane).toContainText('npx strata rerun FILE --log');
});

test('the pane asks for a password that was typed, and then reruns', async ({ browser, page, view }, info) => {
  const file = info.outputPath('password.strata');
  await inFreshPage(browser, async (own, handle) => {
    await own.goto(`${vite.url}?member`);
    await own.getByLabel('Password').fill('plum-Tart-42');
    await own.getByRole('button', { name: 'Tea' }).click();
    await expect(own.getByText('Total 5 EUR')).toBeVisible();
    await handle.save(file);
  });
  const { pane, open, status, count } = sourcePane(page);
  await page.goto(await view(file));
  await open();
  await pane.getByLabel('Password').fill('plum-Tart-42', RERUN);
  await page.screenshot({ path: info.outputPath('asks.png') });
  await pane.getByLabel('Password').press('Enter');
  await expect(status).toContainText('Lines that ran', RERUN);
  const files = pane.getByRole('combobox', { name: 'File' });
  await files.selectOption(await files.getByRole('option', { name: 'Cart.jsx' }).textContent());
  await expect(count('dispatch({')).toHaveText('1×');
  await expect(pane.getByRole('form')).toBeHidden();
});
