import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Capturer } from '../value/capture.ts';
import { equalValues } from '../value/equal.ts';
import { preview } from '../value/preview.ts';
import { revive } from '../value/revive.ts';
import { MalformedError } from './expect.ts';
import { packValue, unpackValue } from './value-codec.ts';

const throughJson = (raw) => unpackValue(JSON.parse(JSON.stringify(packValue(raw))));
const anyData = fc.anything({
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withSparseArray: true,
  withTypedArray: true,
  stringUnit: 'binary',
});

test('any data arrives as the value that it was', () => {
  fc.assert(
    fc.property(fc.oneof(anyData, fc.array(anyData, { minLength: 33, maxLength: 70 })), (raw) => {
      const arrived = throughJson(raw);
      expect(revive(arrived)).toEqual(raw);
      expect(equalValues(arrived, new Capturer().capture(raw))).toBe(true);
    }),
    { seed: 20, numRuns: 200 },
  );
});

test('cycles, shared parts, errors and a key named __proto__ survive', () => {
  const shared = JSON.parse('{"__proto__":{"polluted":true}}');
  const raw = { a: shared, b: shared, error: new RangeError('far', { cause: 1 }), pattern: /a/u };
  raw.self = raw;
  const arrived = revive(throughJson(raw));
  expect(arrived.self).toBe(arrived);
  expect(arrived.a).toBe(arrived.b);
  expect(Object.keys(arrived.a)).toEqual(['__proto__']);
  expect(arrived.a.polluted).toBeUndefined();
  expect(arrived.error).toEqual(raw.error);
  expect(arrived.pattern).toEqual(/a/u);
});

test('a table of any shape is refused by name, or gives a value that can be shown and revived', () => {
  const reference = fc.oneof(fc.tuple(fc.nat(3)), fc.jsonValue({ maxDepth: 1 }));
  const row = fc.record(
    {
      id: fc.nat(3),
      type: fc.constantFrom('object', 'array', 'chunk', 'map', 'set', 'typed', 'error', 'regexp', 'date', 'text'),
      label: fc.constantFrom('', 'BigInt64Array', 'ArrayBuffer'),
      size: fc.nat(5),
      keys: fc.array(fc.string(), { maxLength: 3 }),
      items: fc.array(fc.oneof({ arbitrary: fc.tuple(fc.constant(0)), weight: 3 }, reference), { maxLength: 3 }),
      data: fc.string(),
    },
    { requiredKeys: ['id', 'type'] },
  );
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 3 }), (rows) => {
      let value;
      try {
        value = unpackValue({ values: [{ ...rows[0], id: 0 }, ...rows.slice(1)], value: [0] });
      } catch (error) {
        outcomes.add('refused');
        expect(error).toBeInstanceOf(MalformedError);
        return;
      }
      outcomes.add('read');
      expect(preview(value)).toBeTypeOf('string');
      revive(value);
    }),
    { seed: 21, numRuns: 3_000 },
  );
  expect(outcomes).toEqual(new Set(['refused', 'read']));
});
