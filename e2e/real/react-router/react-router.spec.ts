import { inspectAfterEdit, openDrawer, SHOP, walkThroughShop, warmUp } from '../harness/shop-journey.ts';
import { expect, test } from '../harness/shop-test.ts';
import { expectShopToRerun } from '../rerun/shop.ts';

const REACT_ROUTER = {
  app: [SHOP, new URL('apps/shop', import.meta.url)],
  command: (port: string) => ['react-router', 'dev', '--host', '127.0.0.1', '--port', port],
};

test('React Router: names, lines, causes, overrides, travel and reruns hold across hot edits and routes', async ({
  browser,
  page,
  start,
}) => {
  const server = await start(REACT_ROUTER);
  await warmUp(browser, server);
  await expectShopToRerun(browser, server.url);
  const { strata, isSameLoad } = await walkThroughShop(page, server);
  expect(isSameLoad).toBe(true);
  await expect(strata.view('HelpPage')).toHaveProps({ loaderData: { topic: 'Delivery' } });
  const [load] = await strata.events('kind:request help.data');
  expect(await strata.events('kind:input')).toContainEqual(
    expect.objectContaining({ id: load!.cause, name: 'click "Help"' }),
  );
});

test('React Router: the plugin alone brings the drawer, and names a page that it cannot get into', async ({
  browser,
  page,
  start,
}) => {
  const server = await start(REACT_ROUTER);
  await warmUp(browser, server);
  await inspectAfterEdit(page, server, () => openDrawer(page));
  expect(server.output()).not.toContain('Strata');

  await page.goto(`${server.url}receipt`);
  await expect
    .poll(server.output)
    .toMatch(/Strata cannot get into \/receipt: .*\n +<script src="\/@strata\/agent\.js">/);
});
