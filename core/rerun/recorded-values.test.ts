import { expect, test } from 'vitest';
import { callerOf } from '../tape/callers.ts';
import { tapeOf } from '../tape/fixtures/tapes.ts';
import { RecordedValues } from './recorded-values.ts';

const at = (callee: string, line: number, column: number, hash = 'old', url = 'http://localhost:1/src/cart.ts') =>
  callerOf([{ callee, line, column, hash, url }]);
const drawsOf = (values: Record<string, number[]>, numbers: number[] = []) => ({
  byCaller: Object.entries(values).map(([caller, own]) => ({ source: 'random' as const, caller, values: own })),
  numbers,
  ids: [],
  answers: [],
});

function valuesOf(first, second?) {
  const tape = tapeOf([{ type: 'leave', time: 100, check: { draws: second } }]);
  return new RecordedValues({ ...tape, start: { ...tape.start, timeOrigin: 0, draws: first } });
}

const taken = (values: RecordedValues, ...callers: string[]) => callers.map((it) => values.take('random', it).value);

test('a caller that no longer runs takes nothing from the others, and a new one gets nothing', () => {
  const values = valuesOf(drawsOf({ [at('mock', 1, 5)]: [0.1], [at('add', 9, 5)]: [0.2, 0.3] }));
  expect(values.take('random', at('trace', 20, 5))).toEqual({ value: undefined, doubt: 'new caller' });
  expect(taken(values, at('add', 9, 5), at('add', 9, 5))).toEqual([0.2, 0.3]);
  expect(values.take('random', at('add', 9, 5))).toEqual({ value: undefined, doubt: 'not kept' });
});

test("two calls that have moved onto each other's lines keep their values", () => {
  const values = valuesOf(drawsOf({ [at('add', 9, 5)]: [0.1], [at('add', 10, 5)]: [0.2] }));
  expect(taken(values, at('add', 10, 5, 'new'), at('add', 11, 5, 'new'))).toEqual([0.1, 0.2]);
});

test('a new draw in an edited file does not use up the values of an old one', () => {
  const values = valuesOf(drawsOf({ [at('add', 9, 5)]: [0.1, 0.2] }));
  values.take('random', at('trace', 3, 12, 'new'));
  expect(values.take('random', at('add', 14, 5, 'new'))).toEqual({ value: 0.1, doubt: undefined });
  expect(taken(values, at('add', 14, 5, 'new'))).toEqual([0.2]);
});

test('a caller is found again under another name, or in another file', () => {
  const values = valuesOf(drawsOf({ [at('add', 9, 5)]: [0.1], [at('shuffle', 30, 8)]: [0.2] }));
  const moved = at('shuffle', 2, 8, 'other', 'http://localhost:2/src/deck.ts?t=1');
  expect(values.take('random', moved)).toEqual({ value: 0.2, doubt: 'changed caller' });
  expect(taken(values, at('addItem', 9, 5, 'new'))).toEqual([0.1]);
});

test('code that loads sooner than it did gets the values that it drew after the next input', () => {
  const values = valuesOf(drawsOf({}), drawsOf({ [at('load', 1, 1)]: [0.4] }));
  expect(taken(values, at('load', 1, 1))).toEqual([0.4]);
});

test('a file of version 3 gives its values in order, and says that they may not fit', () => {
  const tape = tapeOf([]);
  tape.start.draws = { numbers: [0.5], ids: [], answers: [] };
  expect(new RecordedValues(tape).take('random', at('add', 9, 5))).toEqual({ value: 0.5, doubt: 'older file' });
});
