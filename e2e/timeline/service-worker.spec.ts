import { attach } from '../../integrations/playwright/index.ts';
import { expect, openApp, openPanel, test } from '../panel/panel-page.ts';

const WORKER = `
  const seen = [];
  addEventListener('activate', (event) => event.waitUntil(clients.claim()));
  addEventListener('fetch', (event) => {
    const { pathname } = new URL(event.request.url);
    if (pathname === '/seen') event.respondWith(Response.json(seen));
    else seen.push(pathname);
  });`;

test("reading the app's sources does not go through its service worker", async ({ page, serve }) => {
  await openApp(
    page,
    await serve('e2e/timeline/apps/cart.tsx', { framework: 'preact11', routes: { '/worker.js': WORKER } }),
  );
  await page.evaluate(async () => {
    const controlled = new Promise((resolve) => navigator.serviceWorker.addEventListener('controllerchange', resolve));
    await navigator.serviceWorker.register('/worker.js');
    await controlled;
  });
  const panel = await openPanel(page);
  await expect(panel.details).toContainText(/cart\.tsx:\d+/);
  const seen = await page.evaluate(async () => (await fetch('/seen')).json());
  expect(seen.filter((path) => !path.startsWith('/__panel__/') && path !== '/favicon.ico')).toEqual([]);
});

test("the lines in a tool's console group are not the app's", async ({ page, serve }) => {
  const strata = await attach(page);
  await page.goto(await serve('e2e/timeline/apps/cart.tsx', { framework: 'preact11' }));
  await page.evaluate(() => {
    for (const title of ['[MSW] GET /api/cart', 'Cart']) {
      console.groupCollapsed(title);
      console.log('Request', title.length);
      console.groupEnd();
    }
  });
  expect((await strata.events('kind:console')).map(({ name }) => name)).toEqual(['Request 4']);
});
