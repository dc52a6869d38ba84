import fc from 'fast-check';
import { expect, test } from 'vitest';
import { step, view } from '../filter/fixtures/shop.ts';
import { History } from '../history/history.ts';
import { Capturer } from '../value/capture.ts';
import { revive } from '../value/revive.ts';
import { Client, IDLE } from './client.ts';
import { DisconnectedError } from './requests.ts';
import { RECORDS_PER_BATCH } from '../protocol/history-parts.ts';
import { ServerConnection } from '../protocol/server.ts';

function connect({ tamper = (text) => text, glimpses = false, asksAhead = false } = {}) {
  const served = { history: new History(), epoch: 'a', handlers: {}, status: () => IDLE };
  const capturer = new Capturer();
  const sent = [];
  let listener;
  let connection;
  const open = () => {
    connection = new ServerConnection(served, (text) => {
      sent.push(text);
      queueMicrotask(() => listener.onMessage(tamper(text)));
    });
    listener.onOpen();
  };
  const transport = { start: (it) => ((listener = it), () => {}), send: (text) => connection.receive(text) };
  const client = new Client(transport, { scheduleSync() {}, glimpses, asksAhead });
  open();
  const write = (raw) => {
    const value = capturer.capture(raw, served.history.head.cells.get(1)?.value);
    const cells = [{ id: 1, after: { id: 1, owner: 0, kind: 'signal', name: 'it', value } }];
    served.history.append({
      number: served.history.last + 1,
      time: 0,
      views: [],
      cells,
      keys: [],
      events: [],
      endings: [],
    });
    connection.notifyChanged();
  };
  const valueAt = (step) => client.history.treeAt(step).cells.get(1).value;
  return { served, client, sent, write, valueAt, open, close: () => listener.onClose(), post: transport.send };
}

test('a large value stays in the page until it is asked for, and then only its changes cross', async () => {
  const { client, sent, write, valueAt } = connect();
  const rows = Array.from({ length: 50_000 }, (_, id) => ({ id }));
  write(rows);
  await client.sync();
  expect(sent.join('').length).toBeLessThan(50_000);
  await client.load([valueAt(1)]);
  expect(revive(valueAt(1))).toEqual(rows);

  sent.length = 0;
  write(rows.with(9, { id: 'new' }));
  await client.sync();
  expect(sent.join('').length).toBeLessThan(2_000);
  expect(revive(valueAt(2))).toEqual(rows.with(9, { id: 'new' }));
});

function withLongHistory(options) {
  const link = connect({ asksAhead: true, ...options });
  const events = (number) =>
    Array.from({ length: RECORDS_PER_BATCH }, (_, i) => ({ id: number * 1e5 + i, kind: 'effect', name: 'it' }));
  for (let number = 1; number <= 4; number++) link.served.history.append(step(number, {}, events(number)));
  return link;
}

test('a client that asks ahead has the next batch written before it reads one, and gets each step once', async () => {
  const { client, sent } = withLongHistory();
  const written = [];
  client.subscribe({ onChange: () => written.push([client.history.last, sent.length]) });
  await client.sync();
  expect(written[1]).toEqual([2, 3]);
  expect(written.map(([last]) => last)).toEqual([1, 2, 3, 4, 4]);
});

test('a batch that was asked for ahead is not built on one that could not be read', async () => {
  let isDamaging = true;
  const tamper = (text) => (isDamaging ? text.replace('{"number":2,', '{"number":"2",') : text);
  const { client } = withLongHistory({ tamper });
  await expect(client.sync()).rejects.toThrow('must be a whole number');
  isDamaging = false;
  await client.sync();
  expect([client.history.last, client.history.events().length, client.fault]).toEqual([
    4,
    4 * RECORDS_PER_BATCH,
    undefined,
  ]);
});

test.each(['', '"protocol":99,'])('an agent of another release is named as the cause: %j', async (protocol) => {
  const { client } = connect({
    tamper: (text) => text.replace(/"protocol":\d+,/, protocol).replace('"live"', '"new"'),
  });
  await expect(client.sync()).rejects.toThrow(/^This page is recorded by another release of Strata/);
  expect(client.fault).toContain('Update strata-devtools and the extension');
});

test('the first views of a large tree come ahead of the history, but only to a client that has none', async () => {
  const { served, client, open } = connect({ glimpses: true });
  const views = Array.from({ length: 6_000 }, (_, i) => view(i + 1, Math.min(i, 1), 'Row'));
  served.history.append(step(1, { views }));
  const seen = [];
  client.subscribe({ onChange: () => seen.push([client.tree.views.size, client.glimpseOf]) });
  await client.sync();
  expect(seen.splice(0)).toEqual([
    [200, 6_000],
    [6_000, undefined],
  ]);
  open();
  await client.sync();
  expect(seen.every(([size]) => size === 6_000)).toBe(true);
});

test('a slow client is told once, and starts from the checkpoint if its steps have been folded', async () => {
  const { served, client, sent, write, valueAt } = connect();
  await client.sync();
  sent.length = 0;
  for (let i = 1; i <= 100; i++) write(i);
  expect(sent).toEqual(['{"type":"changed"}']);
  served.history.foldTo(90);
  await client.sync();
  expect([client.history.first, client.history.last, valueAt(90), valueAt(100)]).toEqual([90, 100, 90, 100]);
});

test('after a reconnection no step is missing or doubled', async () => {
  const { client, write, valueAt, open, close } = connect();
  write('a');
  await client.sync();
  close();
  write('b');
  await expect(client.sync()).rejects.toThrow(DisconnectedError);
  open();
  await client.sync();
  expect(client.history.steps.map(({ number }) => valueAt(number))).toEqual(['a', 'b']);
});

test('a long history arrives in several messages', async () => {
  const { client, sent, write } = connect();
  for (let i = 0; i < 25_000; i++) write(i);
  await client.sync();
  expect([sent.length, client.history.last]).toEqual([3, 25_000]);
});

function damage(json, path, replacement) {
  if (path.length === 0 || typeof json !== 'object' || json === null) return replacement;
  const keys = Object.keys(json);
  const key = keys[path[0] % keys.length];
  if (key !== undefined) json[key] = damage(json[key], path.slice(1), replacement);
  return json;
}

test('a damaged answer is reported or harmless, and the next good one mends the copy', async () => {
  const faults = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(), { minLength: 1, maxLength: 7 }), fc.jsonValue(), async (path, replacement) => {
      let isDamaging = true;
      const tamper = (text) => {
        const message = JSON.parse(text);
        if (!isDamaging || !message.result) return text;
        const part = path.length > 2 ? message.result.batch : message.result;
        damage(part, path, replacement);
        return JSON.stringify(message);
      };
      const { client, write, valueAt } = connect({ tamper });
      write({ list: [1n, new Map()] });
      const error = await client.sync().catch((it) => it);
      isDamaging = false;
      if (!error) return;
      faults.add(client.fault);
      expect(error.message).toMatch(/^The page sent a message that cannot be read: \S/);
      await client.sync();
      expect([client.fault, revive(valueAt(1))]).toEqual([undefined, { list: [1n, new Map()] }]);
    }),
    { seed: 24, numRuns: 500 },
  );
  expect(faults.size).toBeGreaterThan(10);
});

test('the server answers a malformed command with an error, and ignores what has no id', () => {
  const { post, sent } = connect();
  for (const text of ['', '{', 'null', '{"command":{}}']) post(text);
  expect(sent).toEqual([]);
  fc.assert(
    fc.property(fc.jsonValue(), (command) => {
      post(JSON.stringify({ id: 7, command }));
      expect(JSON.parse(sent.pop())).toEqual({ type: 'error', id: 7, message: expect.stringMatching(/^Invalid/) });
    }),
    { seed: 25, numRuns: 200 },
  );
});
