import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { attach } from '../../integrations/playwright/index.ts';
import { startAppServer } from '../harness/app-server.ts';
import { bundle, ROOT } from '../harness/bundle.ts';
import { expect } from '../harness/test.ts';

export const VIEWPORT = { width: 640, height: 560 };
export const shot = async (page) =>
  Buffer.from(await page.screenshot({ caret: 'initial', clip: { x: 0, y: 0, ...VIEWPORT } }));

const PLAYWRIGHT = join(ROOT, 'node_modules/playwright-core/lib/vite');
const FONT = readdirSync(PLAYWRIGHT, { recursive: true }).find((it) => /codicon.*\.ttf$/.test(it));

function photo(n) {
  const image = new PNG({ width: 90, height: 60 });
  for (let i = 0; i < image.data.length; i++) image.data[i] = i % 4 === 3 ? 255 : ((i * i) >> (4 + n)) % 251;
  return PNG.sync.write(image);
}

const file =
  (type, body, headers = {}) =>
  (request, response) =>
    response
      .writeHead(200, { 'content-type': type, ...headers })
      .end(typeof body === 'function' ? body(request) : body);

const ROUTES = {
  '/photo.png': file('image/png', ({ url }) => photo(Number(/n=(\d)/.exec(url)?.[1] ?? 0))),
  '/icons.ttf': file('font/ttf', readFileSync(join(PLAYWRIGHT, FONT))),
  '/sprite.svg': file(
    'image/svg+xml',
    '<svg xmlns="http://www.w3.org/2000/svg"><symbol id="square" viewBox="0 0 2 2"><path d="M0 0h2v2H0z"/></symbol></svg>',
  ),
  '/styles/site.css': `@import url(more.css) screen;
    @font-face { font-family: Icons; src: url(../icons.ttf) }
    .tiled { --tile: url('/photo.png?n=3'); background: var(--tile); background-size: 30px }
    .absent { background: url(/unused.png) }
    @media (prefers-color-scheme: dark) { body { background: #dde } }`,
  '/styles/more.css': '.imported { padding: 12px; font-size: 24px }',
  '/open.css': file('text/css', '.open { color: white }', { 'access-control-allow-origin': '*' }),
  '/closed.css': 'h1 { color: red }',
  '/page': '<h1>Another site</h1>',
};

/** Both servers, with the paths that were asked of them. */
export async function serveGallery() {
  const asked: string[] = [];
  const routes = { ...ROUTES, '/unused.png': (request, response) => (asked.push(request.url), response.end()) };
  const files = await bundle(join(ROOT, 'e2e/picture/apps/gallery.tsx'), { framework: 'react19' });
  const html = '<link rel="stylesheet" href="/styles/site.css"><div id="root"></div>';
  const [near, far] = [await startAppServer(files, { html, routes }), await startAppServer({}, { routes })];
  return { url: `${near.url}?far=${far.url}`, asked, close: () => (near.close(), far.close()) };
}

export async function untilLoaded(page) {
  await page.waitForSelector('canvas');
  await expect
    .poll(() =>
      page.evaluate(
        () =>
          [...document.images].every((it) => it.complete) &&
          [...document.querySelectorAll('link')].every((it) => it.sheet) &&
          [...document.fonts].filter((it) => it.status === 'loaded').length === 2 &&
          document.querySelector('use').getBBox().width > 0 &&
          performance.getEntriesByName(`${location.origin}/photo.png?n=3`).length > 0,
      ),
    )
    .toBe(true);
}

/** Records the load and three clicks, the last under another colour scheme, and stops the servers. */
export async function recordGallery(page, path: string, hash = '') {
  const server = await serveGallery();
  const strata = await attach(page);
  await page.setViewportSize(VIEWPORT);
  await page.goto(server.url + hash);
  const moments = [];
  for (const name of ['', 'Next', 'Dismiss', 'Next']) {
    if (moments.length === 3) await page.emulateMedia({ colorScheme: 'dark' });
    if (name) await page.getByRole('button', { name }).click();
    await untilLoaded(page);
    moments.push({ step: await strata.step(), picture: await shot(page) });
  }
  await strata.save(path);
  server.close();
  expect(server.asked, 'what the page never loaded').toEqual([]);
  return moments;
}
