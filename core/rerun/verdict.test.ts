import fc from 'fast-check';
import { expect, test } from 'vitest';
import { acceptedOf, isAcceptedBy, readAccepted, writeAccepted } from './accepted.ts';
import { resultOf, weigh } from './verdict.ts';

const found = (recorded, now, more = {}) => ({
  kind: 'text',
  place: 'the text',
  recorded,
  now,
  load: 1,
  step: 2,
  input: 'load',
  ...more,
});
const run = (differences, more = {}) => ({
  differences,
  notes: [],
  caveats: [],
  unheld: [],
  inputs: 1,
  load: 1,
  step: 9,
  isWhole: true,
  ...more,
});
const standing = (...runs) => weigh(runs).differences.map(({ now }) => now);

test.each([
  ['an id that varies', 'Order a1 sent', 'Order b2 sent', 'Order c3 sent', []],
  ['a wrong word beside it', 'Order a1 sent', 'Order b2 lost', 'Order c3 lost', ['Order [varies] lost']],
  ['a wrong value in both runs', '/orders/a1', '/orders/undefined', '/orders/undefined', ['/orders/undefined']],
  ['an added line that varies', undefined, 'b2', 'c3', ['[varies]']],
  ['a missing line', 'a1', undefined, undefined, [undefined]],
])('of %s, what stands', (_, recorded, one, other, left) =>
  expect(standing(run([found(recorded, one)]), run([found(recorded, other)]))).toEqual(left),
);

test('a difference in only one run is passed over, unless the other did not get that far', () => {
  expect(weigh([run([found('a', 'b')]), run([])])).toMatchObject({
    differences: [],
    notes: [expect.stringContaining('two runs')],
  });
  expect(standing(run([found('a', 'b')]), run([], { isWhole: false, step: 1 }))).toEqual(['b']);
});

test('a value that the file does not hold excuses only itself', () => {
  const unheld = ['0.123456789'];
  const differences = [found('id 0.5', 'id 0.123456789'), found('id 0.5 paid', 'id 0.123456789 due')];
  expect(standing(run(differences, { unheld }))).toEqual(['id [varies] due']);
});

test('a run that stopped never passes, whatever varies or is accepted', () => {
  const stop = (now) => found('click', now, { kind: 'target' });
  const runs = [run([stop('covered by a1')], { isWhole: false }), run([stop('covered by b2')], { isWhole: false })];
  const about = { accepted: [acceptedOf(stop('covered by b2'))], namesLoads: false, totalInputs: 2, notes: [] };
  expect(resultOf(weigh(runs), about).verdict).toBe('differs');
});

test('any accepted difference is read back as accepted, and no other is', () => {
  const text = fc.string({ unit: fc.constantFrom('a', ' ', '\n', '\r', '#', '-', '+', '\\') });
  fc.assert(
    fc.property(text, fc.option(text, { nil: undefined }), text, (place, recorded, now) => {
      const difference = found(recorded, now, { place: `${place}x` });
      const entries = readAccepted(writeAccepted([acceptedOf(difference)]).replaceAll('\n', '\r\n'));
      expect([difference, { ...difference, now: `${now}b` }].map((it) => isAcceptedBy(entries, it))).toEqual([
        true,
        false,
      ]);
    }),
    { seed: 25 },
  );
  expect(() => readAccepted('the text\n- a\n\nstray words')).toThrow('line 4 is a heading with no');
});
