import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { step } from '../filter/fixtures/shop.ts';
import { History } from './history.ts';
import { play } from './playback.ts';
import { Client } from '../client/client.ts';
import { serveRecording } from '../recording/serve.ts';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

/** A client of steps at these times, and each step that it goes on to show, with the time. */
async function playerOf(times, notices = []) {
  const history = new History();
  times.forEach((time, i) => history.append({ ...step(i + 1, {}), time }));
  const client = new Client(serveRecording({ history, notices, url: '', frameworks: [], savedAt: '' }));
  await client.perform({ type: 'travel', step: 0 });
  const shown = new Map();
  client.subscribe({ onChange: () => shown.has(client.step) || shown.set(client.step, Date.now()) });
  return { client, shown };
}

test('steps are shown at the recorded pace times the speed, and a long wait is cut to a second', async () => {
  const { client, shown } = await playerOf([100, 300, 60_000, 60_400]);
  const playing = play(client, { speed: 2 });
  await vi.runAllTimersAsync();
  await playing;
  expect([...shown]).toEqual([
    [0, 0],
    [1, 0],
    [2, 100],
    [3, 600],
    [4, 800],
  ]);
  expect(client.status).toMatchObject({ mode: 'past', step: 4 });
});

test('aborting pauses at the step shown', async () => {
  const { client } = await playerOf([100, 200, 300]);
  const controller = new AbortController();
  const playing = play(client, { from: 1, signal: controller.signal });
  await vi.advanceTimersByTimeAsync(150);
  expect(client.status).toMatchObject({ mode: 'replaying', step: 2 });
  controller.abort();
  await playing;
  expect(client.status).toMatchObject({ mode: 'past', step: 2 });
});

test('playback ends when someone else travels', async () => {
  const { client } = await playerOf([100, 200, 300]);
  const playing = play(client, { from: 1 });
  await vi.advanceTimersByTimeAsync(50);
  await client.perform({ type: 'travel', step: 0 });
  await vi.runAllTimersAsync();
  await playing;
  expect(client.step).toBe(0);
});

test('what could not be restored is reported once, with its first step', async () => {
  const misfit = { topic: 'travel', text: 'Cart has no "count"' };
  const { client } = await playerOf([1, 2, 3], [misfit, { topic: 'limit', text: 'cut' }]);
  expect(await play(client, { from: 2, speed: Infinity })).toEqual([{ ...misfit, step: 2 }]);
});

test.each([
  [{ from: 9 }, 'There is no step 9'],
  [{ from: 2, to: 1 }, 'step 2 comes after step 1'],
  [{ speed: 0 }, 'above 0'],
  [{ speed: NaN }, 'above 0'],
])('%o is refused', async (options, message) => {
  await expect(play((await playerOf([1, 2])).client, options)).rejects.toThrow(message);
});
