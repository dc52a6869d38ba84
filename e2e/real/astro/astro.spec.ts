import { attach } from '../../../integrations/playwright/index.ts';
import type { DevServerOptions } from '../harness/dev-server.ts';
import { inspectAfterEdit, openDrawer, openShop, SHOP, walkThroughShop, warmUp } from '../harness/shop-journey.ts';
import { expect, test } from '../harness/shop-test.ts';
import { expectShopToRerun } from '../rerun/shop.ts';

const FOR_PREACT: DevServerOptions['edits'] = [
  ['src/currency.js', "'react'", "'preact'"],
  ['src/Basket.jsx', "'react'", "'preact/hooks'"],
  ['src/Help.jsx', "'react'", "'preact/hooks'"],
];

for (const framework of ['react', 'preact']) {
  const astro = {
    app: [SHOP, new URL('apps/shop', import.meta.url), new URL(`apps/${framework}`, import.meta.url)],
    command: (port: string) => ['astro', 'dev', '--host', '127.0.0.1', '--port', port],
    edits: framework === 'preact' ? FOR_PREACT : [],
  };

  test(`Astro, ${framework}: names, lines, causes, overrides, travel and reruns hold across hot edits and pages`, async ({
    browser,
    page,
    start,
  }) => {
    const server = await start(astro);
    await warmUp(browser, server);
    await expectShopToRerun(browser, server.url, { hasRouter: false });
    const { strata } = await walkThroughShop(page, server);
    await expect(page.locator('astro-dev-toolbar #dev-toolbar-root')).toBeAttached();
    expect(await strata.events('kind:request')).toEqual([]);
  });

  test(`Astro, ${framework}: the plugin alone brings the drawer`, async ({ browser, page, start }) => {
    const server = await start(astro);
    await warmUp(browser, server);
    await inspectAfterEdit(page, server, () => openDrawer(page));
    expect(server.output()).not.toContain('Strata');

    // An island does not wait for Vite's client. Only the framework's own import can then put the agent first.
    const island = await browser.newPage();
    await island.route('**/@vite/client', async (route) => {
      const text = await (await route.fetch()).text();
      await route.fulfill({ contentType: 'text/javascript', body: text.replace(/import ['"]\/@strata.*/, '') });
    });
    await openShop(island, server.url);
    const strata = await attach(island);
    await strata.view('Basket').setState('count', 2);
    await expect(island.locator('output')).toHaveText('6 GBP');
    expect(await strata.notices()).toEqual([]);
    await island.close();
  });
}
