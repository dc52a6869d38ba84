import { expect, test } from 'vitest';
import { tapeOf } from '../tape/fixtures/tapes.ts';
import { hadArrived } from './unfinished-work.ts';

test('a response that came just before an input counts as there, though it was rendered after', () => {
  const cues = [
    { type: 'head', exchange: 0, time: 10 },
    { type: 'chunk', exchange: 0, upTo: 1, time: 20 },
    { type: 'end', exchange: 0, time: 40 },
  ];
  const tape = tapeOf(cues, { exchanges: [{ via: 'fetch', method: 'GET', url: '/', event: 7 }] });
  const request = { id: 7, tag: 'fetch' };
  expect(hadArrived(tape, request, 25, 30)).toBe(true);
  expect(hadArrived(tape, request, 25, 45)).toBe(false);
  expect(hadArrived(tape, { id: 8, tag: 'fetch' }, 25, 30)).toBe(false);
});
