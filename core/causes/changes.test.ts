import { expect, test } from 'vitest';
import { authorshipOf, changesOf } from './changes.ts';
import { CART, SCHEME, shopHistory, step } from '../filter/fixtures/shop.ts';

test("lists a cell's and a key's changes, newest first", () => {
  const ids = (subject, limit = 9) => changesOf(shopHistory(), subject, limit).map(({ id }) => id);
  expect([ids({ cell: 1 }), ids({ key: SCHEME, cell: 1 }), ids({ key: SCHEME, cell: 1 }, 1)]).toEqual([
    [2],
    [7, 2],
    [7],
  ]);
});

test("a key's change is put down to the write and the input behind it", () => {
  const history = shopHistory();
  history.append(step(4, {}, [{ id: 11, kind: 'environment', name: '', key: SCHEME, cause: 2, inferred: true }]));
  const expected = { writer: { id: CART }, write: { id: 2 }, trigger: { id: 1 }, inferred: true, byUser: false };
  expect(authorshipOf(history, history.event(11))).toMatchObject(expected);
  expect(authorshipOf(history, history.event(9)).byUser).toBe(true);
});

test("a library's effect is passed over for what set it off", () => {
  const history = shopHistory();
  const site = { origin: { url: 'node_modules/ui/index.js', line: 1, column: 1, library: true } };
  const effect = { id: 11, kind: 'effect', name: 'mountPortal', cause: 2, site };
  history.append(step(4, {}, [effect, { id: 12, kind: 'render', name: '', cause: 11 }]));
  expect(authorshipOf(history, history.event(12)).trigger).toMatchObject({ id: 1 });
});

test('an event that names itself as its cause has no trigger', () => {
  const history = shopHistory();
  history.append(step(4, {}, [{ id: 11, kind: 'mutation', name: '', cause: 11 }]));
  expect(authorshipOf(history, history.event(11)).trigger).toBeUndefined();
});
