import { expect, test } from 'vitest';
import { packHistory } from '../history/fixtures.ts';
import { History } from '../history/history.ts';
import { historyIn } from '../protocol/batch-codec.ts';
import { Client, IDLE } from '../client/client.ts';
import { partsOf, RECORDS_PER_BATCH } from '../protocol/history-parts.ts';
import { ServerConnection } from '../protocol/server.ts';
import { contentsOf } from './contents.ts';
import { Script } from './fixtures/script.ts';
import { loadRecording } from './load.ts';

const shared = { rows: [1, 2, 3] };
const script = new Script({ list: shared });
for (let i = 0; i < RECORDS_PER_BATCH; i++) script.event('effect', 'sync');
script.commit().set('list', { was: shared });
const { history } = script.commit();

function connect() {
  const loaded = [];
  const handlers = { load: (command) => void loaded.push(command) };
  let connection;
  const transport = {
    start(listener) {
      const served = { history: new History(), epoch: 'a', handlers, status: () => IDLE };
      connection = new ServerConnection(served, (text) => listener.onMessage(text));
      listener.onOpen();
      return () => {};
    },
    send: (text) => connection.receive(text),
  };
  return { client: new Client(transport, { scheduleSync() {} }), loaded };
}

const asText = (it) => JSON.stringify(packHistory(it));

test('a long history arrives in parts, whole, and still shares its values', async () => {
  const { client, loaded } = connect();
  expect([...partsOf(history.checkpoint(), history.steps)]).toHaveLength(2);
  await loadRecording(client, contentsOf(history), ['pictures']);
  expect([asText(historyIn(loaded[0].recording)) === asText(history), loaded[0].pictures]).toEqual([
    true,
    ['pictures'],
  ]);
});

test('a part that cannot be read takes those before it along', async () => {
  const { client, loaded } = connect();
  const [first, second] = partsOf(history.checkpoint(), history.steps);
  await client.request({ type: 'loadPart', part: first });
  await expect(client.request({ type: 'loadPart', part: { steps: 7 } })).rejects.toThrow('must be a list');
  await expect(client.request({ type: 'loadPart', part: second })).rejects.toThrow('the checkpoint is missing');
  await expect(client.request({ type: 'load' })).rejects.toThrow('no part of a history has come');
  expect(loaded).toEqual([]);
});
