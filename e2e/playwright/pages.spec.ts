import { attach, expect } from 'strata-devtools/playwright';
import { bundle, ROOT } from '../harness/bundle.ts';
import { test } from '../harness/test.ts';
import { add, failureOf, SHOP } from './shop.ts';

// These use `attach` alone, without the fixture.
const framework = 'react19';

test('the handle follows navigations, also one that begins during a call', async ({ page, serve }) => {
  const strata = await attach(page);
  const cart = strata.view('Cart');
  await page.goto(await serve(SHOP, { framework }));
  await add(page);
  await expect(cart).toHaveState({ count: 1 });
  const waiting = expect(cart).toHaveState({ count: 0 });
  await page.goto(await serve(SHOP, { framework: 'preact10' }));
  await waiting;
  expect(await strata.events('kind:mutation')).toEqual([]);
  expect((await strata.status()).frameworks).toMatchObject([{ version: expect.stringMatching(/^10/) }]);
});

test('each frame has its own history, whatever its origin', async ({ page, serve }) => {
  const foreign = (await serve(SHOP, { framework })).replace('127.0.0.1', 'localhost');
  const strata = await attach(page);
  await page.goto(await serve(SHOP, { framework, html: `<div id="root"></div><iframe src="${foreign}"></iframe>` }));
  const frame = page.frameLocator('iframe');
  await add(frame);
  const inner = await strata.frame(frame);
  await expect(inner.view('Cart')).toHaveState({ count: 1 });
  await expect(strata.view('Cart')).toHaveState({ count: 0 });
  await expect(await inner.view('Item').locator()).toHaveText('tea');
  await expect(await strata.viewOf(frame.getByText('tea'))).toHaveProps({ name: 'tea' });
  expect(await strata.frame(page.frames()[1])).toBe(inner);
});

for (const rel of ['opener', 'noopener']) {
  test(`a popup with rel=${rel} is recorded from its first script`, async ({ page, serve }) => {
    await attach(page);
    const html = `<a href="/popup" target="_blank" rel="${rel}">Pop</a><div id="root"></div>`;
    await page.goto(await serve(SHOP, { framework, html }));
    const [popup] = await Promise.all([page.context().waitForEvent('page'), page.getByText('Pop').click()]);
    await add(popup);
    const strata = await attach(popup);
    expect(await strata.events('kind:mutation')).toMatchObject([{ name: 'count', after: 1 }]);
  });
}

test('another page of the context is left alone, and attaching too late says so', async ({ page, context, serve }) => {
  await attach(page);
  const other = await context.newPage();
  await other.goto(await serve(SHOP, { framework }));
  const late = await attach(other, { timeout: 1 });
  expect(await failureOf(late.tree())).toContain('Call attach(page) first, then page.goto().');
});

test('under a strict CSP, names come from source maps and the page requests nothing', async ({ page, serve }) => {
  const policy = "default-src 'none'; script-src 'self'; require-trusted-types-for 'script'";
  const strata = await attach(page);
  await page.goto(await serve(SHOP, { framework, headers: { 'content-security-policy': policy } }));
  const noticed = [];
  page.on('request', (request) => noticed.push(request.url()));
  page.on('console', (message) => noticed.push(message.text()));
  await expect(strata.view('Cart')).toHaveState({ count: 0 });
  await expect(await strata.view('Drawer').locator()).toHaveText('Open');
  expect(noticed).toEqual([]);
});

test('an app that only page.route serves gets its names too', async ({ page, serve }) => {
  const files = await bundle(`${ROOT}/${SHOP}`, { framework });
  const url = await serve(SHOP, { framework, routes: { '/app.js.map': (request) => request.destroy() } });
  await page.route('**/app.js*', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: files[route.request().url().split('/').at(-1)] }),
  );
  const strata = await attach(page);
  await page.goto(url);
  await add(page);
  expect(await strata.events('kind:mutation')).toMatchObject([{ name: 'count', source: `${SHOP}:39` }]);
});

test('an app can be read while its document is still streaming', async ({ page, serve }) => {
  const html =
    '<!doctype html><div id="root"></div><script>void 0</script><script async type="module" src="/app.js"></script>';
  const stream = (_, response) => response.writeHead(200, { 'content-type': 'text/html' }).write(html);
  const strata = await attach(page);
  await page.goto(await serve(SHOP, { framework, routes: { '/': stream } }), { waitUntil: 'commit' });
  await expect(strata.view('Cart')).toHaveState({ count: 0 });
});

for (const [order, framework] of [
  ['before', 'preact11'],
  ['after', 'react19'],
] as const) {
  test(`${framework}: reading and travel work with a paused clock installed ${order} attach`, async ({
    page,
    serve,
  }) => {
    if (order === 'after') await attach(page);
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(3_600_000);
    const strata = await attach(page);
    await page.goto(await serve(SHOP, { framework }));
    await expect(strata.view('Cart')).toHaveState({ count: 0 });
    const start = await strata.step();
    await add(page);
    await expect(strata.view('Cart')).toHaveState({ count: 1 });
    await strata.travel(start);
    expect(await page.getByRole('status').textContent()).toBe('0');
  });
}

test('a command that a navigation cuts short is not repeated in the next page', async ({ page, serve }) => {
  const strata = await attach(page);
  await page.goto(await serve(SHOP, { framework }));
  await page.evaluate(() => {
    const connect = window.__STRATA__.connect;
    window.__STRATA__.connect = (send) => {
      const connection = connect(send);
      return { receive: (text) => (text.includes('"edit"') ? location.reload() : connection.receive(text)) };
    };
  });
  expect(await failureOf(strata.view('Cart').setState('count', 2))).toContain('The page navigated or closed');
  await expect(strata.view('Cart')).toHaveState({ count: 0 });
});

test('a call on a closed page fails at once', async ({ page, serve }) => {
  const strata = await attach(page, { timeout: 0 });
  await page.goto(await serve(SHOP, { framework }));
  await strata.tree();
  await page.close();
  expect(await failureOf(strata.tree())).toContain('closed');
});
