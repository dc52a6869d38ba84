import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { WebSocketServer } from 'ws';
import { inFreshPage } from '../harness/rerun.ts';
import { test as base } from '../harness/test.ts';

export const CHECKOUT = 'e2e/rerun/apps/checkout.tsx';

export async function press(page: Page, ...names: string[]) {
  for (const name of names) await page.getByRole('button', { name, exact: true }).click();
}

/** `checkout` is a recording of each button, and the requests that its two servers have had. */
export const test = base.extend<object, { checkout: { file: string; url: string; asked: string[] } }>({
  checkout: [
    async ({ browser, serve }, use) => {
      const folder = await mkdtemp(join(tmpdir(), 'strata-rerun-'));
      const file = join(folder, 'checkout.strata');
      const asked: string[] = [];
      const api = (request, response) => {
        asked.push(`${request.method} ${request.url}`);
        response
          .writeHead(200, { 'access-control-allow-origin': '*' })
          .end(request.url === '/api/cart' ? 'full' : 'gone');
      };
      const upgrade = (request, socket, head) =>
        new WebSocketServer({ noServer: true }).handleUpgrade(request, socket, head, () => {});
      const other = (await serve(CHECKOUT, { framework: 'preact11', api })).replace('127.0.0.1', 'localhost');
      const html = `<div id="root"></div><script>otherApi = '${other}'</script>`;
      const url = await serve(CHECKOUT, { framework: 'preact11', api, upgrade, html });
      await inFreshPage(browser, async (page, strata) => {
        await page.goto(url);
        await press(page, 'Add seat', 'Pay', 'Charge', 'Upload', 'Join', 'Cart');
        await page.getByText('Cart full').waitFor();
        await press(page, 'Order', 'Save');
        await base.expect.poll(() => strata.events('indexedDB')).toMatchObject([{ outcome: 'finished' }]);
        await strata.save(file);
      });
      await use({ file, url, asked });
      await rm(folder, { recursive: true });
    },
    { scope: 'worker' },
  ],
});
