import { inspectAfterEdit, ROUTES, SHOP, walkThroughShop } from '../harness/shop-journey.ts';
import { expect, test } from '../harness/shop-test.ts';

const RSBUILD = {
  app: [SHOP, ROUTES, new URL('apps/shop', import.meta.url)],
  command: (port: string) => ['rsbuild', 'dev', '--host', '127.0.0.1', '--port', port],
};

test('Rsbuild: names, lines, causes, overrides and travel hold across hot edits and routes', async ({
  page,
  start,
}) => {
  const { isSameLoad } = await walkThroughShop(page, await start(RSBUILD));
  expect(isSameLoad).toBe(true);
});

test('Rsbuild: DevTools, opened after an edit, has the names and lines', async ({ extension, start }) => {
  const page = await extension.context.newPage();
  await inspectAfterEdit(page, await start(RSBUILD), async () => (await extension.openDevTools(page)).panel);
});
