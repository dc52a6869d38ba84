import { inspectAfterEdit, ROUTES, SHOP, walkThroughShop } from '../harness/shop-journey.ts';
import { expect, test } from '../harness/shop-test.ts';
import { expectShopToRerun } from '../rerun/shop.ts';

const RSBUILD = {
  app: [SHOP, ROUTES, new URL('apps/shop', import.meta.url)],
  command: (port: string) => ['rsbuild', 'dev', '--host', '127.0.0.1', '--port', port],
};

test('Rsbuild: names, lines, causes, overrides, travel and reruns hold across hot edits and routes', async ({
  browser,
  page,
  start,
}) => {
  const server = await start(RSBUILD);
  await expectShopToRerun(browser, server.url);
  const { isSameLoad } = await walkThroughShop(page, server);
  expect(isSameLoad).toBe(true);
});

test('Rsbuild: DevTools, opened after an edit, has the names and lines', async ({ extension, start }) => {
  const page = await extension.context.newPage();
  await inspectAfterEdit(page, await start(RSBUILD), async () => (await extension.openDevTools(page)).panel);
});
