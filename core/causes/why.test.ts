import { expect, test } from 'vitest';
import { capture, CART, shopHistory, step } from '../filter/fixtures/shop.ts';
import { changeBehind, rendersOf } from './why.ts';

test('a cell or key comes with its values before and after', () => {
  const history = shopHistory();
  const behind = (id) => changeBehind(history, history.event(id), history.event(id).why[0]);
  expect([behind(4), behind(8)]).toEqual([
    { before: 3, after: 4 },
    { before: 'sepia', after: 'light' },
  ]);
});

test("follows a view's renders back from the step shown", () => {
  const history = shopHistory();
  for (const id of [11, 12, 13]) {
    const cart = { ...history.findView(CART), lastRender: id, props: capture({ size: id }) };
    history.append(step(id - 7, { views: [cart] }, [{ id, kind: 'render', name: '', view: CART }]));
  }
  const idsAt = (number, limit) =>
    rendersOf(history, history.treeAt(number).views.get(CART), limit).map(({ id }) => id);
  expect([idsAt(6, 9), idsAt(6, 2), idsAt(5, 9)]).toEqual([
    [13, 12, 11],
    [13, 12],
    [12, 11],
  ]);
  expect(changeBehind(history, history.event(13), { kind: 'prop', name: 'size' })).toEqual({ before: 12, after: 13 });
});
