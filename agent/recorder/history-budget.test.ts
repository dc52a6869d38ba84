import { expect, test } from 'vitest';
import { History } from '../../core/history/history.ts';
import { stepsOf } from '../../core/history/fixtures.ts';
import { HistoryBudget } from './history-budget.ts';

const LIMIT = 1_000_000;

function record(count, weight, { journalPerStep = 0, canThin = true } = {}) {
  const history = new History();
  const journalBytes = () => (history.last - history.thinnedTo) * journalPerStep;
  const listener = { onFold() {}, onThin() {}, canThin: () => canThin, journalBytes, extraBytes: journalBytes };
  const budget = new HistoryBudget(history, listener);
  for (const step of stepsOf(Array.from({ length: count }, (_, i) => [[i ? 'write' : 'mount', 0, i]]))) {
    history.append(step, true);
    budget.add({ loose: 0, detail: 0, lasting: 0, records: 5, ...weight });
    budget.enforce(LIMIT);
  }
  const { first, thinnedTo, last } = history;
  return { folded: first, thinned: thinnedTo - first, whole: last - thinnedTo };
}

test('nothing is lost while packing is enough', () => {
  expect(record(300, { loose: 100_000 })).toEqual({ folded: 0, thinned: 0, whole: 300 });
});

test('detail goes before any step does', () => {
  const { folded, whole } = record(200, { detail: 10_000 }, { journalPerStep: 10_000 });
  expect(folded).toBe(0);
  expect(whole).toBeGreaterThan(25);
  expect(whole).toBeLessThan(50);
});

test('the newest steps keep their detail once thinned ones fill the rest', () => {
  const { folded, thinned, whole } = record(2_000, { detail: 20_000 });
  expect(folded).toBeGreaterThan(1_000);
  expect(thinned).toBeGreaterThan(300);
  expect(whole).toBeGreaterThanOrEqual(10);
});

test('steps that are mostly state are folded whole, and so keep exact travel', () => {
  expect(record(100, { lasting: 97_000, detail: 100 })).toMatchObject({ thinned: 0, whole: 10 });
});

test('in the past nothing is thinned, and the limit gives only a little', () => {
  const { thinned, whole } = record(200, { detail: 20_000 }, { canThin: false });
  expect(thinned).toBe(0);
  expect(whole).toBeLessThanOrEqual(55);
});
