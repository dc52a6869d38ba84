import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packValue, unpackValue } from '../protocol/value-codec.ts';
import { Capturer } from './capture.ts';
import { diffValues } from './diff.ts';
import { countMembers, membersOf } from './pages.ts';
import { preview } from './preview.ts';
import { toJson } from './print.ts';
import { revive } from './revive.ts';

const capture = (raw) => new Capturer().capture(raw);
const LONG = { minLength: 256, maxLength: 300 };

test('a long typed array comes back from the wire the same, whole or in part', () => {
  const arrays = fc.oneof(
    fc.uint8ClampedArray(LONG),
    fc.int16Array(LONG),
    fc.float64Array(LONG),
    fc.bigInt64Array(LONG),
  );
  fc.assert(
    fc.property(arrays, fc.nat(250), (array, start) => {
      const snapshot = unpackValue(JSON.parse(JSON.stringify(packValue(array))));
      expect(snapshot.items).toBeUndefined();
      expect(revive(snapshot)).toEqual(array);
      expect(countMembers(snapshot)).toEqual({ stored: array.length, cut: 0 });
      const members = membersOf(snapshot, { start, end: start + 5 });
      expect(members.map(({ value }) => value)).toEqual([...array.subarray(start, start + 5)]);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('it is printed and compared by its numbers', () => {
  const bytes = new Uint8Array(1_000).fill(7).subarray(100, 600);
  const before = capture(bytes);
  expect(preview(before, 9)).toBe('Uint8Array(500) [7, 7, 7, …]');
  expect(toJson(before)).toEqual([...bytes]);
  expect(diffValues(before, capture(bytes.with(300, 9)))).toEqual([
    { kind: 'changed', path: [300], before: 7, after: 9 },
  ]);
  expect(revive(capture(bytes.buffer))).toEqual(bytes.buffer);
});

test.each([
  ['Float64Array', 'AAAA'],
  ['Uint8Array', 'AA=A'],
  ['Uint8Array', 'A!AA'],
  ['Uint8Array', 'AAAAAAAAAAAA'],
  ['Function', 'AAAA'],
])('bytes that do not fit are refused: %s %s', (label, data) => {
  const values = [{ id: 1, type: 'typed', label, size: 6, data }];
  expect(() => unpackValue({ values, value: [1] })).toThrow("a typed array's bytes do not fit");
});
