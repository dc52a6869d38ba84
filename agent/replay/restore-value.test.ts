import { expect, test } from 'vitest';
import { Capturer } from '../../core/value/capture.ts';
import { restoreValue, valueAtPath, withValueAtPath } from './restore-value.ts';

function restore(recorded, live) {
  const missing = [];
  const restoring = { capturer: new Capturer(), holderOf: () => undefined, onMissing: (what) => missing.push(what) };
  return { value: restoreValue(new Capturer().capture(recorded), live, restoring), missing };
}

test('a recorded value takes its functions from the live one, and equal parts keep their identity', () => {
  const live = { count: 2, rows: [{ id: 1 }], save() {} };
  const { value, missing } = restore({ count: 1, rows: [{ id: 1 }], save() {} }, live);
  expect([value.count, value.rows === live.rows, value.save === live.save, missing]).toEqual([1, true, true, []]);
});

test('a function that the live value lacks is named, and does nothing', () => {
  const { value, missing } = restore({ save() {} }, undefined);
  expect([value.save(), missing]).toEqual([undefined, [expect.stringContaining('save')]]);
});

test("a change at a path copies the way there, and leaves the app's objects alone", () => {
  const root = Object.freeze({ prices: new Map([['tea', Object.freeze([1, 2])]]), other: {} });
  const changed = withValueAtPath(root, ['prices', 'tea', 1], 9);
  expect([valueAtPath(changed, ['prices', 'tea']), valueAtPath(root, ['prices', 'tea'])]).toEqual([
    [1, 9],
    [1, 2],
  ]);
  expect(changed.other).toBe(root.other);
  expect(() => valueAtPath(root, ['none', 'deeper'])).toThrow('There is no "deeper" in undefined.');
});
