import { expect, test } from 'vitest';
import { NONE } from '../../core/history/model.ts';
import { OpenStep } from './open-step.ts';

function openStep() {
  const ignored = Object.fromEntries(['onOpen', 'onIdle', 'onSeal', 'onFold', 'onThin'].map((it) => [it, () => {}]));
  return new OpenStep({
    ...ignored,
    guard: (body) => body,
    isBusy: () => false,
    canThin: () => true,
    journalBytes: () => 0,
    extraBytes: () => 0,
  });
}

test('a commit that changed nothing does not claim the number of the step after it', () => {
  const step = openStep();
  step.begin();
  step.reachedPage();
  expect(step.onPage).toBe(0);

  step.begin();
  expect(step.addEvent('input', 'click', NONE).step).toBe(1);
  expect(step.onPage).toBe(0);
  step.reachedPage();
  expect(step.onPage).toBe(1);
  step.seal();
  expect([step.onPage, step.history.last]).toEqual([1, 1]);
});
