import { expect, test, vi } from 'vitest';
import { Channel, useChannel } from './index.ts';
import { mount, nextRejection } from './test-page.ts';

const Listener = ({ channel, onValue }) => useChannel(channel, onValue);

test('values sent before a view listens, or between two views, are each handled once and in order', async () => {
  const channel = new Channel('toasts');
  const log = [];
  channel.send(1);
  channel.send(2);
  const first = vi.fn((value) => log.push(`first ${value}`));
  const { show } = mount(<Listener channel={channel} onValue={first} />);
  channel.send(3);
  show(null);
  channel.send(4);
  show(<Listener channel={channel} onValue={(value) => log.push(`second ${value}`)} />);
  await vi.waitFor(() => expect(log).toEqual(['first 1', 'first 2', 'first 3', 'second 4']));
});

test('the next value waits for an async handler, and goes to the handler of the latest render', async () => {
  const channel = new Channel('toasts');
  const [slow, latest] = [vi.fn(() => new Promise((resolve) => (finish = resolve))), vi.fn()];
  let finish;
  const { show } = mount(<Listener channel={channel} onValue={slow} />);
  channel.send(1);
  channel.send(2);
  show(<Listener channel={channel} onValue={latest} />);
  expect([slow.mock.calls.length, latest.mock.calls.length]).toEqual([1, 0]);
  finish();
  await vi.waitFor(() => expect(latest).toHaveBeenCalledExactlyOnceWith(2, expect.any(AbortSignal)));
});

test('a listener that stops has its handler aborted, and the one before it takes over', () => {
  const channel = new Channel('toasts');
  const outer = vi.fn();
  const inner = vi.fn(() => new Promise(() => {}));
  channel.listen(outer);
  const stop = channel.listen(inner);
  channel.send(1);
  channel.send(2);
  stop();
  expect(inner.mock.calls.map(([value, signal]) => [value, signal.aborted])).toEqual([[1, true]]);
  expect(outer.mock.calls.map(([value]) => value)).toEqual([2]);
});

test('a handler that throws is reported, and a long queue behind it is still handled', async () => {
  const rejection = nextRejection();
  const channel = new Channel('numbers');
  for (let n = 0; n < 20_000; n++) channel.send(n);
  let handled = 0;
  channel.listen((n) => {
    if (n === 0) throw new Error('bad value');
    handled++;
  });
  expect(handled).toBe(19_999);
  expect(await rejection).toEqual(new Error('bad value'));
});
