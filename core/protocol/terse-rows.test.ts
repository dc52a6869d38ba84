import fc from 'fast-check';
import { expect, test } from 'vitest';
import { History } from '../history/history.ts';
import { packHistory, scripts, stepsOf } from '../history/fixtures.ts';
import { unpackHistory } from './batch-codec.ts';

function wireOf(script, isTerse) {
  const history = new History();
  for (const step of stepsOf(script)) history.append(step);
  return JSON.parse(JSON.stringify(packHistory(history, isTerse)));
}

const LONG = 'a text that is long enough to be sent only once';
const TWO_VIEWS = [[0, 1].map((at) => ['mount', at, LONG])];

test('the terse form gives the same history as the full one', () => {
  const check = (script) => {
    expect(unpackHistory(wireOf(script, true), true).steps).toEqual(unpackHistory(wireOf(script, false)).steps);
  };
  fc.assert(fc.property(scripts, check), { seed: 1, numRuns: 60, examples: [[TWO_VIEWS]] });
});

test('it sends names and long texts once', () => {
  const text = JSON.stringify(wireOf(TWO_VIEWS, true));
  expect([LONG, '"effect 1"', '["raw","at"]'].map((it) => text.split(it).length - 1)).toEqual([1, 1, 1]);
});

test('a file may not use it', () => {
  expect(() => unpackHistory(wireOf(TWO_VIEWS, true))).toThrow('is missing');
});

test.each([
  ['label 99 is missing', (wire) => (wire.steps[0].cells[0][0] = 99)],
  ["a cell's owner must be a whole number", (wire) => (wire.steps[0].cells[0][2] = 'App')],
  ['event 1 comes before its cause', (wire) => (wire.steps[0].events[0][5] = 5)],
  ['keys are missing', (wire) => (wire.rows[0][1] = 99)],
  ['a text must be a string', (wire) => (wire.texts[0] = {})],
])('a damaged row is refused: %s', (message, damage) => {
  const wire = wireOf(TWO_VIEWS, true);
  damage(wire);
  expect(() => unpackHistory(wire, true)).toThrow(message);
});
