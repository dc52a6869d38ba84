import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Capturer } from './capture.ts';
import { diffValues, formatPath } from './diff.ts';
import { equalValues } from './equal.ts';
import { preview } from './preview.ts';
import { createSnapshot } from './snapshot.ts';

function capturePair(before, after) {
  const capturer = new Capturer();
  const old = capturer.capture(before);
  return [old, capturer.capture(after, old)];
}

function lines(before, after, limit?) {
  return diffValues(...capturePair(before, after), limit).map(
    (it) => `${it.kind} ${formatPath(it.path)} ${preview(it.before)} ${preview(it.after)}`,
  );
}

const rows = Array.from({ length: 2_000 }, (_, id) => ({ id }));

test.each([
  ['a primitive', 1, 2, ['changed  1 2']],
  ['a nested field', { a: { 'b c': 1 }, d: 1 }, { a: { 'b c': 2 }, d: 1 }, ['changed .a["b c"] 1 2']],
  ['keys', { a: 1, b: 2 }, { b: 2, c: undefined }, ['added .c undefined undefined', 'removed .a 1 undefined']],
  ['an insertion at the front', rows, [{ id: -1 }, ...rows], ['added [0] undefined {id: -1}']],
  ['a removal in the middle', rows, rows.toSpliced(700, 1), ['removed [700] {id: 700} undefined']],
  [
    'two rows far apart',
    rows,
    rows.with(3, { id: 0 }).with(1_900, { id: 0 }),
    ['changed [3].id 3 0', 'changed [1900].id 1900 0'],
  ],
  ['a move', ['a', 'b', 'c'], ['c', 'a', 'b'], ['moved [0] "c" "c"']],
  [
    'a map',
    new Map([
      ['a', 1],
      [{ k: 1 }, 2],
    ]),
    new Map([
      ['a', 1],
      [{ k: 1 }, 3],
    ]),
    ['changed ["{k: 1}"] 2 3'],
  ],
  ['a set', new Set([1]), new Set([1, 2]), ['added [1] undefined 2']],
  ['another type', [], {}, ['changed  [] {}']],
  ['an equal copy', { a: [1, new Date(0)] }, { a: [1, new Date(0)] }, []],
])('the diff of %s names just what differs', (_, before, after, expected) => {
  expect(lines(before, after)).toEqual(expected);
});

test('cycles end', () => {
  const loop = (n) => {
    const it = { n };
    return Object.assign(it, { it });
  };
  expect(lines(loop(1), loop(2))).toEqual(['changed .n 1 2']);
});

test('it stops at the limit', () => {
  expect(lines([], rows, 3)).toHaveLength(3);
});

test('a part that is still pending is reported whole', () => {
  const pending = { ...createSnapshot('array', '', 9), pending: 1 };
  const [loaded] = capturePair([1], 0);
  expect(diffValues(loaded, pending)).toEqual([{ kind: 'changed', path: [], before: loaded, after: pending }]);
});

test('lists have differences exactly if they are unequal, and these account for the change in length', () => {
  const list = fc.array(fc.oneof(fc.constantFrom(0, -0, 1, 2, NaN), fc.array(fc.nat(1), { maxLength: 2 })), {
    maxLength: 7,
  });
  fc.assert(
    fc.property(list, list, (before, after) => {
      const pair = capturePair(before, after);
      const differences = diffValues(...pair);
      const count = (kind) => differences.filter((it) => it.kind === kind && it.path.length === 1).length;
      expect(differences.length === 0).toBe(equalValues(...pair));
      expect(count('added') - count('removed')).toBe(after.length - before.length);
    }),
    { seed: 2, numRuns: 500 },
  );
});
