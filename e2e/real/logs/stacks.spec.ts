import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inFreshPage } from '../../harness/rerun.ts';
import {
  CART,
  CART_TEXT,
  expectLogsLikeConsole,
  LOGGING_TEXT,
  MARKED_LOGS,
  recordCart,
  STOCK,
} from '../../rerun/cart.ts';
import { expectLinesAndLogInDrawer } from '../../rerun/source-pane.ts';
import { expect, test } from '../harness/shop-test.ts';
import { BUNDLERS, startNext } from '../next/next-server.ts';

/** A folder with the cart, its twin that calls `console.log`, and these files. */
async function cartWith(files: Record<string, string>) {
  const root = test.info().outputPath('app');
  const all = {
    'src/Cart.jsx': CART_TEXT,
    'src/Logging.jsx': LOGGING_TEXT,
    'src/prices.js': await readFile(new URL('prices.js', CART), 'utf8'),
    'public/stock.json': STOCK,
    ...files,
  };
  for (const [name, text] of Object.entries(all)) {
    await mkdir(dirname(join(root, name)), { recursive: true });
    await writeFile(join(root, name), text);
  }
  return pathToFileURL(root);
}

const ENTRY = {
  'src/index.jsx': `import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import Cart from './Cart.jsx';
import Logging from './Logging.jsx';
createRoot(document.getElementById('root')).render(<StrictMode>{location.search ? <Logging /> : <Cart />}</StrictMode>);`,
};

const webpack = async (env: Record<string, string>) => ({
  app: [new URL('../webpack/apps/shop', import.meta.url), await cartWith(ENTRY)],
  command: (port: string) => ['webpack', 'serve', '--host', '127.0.0.1', '--port', port],
  env,
});

test('Vite: logs give what console.log does', async ({ browser, start }) => {
  const files = {
    ...ENTRY,
    'index.html':
      '<!doctype html><link rel="icon" href="data:,"><div id="root"></div><script type="module" src="/src/index.jsx"></script>',
    'vite.config.mjs': "import react from '@vitejs/plugin-react';\nexport default { plugins: [react()] };",
  };
  const { url } = await start({
    app: await cartWith(files),
    command: (port) => ['vite', '--host', '127.0.0.1', '--port', port],
  });
  await expectLogsLikeConsole(browser, url, `${url}?logging`);
});

for (const DEVTOOL of ['eval-source-map', 'cheap-module-source-map']) {
  test(`webpack, ${DEVTOOL}: logs give what console.log does`, async ({ browser, start }) => {
    const { url } = await start(await webpack({ DEVTOOL }));
    await expectLogsLikeConsole(browser, url, `${url}?logging`);
  });
}

test('webpack with no source map: a log says what to set', async ({ browser, start }) => {
  const { url } = await start(await webpack({}));
  const { file } = await recordCart(browser, url);
  const { logs, notes } = await inFreshPage(browser, (_, strata) =>
    strata.rerun(file, { url, logs: [MARKED_LOGS[0]] }),
  );
  expect([logs, notes]).toEqual([[], [expect.stringContaining("set devtool: 'eval-source-map'")]]);
});

const PAGES = {
  'app/cart/page.jsx': "import Cart from '../../src/Cart.jsx';\nexport default () => <Cart />;",
  'app/logging/page.jsx': "import Cart from '../../src/Logging.jsx';\nexport default () => <Cart />;",
};

for (const bundler of BUNDLERS) {
  test(`Next.js, ${bundler}: logs give what console.log does`, async ({ browser }) => {
    const { url, stop } = await startNext(bundler, {}, await cartWith(PAGES));
    try {
      // Compiling a route may reload an open page.
      for (const path of ['cart', 'logging']) await (await fetch(url + path)).text();
      await expectLogsLikeConsole(browser, `${url}cart`, `${url}logging`);
    } finally {
      await stop();
    }
  });
}

test('Next.js: the dev server runs the rerun for the drawer', async ({ page }) => {
  const { url, stop } = await startNext('turbopack', { WITH_DRAWER: '1' }, await cartWith(PAGES));
  try {
    await page.setViewportSize({ width: 1280, height: 1400 });
    await page.goto(`${url}cart`);
    await expectLinesAndLogInDrawer(page);
  } finally {
    await stop();
  }
});
