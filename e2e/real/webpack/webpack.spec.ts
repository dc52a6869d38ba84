import { attach } from '../../../integrations/playwright/index.ts';
import { inspectAfterEdit, openShop, ROUTES, SHOP, walkThroughShop } from '../harness/shop-journey.ts';
import { expect, test } from '../harness/shop-test.ts';
import { expectShopToRerun } from '../rerun/shop.ts';

const webpack = (devtool?: string) => ({
  app: [SHOP, ROUTES, new URL('apps/shop', import.meta.url)],
  command: (port: string) => ['webpack', 'serve', '--host', '127.0.0.1', '--port', port],
  env: devtool ? { DEVTOOL: devtool } : {},
});

for (const [devtool, hasLines] of [
  [undefined, false],
  ['eval-source-map', true],
  ['cheap-module-source-map', true],
  // Its sources are Babel's output.
  ['eval-cheap-source-map', false],
] as const) {
  const gives = hasLines ? 'names and lines' : 'names, and no lines';
  test(`webpack, devtool ${devtool ?? 'not set'}: ${gives}, across hot edits and routes`, async ({
    browser,
    page,
    start,
  }) => {
    const server = await start(webpack(devtool));
    if (!devtool) await expectShopToRerun(browser, server.url);
    const { isSameLoad } = await walkThroughShop(page, server, { hasLines });
    expect(isSameLoad).toBe(true);
  });
}

test('webpack: DevTools, opened after an edit, has the names', async ({ extension, start }) => {
  const page = await extension.context.newPage();
  const openPanel = async () => (await extension.openDevTools(page)).panel;
  await inspectAfterEdit(page, await start(webpack()), openPanel, { hasLines: false });
});

test("webpack: a bundle that imports the agent keeps its name in the app's stacks", async ({ page, start }) => {
  const server = await start({
    ...webpack('source-map'),
    edits: [
      ['src/index.jsx', 'import { lazy', "import 'strata-devtools/agent';\nimport { lazy"],
      ['src/Basket.jsx', 'setCount(count + 1);', 'window.stack = new Error().stack, setCount(count + 1);'],
    ],
  });
  await openShop(page, server.url);
  await page.getByRole('button', { name: 'Add' }).click();
  expect((await page.evaluate<string>('stack')).split('\n')[1]).toMatch(/ add \(http:.*\/main\.js:\d+:\d+\)$/);

  const strata = await attach(page);
  await expect(strata.view('Basket')).toHaveState({ count: 1, saved: 'tea' });
  expect(await strata.events('kind:request')).toMatchObject([{ name: 'GET /stock.json', source: 'src/Basket.jsx:19' }]);
});

test('webpack: an early override finds a context that an evaluated module made', async ({ page, start }) => {
  const logRenders = '(window.rendered ??= []).push(currency);\n  const [price]';
  const server = await start({ ...webpack(), edits: [['src/Basket.jsx', 'const [price]', logRenders]] });
  const strata = await attach(page);
  await strata.view('Quote').override('Currency', 'CHF');
  await openShop(page, server.url);
  expect(new Set(await page.evaluate<string[]>('rendered'))).toEqual(new Set(['CHF']));
});
