import { expect, test, vi } from 'vitest';
import { useTask } from './index.ts';
import { mount, nextRejection } from './test-page.ts';

test('a task starts once, starts again for a new dependency, and is cancelled at unmount', async () => {
  const signals = [];
  function Profile({ id }) {
    // Rejects on abort as fetch does; the runner would fail this test if that were reported.
    useTask(
      'load',
      (signal) =>
        new Promise((_, reject) => {
          signals.push(signal);
          signal.addEventListener('abort', () => reject(signal.reason));
        }),
      [id],
    );
    return null;
  }
  const aborted = () => signals.map((signal) => signal.aborted);
  const { show } = mount(<Profile id={1} />);
  show(<Profile id={1} other />);
  expect(aborted()).toEqual([false]);
  show(<Profile id={2} />);
  expect(aborted()).toEqual([true, false]);
  show(null);
  await vi.waitFor(() => expect(aborted()).toEqual([true, true]));
});

test('a task that fails is an unhandled rejection', async () => {
  const rejection = nextRejection();
  const error = new Error('offline');
  const Broken = () => useTask('load', () => Promise.reject(error));
  mount(<Broken />);
  expect(await rejection).toBe(error);
});
