import fc from 'fast-check';
import { expect, test } from 'vitest';
import { copyOf, patchBetween, patched } from './patch.ts';

const overTheWire = (value) => JSON.parse(JSON.stringify(value));
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { depthSize: 'small' },
    fc.constantFrom(null, 0, 1, 'a', true),
    fc.array(tie('json'), { maxLength: 4 }),
    fc.dictionary(fc.constantFrom('a', 'b', '0', 'length', '__proto__', 'toString'), tie('json')),
  ),
}));

test('patches bring a copy through any series of values', () => {
  const follows = (values) => {
    let [sent, kept] = [undefined, undefined];
    for (const value of values.map(overTheWire)) {
      const patch = patchBetween(sent, value);
      if (patch) kept = patched(kept, overTheWire(patch));
      sent = copyOf(value);
      expect(overTheWire(kept)).toEqual(value);
    }
  };
  fc.assert(fc.property(fc.array(json), follows), { seed: 1, numRuns: 300 });
});

test('a patch holds only what changed, also in place', () => {
  const tape = { cues: [{ value: 'a' }], body: 'long' };
  const sent = copyOf(tape);
  tape.cues[0].value = 'ab';
  tape.cues.push({ value: 'c' });
  expect(patchBetween(sent, tape)).toEqual({ cues: { 0: { value: ['ab'] }, 1: [{ value: 'c' }] } });
});

test("a page's patch reaches no prototype, and makes no huge list", () => {
  expect(() => patched({}, JSON.parse('{"__proto__":{"planted":[1]}}'))).toThrow('does not fit');
  expect(() => patched([], { 4e9: [1] })).toThrow('does not fit');
  expect(() => patched([], { length: [4e9] })).toThrow('does not fit');
});
