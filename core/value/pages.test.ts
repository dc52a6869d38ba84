import { expect, test } from 'vitest';
import { capture } from '../filter/fixtures/shop.ts';
import { countMembers, membersOf, partsOf } from './pages.ts';

test('a long range splits into a hundred parts at most, which cover it', () => {
  expect(partsOf({ start: 0, end: 100 })).toEqual([]);
  expect(partsOf({ start: 0, end: 101 })).toEqual([
    { start: 0, end: 100 },
    { start: 100, end: 101 },
  ]);
  expect(partsOf({ start: 0, end: 100_000 })).toHaveLength(10);
  expect(partsOf({ start: 90_000, end: 100_000 }).at(-1)).toEqual({ start: 99_900, end: 100_000 });
});

test('only members of objects and arrays have a path', () => {
  const first = (value) => membersOf(capture(value), { start: 0, end: 1 })[0];
  expect([{ a: 1 }, [1], new Map([['a', 1]]), new Set([1])].map(first)).toEqual([
    { name: 'a', segment: 'a', value: 1 },
    { name: '0', segment: 0, value: 1 },
    { name: '"a"', segment: undefined, value: 1 },
    { name: '0', segment: undefined, value: 1 },
  ]);
});

test('counts the members that were cut', () => {
  expect(countMembers({ ...capture(new Map([['a', 1]])), size: 10 })).toEqual({ stored: 1, cut: 4 });
});
