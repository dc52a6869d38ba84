import { expect, test } from 'vitest';
import { ask } from '../client/ask.ts';
import { capture, step, view } from '../filter/fixtures/shop.ts';
import { parseFilter } from '../filter/parse.ts';
import { History } from '../history/history.ts';
import { Client } from '../client/client.ts';
import { serveRecording } from '../recording/serve.ts';
import { revive } from '../value/revive.ts';
import { createSnapshot } from '../value/snapshot.ts';
import { askEnvironment } from './environment.ts';
import { describeEvents, findEvents } from './events.ts';
import { publishEnvironment, publishEvent } from './published.ts';

const LONG = Array.from({ length: 2000 }, (_, i) => i);
const signal = (id) => createSnapshot('cell', 'Signal', 0, String(id));
const cell = (id, value) => ({ id, owner: 0, kind: 'signal', name: `signal${id}`, value });

/** A provided signal holds a long list, whose last item is a second signal. That one changes in steps 2 and 3. */
async function openClient() {
  const list = { ...createSnapshot('array', '', LONG.length + 1), items: [...LONG, signal(2)] };
  const history = new History();
  history.append(
    step(1, {
      keys: [{ id: 1, kind: 'context', name: 'Data', value: undefined }],
      cells: [cell(1, list), cell(2, 'first')],
      views: [view(1, 0, 'App', { provides: [{ key: 1, value: signal(1) }] }), view(2, 1, 'Reader')],
    }),
  );
  const event = { id: 1, kind: 'environment', name: 'Data', key: 1, before: signal(2), after: signal(2) };
  history.append(step(2, { cells: [cell(2, 'second')] }, [event]));
  history.append(step(3, { cells: [cell(2, capture(LONG))] }));
  const client = new Client(serveRecording({ history, url: '', frameworks: [], notices: [] }));
  await client.sync();
  return client;
}

test('signals inside signals are fetched whole', async () => {
  const client = await openClient();
  const [entry] = publishEnvironment(await askEnvironment(client, client.tree.views.get(2), parseFilter('')), revive);
  expect(entry.value).toEqual([...LONG, LONG]);
});

test("a signal in an event has the value that it had at the event's step", async () => {
  const client = await openClient();
  const events = await ask(client, (at) => describeEvents(at, findEvents(at, parseFilter(''))));
  expect(events).toMatchObject([{ before: 'first', after: 'second' }]);
});

test('queries that move the tree to other steps can run side by side', async () => {
  const client = await openClient();
  await client.perform({ type: 'travel', step: 2 });
  const [{ keys }, events] = await Promise.all([
    askEnvironment(client, client.tree.views.get(2), parseFilter('')),
    ask(client, (at) => describeEvents(at, findEvents(at, parseFilter('')))),
  ]);
  expect([revive(keys[0].value).at(-1), events[0].before]).toEqual(['second', 'first']);
});

test('a large value is built only when it is read, and once', () => {
  const rows = Array.from({ length: 1_000 }, (_, id) => ({ id }));
  const built = [];
  const present = (value) => (built.push(value.size), revive(value));
  const event = publishEvent({ before: capture([1]), after: capture(rows) }, present);
  expect(built).toEqual([1]);
  expect(event).toEqual({ before: [1], after: rows });
  expect(event.after).toBe(event.after);
  expect(built).toEqual([1, 1_000]);
});
