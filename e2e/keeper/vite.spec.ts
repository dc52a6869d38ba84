import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import preact from '@preact/preset-vite';
import { strata } from 'strata-devtools/vite';
import { WebSocket as NodeSocket } from 'ws';
import { openRecording } from '../../core/recording/open.ts';
import { ROOT } from '../harness/bundle.ts';
import { expect, test } from '../harness/test.ts';
import { drawerOf, startVite } from '../vite/dev-server.ts';
import { expectFailedSave, failToSave, headsIn, leaveBy, ROUTES } from './orders.ts';

let vite: Awaited<ReturnType<typeof startVite>>;

const api = {
  name: 'api',
  configureServer({ middlewares }) {
    middlewares.use((request, response, next) => (ROUTES[request.url] ?? (() => next()))(request, response));
  },
};
const startOrders = () =>
  startVite({
    root: join(ROOT, 'e2e/keeper/apps'),
    cacheDir: join(ROOT, `.cache/vite-keeper-${process.env.TEST_PARALLEL_INDEX}`),
    plugins: [preact(), strata(), api],
  });
const noteOf = (url) => join(ROOT, `node_modules/.strata/keeper-${new URL(url).port}.json`);

async function open(page) {
  await page.goto(vite.url);
  await page.evaluate(() => window[Symbol.for('strata:keeper')]());
}

test.use({ viewport: { width: 1280, height: 1100 } });
test.beforeAll(async () => {
  vite = await startOrders();
});
test.afterAll(() => vite.close());

test('the drawer, opened after a click got a 500 and the app reloaded, shows, saves and clears that load', async ({
  page,
}) => {
  const { button, panel } = drawerOf(page);
  await open(page);
  await failToSave(page);
  expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
  await button.click();
  await expectFailedSave(panel.frame);

  const download = page.waitForEvent('download');
  await panel.frame.getByRole('button', { name: 'Save recording' }).click();
  await panel.frame.getByRole('button', { name: 'Save', exact: true }).click();
  const { loads } = await openRecording(await readFile(await (await download).path()));
  expect(loads.map(({ tape }) => tape.exchanges.map(({ status }) => status))).toEqual([[500], []]);
  await page.keyboard.press('Escape');

  await panel.clicks.first().click();
  await panel.frame.getByLabel('Speed').selectOption('16');
  await panel.frame.getByRole('button', { name: 'Replay in the page' }).click();
  await expect(page.getByText('The ledger is locked')).toBeVisible();
  await panel.frame.getByRole('button', { name: 'Clear history' }).click();
  await expect(headsIn(panel.frame)).toHaveText([/^History starts/]);
});

test('a large last step arrives whole, a page that Strata is not in is named, and another tab has its own loads', async ({
  page,
  context,
}) => {
  await open(page);
  await leaveBy(page, 'List and leave');
  await page.evaluate(() => window[Symbol.for('strata:keeper')]());
  await leaveBy(page, 'Help');
  await page.goBack();
  const { button, panel } = drawerOf(page);
  await button.click();
  await expect(headsIn(panel.frame)).toHaveText([
    /\/ opened$/,
    /\/ reloaded, after click "List and leave"$/,
    /\/help\.txt by a link, after click "Help"$/,
    /Strata did not run in it/,
    /\/ by Back$/,
  ]);

  const other = await context.newPage();
  await open(other);
  await drawerOf(other).button.click();
  await expect(drawerOf(other).panel.row('Orders')).toBeVisible();
  await expect(headsIn(drawerOf(other).panel.frame)).toHaveText(['History starts']);
});

test('the keeper answers its token, and neither a caller without it nor a page of another origin', async ({
  page,
  serve,
}) => {
  await open(page);
  await failToSave(page);
  expect((await stat(noteOf(vite.url))).mode & 0o777).toBe(0o600);
  const { url, token } = JSON.parse(await readFile(noteOf(vite.url), 'utf8'));
  const ask = (query, headers, question?) => {
    const socket = new NodeSocket(url + query, { headers });
    socket.on('open', () => question && socket.send(JSON.stringify(question)));
    const refusal = once(socket, 'close').then(([, reason]) => String(reason));
    return Promise.race([once(socket, 'message').then(([data]) => JSON.parse(data)), refusal])
      .catch((error) => error.message)
      .finally(() => socket.terminate());
  };
  const authorization = `Bearer ${token}`;
  const tab = (await ask('?as=tabs', { authorization })).at(-1).key;
  const reader = `?as=reader&tab=${tab}`;
  const question = { frame: '', has: {} };
  expect(JSON.stringify(await ask(reader, { authorization }, question))).toContain('The ledger is locked');

  const forbidden = 'Unexpected server response: 403';
  expect(await ask(reader, {}, question)).toBe(forbidden);
  expect(await ask(reader, { authorization: `Bearer ${'0'.repeat(token.length)}` }, question)).toBe(forbidden);
  expect(await ask('?as=tabs', { origin: new URL(vite.url).origin })).toBe('that takes the token, or the key of a tab');
  expect(await ask(`?as=agent&tab=${tab}`, { origin: new URL(vite.url).origin })).toMatch(/^that takes the token/);
  const command = (type) => ask(`?as=agent&tab=${tab}`, { authorization }, { id: 1, command: { type } });
  expect(await command('arrival')).toMatchObject({ result: { url: vite.url } });
  expect(await command('clear')).toBe('a program can only read a tab');

  await page.goto(await serve('e2e/harness/apps/counter.tsx', { framework: 'preact11' }));
  const outcome = (address) =>
    new Promise((resolve) =>
      Object.assign(new WebSocket(address), { onopen: () => resolve('open'), onerror: () => resolve('refused') }),
    );
  expect(await page.evaluate(outcome, url + reader)).toBe('refused');
});

test('the token goes when its server closes', async () => {
  const other = await startOrders();
  await expect.poll(() => existsSync(noteOf(other.url))).toBe(true);
  await other.close();
  expect(existsSync(noteOf(other.url))).toBe(false);
});
