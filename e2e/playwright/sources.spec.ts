import type { Page } from '@playwright/test';
import { attach } from 'strata-devtools/playwright';
import type { Site } from '../../core/history/model.ts';
import { SourceResolver } from '../../core/source/resolver.ts';
import { SESSIONS, type Strata } from '../../integrations/playwright/strata.ts';
import { bundle, ROOT } from '../harness/bundle.ts';
import { expect, test } from '../harness/test.ts';

const SHOP = 'e2e/playwright/apps/shop.tsx';
const framework = 'preact11';
const files = () => bundle(`${ROOT}/${SHOP}`, { framework });

async function sourceOfAdding(page: Page, strata: Strata) {
  await page.getByRole('button', { name: 'Add' }).click();
  return (await strata.events('kind:mutation'))[0]!.source;
}

/** Where the cells were made, as a panel would find out: through the page. */
async function readThroughPage(strata: Strata) {
  await strata.step();
  const { client } = SESSIONS.get(strata)!;
  const sites = [...client.tree.cells.values()].flatMap(({ site }): Site[] =>
    site?.stack ? [{ stack: site.stack }] : [],
  );
  await new SourceResolver({
    read: (url) => client.request({ type: 'readSource', url }),
    scripts: () => client.request({ type: 'scripts' }),
  }).resolve(sites);
  return sites.map(({ origin }) => `${origin?.variable}:${origin?.line}`);
}

test('a map that only a header names is read', async ({ page, serve }) => {
  const script = (await files())['app.js']!.replace(/\/\/# sourceMappingURL.*/, '');
  const headers = { 'content-type': 'text/javascript', sourcemap: 'app.js.map' };
  const routes = { '/app.js': (_, response) => response.writeHead(200, headers).end(script) };
  const strata = await attach(page);
  await page.goto(await serve(SHOP, { framework, routes }));
  expect(await sourceOfAdding(page, strata)).toBe(`${SHOP}:39`);
});

for (const [control, apply] of Object.entries({
  "a page's route": (page: Page) => page.route('**/*.map', (route) => route.abort()),
  "a context's route": (page: Page) => page.context().route('**/*', (route) => route.abort()),
  'going offline': (page: Page) => page.context().setOffline(true),
})) {
  test(`no map is fetched past ${control}`, async ({ page, serve }) => {
    const asked: string[] = [];
    const routes = { '/app.js.map': (request, response) => (asked.push(request.url), response.end()) };
    const strata = await attach(page);
    await page.goto(await serve(SHOP, { framework, routes }));
    await apply(page);
    expect(await sourceOfAdding(page, strata)).toMatch(/^app\.js:\d+$/);
    expect(asked).toEqual([]);
  });
}

test('the page names a script in a document that is not cached, with no request and no complaint', async ({
  page,
  serve,
}) => {
  const script = (await files())['app.js']!.replace(/\/\/# sourceMappingURL.*/, '');
  const html = `<!doctype html>\n<html>\n<script>void 0</script>\n<div id="root"></div><script type="module">${script}</script>`;
  const strata = await attach(page);
  await page.goto(await serve(SHOP, { framework, html, headers: { 'cache-control': 'no-store' } }));
  const noticed: string[] = [];
  page.on('request', (request) => noticed.push(request.url()));
  page.on('console', (message) => noticed.push(message.text()));
  const line = html.split('\n').findIndex((it) => it.includes('[count, setCount]')) + 1;
  expect(await readThroughPage(strata)).toContain(`count:${line}`);
  expect(noticed).toEqual([]);
});

test('with the cache off, the page takes no name from a script that was edited since it ran', async ({
  page,
  serve,
}) => {
  let script = (await files())['app.js']!.replace(/\/\/# sourceMappingURL.*/, '');
  const headers = { 'content-type': 'text/javascript; charset=utf-8', 'cache-control': 'no-store' };
  const routes = { '/app.js': (_, response) => response.writeHead(200, headers).end(script) };
  const strata = await attach(page);
  await page.goto(await serve(SHOP, { framework, routes }));
  expect((await readThroughPage(strata)).join()).toContain('count:');

  // Of the same length, so that the size tells nothing.
  script = script.replace('[count, setCount]', '[other, setCount]');
  expect(new Set(await readThroughPage(strata))).toEqual(new Set(['undefined:0']));
});
