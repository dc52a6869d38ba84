import { once } from 'node:events';
import { WebSocketServer } from 'ws';
import { attach } from '../../integrations/playwright/index.ts';
import { BOTH, expect, gate, test } from './fixture.ts';

const routes = { '/gate': gate().route, '/broken': (request: any) => request.socket.destroy() };
const SOURCE = expect.stringMatching(/scenarios\.tsx:\d+$/) as any;

for (const framework of BOTH) {
  test.describe(framework, () => {
    test('a request ends as finished, failed or cancelled', async ({ open }) => {
      const { chain, click, event } = await open('scenarios', framework, { routes });
      await click('Missing');
      await event({ name: 'GET /api/missing?status=404', outcome: 'failed', status: '404', source: SOURCE });
      await click('Broken');
      await event({ name: 'GET /broken', outcome: 'failed', status: 'Failed to fetch' });
      expect(await chain({ after: 'offline' })).toEqual(['click "Broken"', 'GET /broken', 'result']);
      await click('Abort');
      await event({ tag: 'fetch', name: 'GET /gate?q=never', outcome: 'cancelled' });
      await event({ after: 'AbortError' });
      await click('Xhr');
      await event({ tag: 'xhr', outcome: 'finished', status: '200', view: 'Scenarios', source: SOURCE });
      await click('Abort xhr');
      await event({ tag: 'xhr', outcome: 'cancelled' });
      await click('Beacon');
      await event({ tag: 'beacon', name: 'POST /api/beacon', outcome: 'finished', source: SOURCE });
    });

    test("a socket's messages are recorded both ways", async ({ open, page }) => {
      const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
      server.on('connection', (socket) => socket.on('message', () => socket.send('pong')));
      await once(server, 'listening');
      try {
        const { port } = server.address() as any;
        const { chain, click, event } = await open('scenarios', framework);
        await page.evaluate((it) => history.replaceState(null, '', `?port=${it}`), port);
        await click('Socket');
        const connection = `WebSocket ws://127.0.0.1:${port}/live`;
        expect(await chain({ after: 'pong' })).toEqual(['click "Socket"', connection, 'receive pong', 'result']);
        expect(await chain({ tag: 'send', source: SOURCE })).toEqual(['click "Socket"', connection, 'send ping']);
        await event({ name: connection, outcome: 'finished', status: '1000' });
      } finally {
        server.close();
      }
    });

    test('storage writes are recorded, and one that fails still throws', async ({ open }) => {
      const { strata, chain, click, event } = await open('scenarios', framework);
      await click('Store');
      expect((await strata.events()).filter((it) => it.tag === 'storage')).toMatchObject([
        { name: 'localStorage.setItem cart', detail: { value: '["tea"]' }, outcome: 'finished', source: SOURCE },
        { name: 'sessionStorage.removeItem draft' },
        { name: 'cookie theme' },
      ]);
      await click('Overflow');
      await event({ name: 'localStorage.setItem huge', outcome: 'failed', status: 'QuotaExceededError' });
      await event({ after: 'QuotaExceededError' });
      await click('Database');
      expect(await chain({ after: 'stored' })).toEqual(['indexedDB.put orders', 'result']);
    });

    test('each navigation is recorded once, with what follows from it', async ({ open, page }) => {
      const { strata, chain, click, event } = await open('scenarios', framework);
      await click('Push');
      await event({ tag: 'push', source: SOURCE, detail: { from: '/', to: '/orders?page=2' } });
      await click('Back');
      expect(await chain({ after: 'at /' })).toEqual(['click "Back"', '~navigate /', 'result']);
      await page.goForward();
      expect(await chain({ after: 'at /orders' })).toEqual(['navigate /orders?page=2', 'result']);
      await click('Hash');
      expect(await chain({ name: 'navigate /orders?page=2#top' })).toHaveLength(2);
      await page.evaluate(() => document.body.insertAdjacentHTML('afterbegin', '<a href="#end">End</a>'));
      await page.getByRole('link', { name: 'End' }).click();
      expect(await chain({ name: 'navigate /orders?page=2#end' })).toEqual([
        'click "End"',
        'navigate /orders?page=2#end',
      ]);
      expect(await strata.events('kind:navigation')).toHaveLength(5);
    });

    test('uncaught errors and rejections are recorded, and still reported', async ({ open, page }) => {
      const reported: string[] = [];
      page.on('pageerror', (error) => reported.push(error.message));
      const { chain, click } = await open('scenarios', framework, { routes });
      await click('Throw');
      expect(await chain({ tag: 'uncaught', source: SOURCE })).toEqual(['click "Throw"', 'RangeError: too many']);
      await click('Reject');
      expect(await chain({ tag: 'rejection' })).toEqual([
        'click "Reject"',
        'GET /broken',
        'TypeError: Failed to fetch',
      ]);
      await page.evaluate('void Promise.reject("no reason")');
      expect(await chain({ name: 'no reason' })).toEqual(['no reason']);
      expect(reported).toEqual(['too many', 'Failed to fetch', 'no reason']);
    });
  });
}

test('credentials in a request are masked in its event, and reach the server whole', async ({ open, page }) => {
  const { click, event } = await open('scenarios', 'preact11');
  const [request] = await Promise.all([page.waitForRequest('**/api/me?*'), click('Sign request')]);
  expect(request.headers().authorization).toBe('Bearer header-token');
  expect(await event({ kind: 'request' })).toMatchObject({
    name: 'GET /api/me?access_token=•••&page=1',
    detail: { headers: { Authorization: '•••' } },
  });
});

test('a page with no framework keeps its own promises, and records no input', async ({ page, serve }) => {
  const html = '<html><button onclick="setTimeout(() => (document.title = `done`))">Go</button></html>';
  const strata = await attach(page);
  await page.goto(await serve('e2e/causes/apps/cart.tsx', { framework: 'preact11', html }));
  await page.getByRole('button').click();
  await expect(page).toHaveTitle('done');
  expect(await strata.events()).toEqual([]);
  // A proxy's text has no name.
  expect(await page.evaluate('String(Promise.prototype.then)')).toContain('function then');
});
