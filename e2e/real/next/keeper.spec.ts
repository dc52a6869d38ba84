import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { run } from '../../cli/command.ts';
import { expectFailedSave, failToSave } from '../../keeper/orders.ts';
import { drawerOf } from '../../vite/dev-server.ts';
import { startNext } from './next-server.ts';

test.use({ viewport: { width: 1280, height: 1100 } });

test('under next dev, the drawer and --live, after a 500 and a reload, show the load before', async ({ page }) => {
  const server = await startNext('turbopack', { WITH_DRAWER: '1' });
  try {
    // Compiling a route may reload an open page.
    for (const path of ['notes', 'api/save']) await (await fetch(server.url + path)).text();
    const { button, panel } = drawerOf(page);
    await page.goto(`${server.url}notes`);
    await expect(button).toBeVisible({ timeout: 60_000 });
    await page.evaluate(() => window[Symbol.for('strata:keeper')]());
    await failToSave(page);
    await button.click();
    await expectFailedSave(panel.frame);
    expect(await readdir(join(server.root, 'node_modules/.strata'))).toEqual([
      `keeper-${new URL(server.url).port}.json`,
    ]);
    const { out } = await run(['explain', '--live', '--load', '1'], server.root);
    expect(out).toMatch(/POST \/api\/save 500 .*notes.*\.[jt]sx:\d+[^]*click "Save"/);
  } finally {
    await server.stop();
  }
});
