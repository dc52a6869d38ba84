import { expect, test, vi } from 'vitest';
import { Notices } from './notices.ts';

test('each notice is told once, and a flood of one topic ends with a last word', () => {
  const onChange = vi.fn();
  const notices = new Notices(onChange);
  for (let i = 0; i < 200; i++) notices.add({ topic: 'travel', text: `gap ${i >> 1}` });
  notices.add({ topic: 'limit', text: 'cut' });
  expect(notices.all.slice(-3).map(({ text }) => text)).toEqual([
    'gap 49',
    'There are more notices of this kind.',
    'cut',
  ]);
  expect(onChange).toHaveBeenCalledTimes(52);
  notices.clear('travel');
  expect(notices.all).toHaveLength(1);
});

test('a guarded fault becomes a notice, and never reaches the caller', () => {
  const notices = new Notices(() => {});
  const parse = notices.guard(JSON.parse);
  expect([parse('1'), parse('{')]).toEqual([1, undefined]);
  expect(notices.all).toMatchObject([{ topic: 'error', text: expect.stringContaining('JSON') }]);
});
