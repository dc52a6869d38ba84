import type { DevServerOptions } from '../harness/dev-server.ts';
import { inspectAfterEdit, openDrawer, SHOP, walkThroughShop, warmUp } from '../harness/shop-journey.ts';
import { expect, test } from '../harness/shop-test.ts';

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

  test(`Astro, ${framework}: names, lines, causes, overrides and travel hold across hot edits and pages`, async ({
    browser,
    page,
    start,
  }) => {
    const server = await start(astro);
    await warmUp(browser, server);
    await walkThroughShop(page, server);
  });

  test(`Astro, ${framework}: the plugin alone brings the drawer`, async ({ browser, page, start }) => {
    const server = await start(astro);
    await warmUp(browser, server);
    await inspectAfterEdit(page, server, () => openDrawer(page));
    expect(server.output()).not.toContain('Strata');
  });
}
