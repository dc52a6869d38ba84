import { expect, test } from 'vitest';
import { entryAt } from './environment.ts';
import { CART, FONT, INNER_BADGE, ITEM, SCHEME, shopHistory, step, TOOLTIP, view } from '../filter/fixtures/shop.ts';
import { changesNothing, levelsOf } from './levels.ts';

function column(tree, id, key) {
  return levelsOf(tree, id, [tree.keys.get(key)])
    .filter((level) => !changesNothing(level))
    .map(({ view, cells: [{ how, value, shadowed }] }) => [view?.name, how, value, shadowed]);
}

test('shows where a key is set, and which settings are shadowed', () => {
  expect(column(shopHistory().head, INNER_BADGE, SCHEME)).toEqual([
    [undefined, 'default', 'plain', true],
    ['App', 'set', 'dark', true],
    ['Cart', 'set', 'light', false],
  ]);
});

test('a component does not see what it provides', () => {
  expect(column(shopHistory().head, CART, SCHEME).at(-1)).toEqual(['App', 'set', 'dark', false]);
});

test("an override of a provider keeps the provider's own value in sight", () => {
  const history = shopHistory();
  history.append(step(4, { views: [{ ...history.findView(8), overrides: [{ key: SCHEME, value: 'red' }] }] }));
  expect(column(history.head, ITEM, SCHEME).slice(2)).toEqual([
    ['Cart', 'set', 'light', true],
    ['Cart', 'override', 'red', false],
  ]);
});

test("the last level agrees with the view's environment, also past an isolated view", () => {
  const history = shopHistory();
  history.append(step(4, { views: [view(20, TOOLTIP, 'Sheet', { kind: 'isolated' }), view(21, 20, 'Form')] }));
  const { head } = history;
  const keys = [...head.keys.values()];
  expect(column(head, 21, FONT).at(-1)).toEqual(['Sheet', 'reset', 14, false]);
  for (const id of head.views.keys()) {
    const { cells } = levelsOf(head, id, keys).at(-1);
    expect(cells.map(({ value }) => value)).toEqual(keys.map((key) => entryAt(head, id, key.id).value));
  }
});
