import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeStored, encodeStored } from './stored-value.ts';

test('any data comes back as IndexedDB would give it', () => {
  const key = fc.constantFrom('$type', 'value', '__proto__', '0', 'name');
  const values = [fc.constantFrom('date', 'text', undefined, null, true, NaN, -Infinity, 1.5, /a/gi), fc.integer()];
  const anything = fc.anything({ key, values, withBigInt: true, withDate: true, withMap: true, withSet: true });
  fc.assert(
    fc.property(anything, (value) => {
      expect(decodeStored(encodeStored(value, Infinity).kept)).toEqual(structuredClone(value));
    }),
    { seed: 16, numRuns: 500 },
  );
});

test('bytes are refused wherever they stand, and so is what would outgrow the limit', () => {
  expect(encodeStored({ keys: [new Uint8Array(4)] }, 100)).toBe('bytes');
  expect(encodeStored(new Map([[1, new Blob(['a'])]]), 100)).toBe('bytes');
  const ring = [];
  ring.push(ring);
  let shared = [];
  for (let depth = 0; depth < 60; depth++) shared = [shared, shared];
  for (const value of ['a'.repeat(101), ring, shared, Object.assign([], { length: 2 ** 31 })])
    expect(encodeStored(value, 100)).toBe('too large');
});

test('a part that masking has broken becomes a mask, and the rest stays', () => {
  const json = '{"pin":{"$type":"bigint","value":"[masked]"},"since":{"$type":"[masked]"},"name":"Ada"}';
  expect(decodeStored({ json })).toEqual({ pin: '[masked]', since: '[masked]', name: 'Ada' });
  expect(decodeStored({ json: '[masked]' })).toBe('[masked]');
});
