import { signal } from '@preact/signals';
import { expect, test } from 'vitest';
import { followInSlices, visitEach } from './in-slices.ts';

const ITEMS = Array.from({ length: 5_000 }, (_, i) => i);
const becomes = (target, value) => new Promise((resolve) => target.subscribe((it) => it === value && resolve()));

test('a value that needs work is taken up after it, and one that is typed over is never worked on', async () => {
  const [source, target] = [signal(''), signal('')];
  const visits = { a: 0, ab: 0 };
  const seen = [];
  target.subscribe((it) => seen.push(it));
  const stop = followInSlices(source, target, (text) => (text ? visitEach(ITEMS, () => visits[text]++) : undefined));
  source.value = 'a';
  source.value = 'ab';
  expect(target.value).toBe('');
  await becomes(target, 'ab');
  expect(visits).toEqual({ a: 0, ab: ITEMS.length });
  source.value = '';
  expect(seen).toEqual(['', 'ab', '']);
  stop();
});
