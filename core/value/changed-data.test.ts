import { expect, test } from 'vitest';
import { Capturer } from './capture.ts';
import { changedData } from './changed-data.ts';

const act = () => {};

function countChanged(value, change) {
  const before = new Capturer().capture(value);
  change(value);
  return changedData(before, new Capturer().capture(value)).length;
}

test('data counts as changed, also beside the functions that set it', () => {
  const state = { rows: [{ qty: 1, onClick: act }], add: act, remove: act, clear: act };
  expect(countChanged(state, (it) => it.rows[0].qty++)).toBe(1);
  expect(countChanged({ tags: new Set() }, (it) => it.tags.add('new'))).toBe(1);
  expect(countChanged({ due: new Date(0) }, (it) => it.due.setTime(1))).toBe(1);
});

test('a ref, a set of listeners and the inside of a client do not', () => {
  expect(countChanged({ anchor: { current: 0 } }, (it) => it.anchor.current++)).toBe(0);
  expect(countChanged(new Set(), (it) => it.add(act).add({ onStart: act }))).toBe(0);
  expect(countChanged({ client: { hits: 0, get: act, put: act, drop: act } }, (it) => it.client.hits++)).toBe(0);
});
