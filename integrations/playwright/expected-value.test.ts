import { expect, test } from 'vitest';
import { isAsExpected, settleExpected } from './expected-value.ts';

class Point {
  x = 1;
}

function loop(name) {
  const value = { name };
  value.self = value;
  return value;
}

test.each([
  ['a class instance against its fields', { x: 1 }, new Point()],
  ['an undefined property on either side', { a: 1, b: undefined }, { a: 1, c: undefined }],
  ['matchers in lists and maps', [new Map([['a', 1]])], [new Map([['a', expect.any(Number)]])]],
  ['cycles', loop('a'), loop('a')],
  ['sets in another order', new Set([1n, 2n]), new Set([2n, 1n])],
])('is as expected: %s', (_, actual, expected) => {
  expect(isAsExpected(actual, expected)).toBe(true);
});

test.each([
  ['one property too many', { a: 1, b: 2 }, { a: 1 }],
  ['a longer list', [1, 2], [1]],
  ['other contents of a set', new Set([1]), new Set([2])],
  ['another date', new Date(1), new Date(2)],
  ['a matcher that fails', { a: 'x' }, { a: expect.any(Number) }],
  ['cycles that differ', loop('a'), loop('b')],
  ['an own __proto__', JSON.parse('{"__proto__":1}'), {}],
])('is not as expected: %s', (_, actual, expected) => {
  expect(isAsExpected(actual, expected)).toBe(false);
});

test('a matcher that holds is no part of the difference', () => {
  expect(settleExpected({ a: expect.any(Number), b: 1 }, { a: 5, b: 2 })).toStrictEqual({ a: 5, b: 1 });
});
