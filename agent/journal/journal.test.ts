import { expect, test } from 'vitest';
import { Journal } from './journal.ts';

function journalOf(...steps) {
  const [journal, field] = [new Journal(), {}];
  steps.forEach((values, i) => {
    journal.startStep(i + 1);
    for (const value of values) journal.set(field, 'value', value);
  });
  const befores = () => journal.save(() => 0).map(({ step, values }) => [step, ...values.map(({ before }) => before)]);
  return { journal, field, befores };
}

test('a step keeps only what its first change replaced, and nothing for a value that stayed', () => {
  expect(journalOf(['a', 'b'], ['b'], ['c', 'd']).befores()).toEqual([
    [1, null],
    [3, 'b'],
  ]);
});

test('folding forgets the early steps and their bytes', () => {
  const { journal, befores } = journalOf(['a'], ['b'], ['c']);
  journal.foldTo(2);
  expect([journal.first, befores(), journal.bytes]).toEqual([2, [[3, 'b']], journal.current.bytes]);
});

test('where the user has scrolled counts as a change only when that is asked for', () => {
  const { journal, field } = journalOf(['a'], []);
  journal.set(field, 'scroll', [0, 40]);
  expect([journal.hasChangesAfter(1, false), journal.hasChangesAfter(1, true)]).toEqual([false, true]);
});

test('scrolling away and back is no change', () => {
  const { journal, field } = journalOf(['a'], []);
  for (const position of [[0, 40], null]) journal.set(field, 'scroll', position);
  expect(journal.hasChangesAfter(1, true)).toBe(false);
});
