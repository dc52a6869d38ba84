import { expect, test } from 'vitest';
import { atHand } from '../client/reading.ts';
import { INNER_BADGE, ITEM, OUTER_BADGE, shopHistory } from '../filter/fixtures/shop.ts';
import { Tree } from '../history/tree.ts';
import { findView, findViews } from './find-view.ts';

const tree = shopHistory().head;

test.each([
  [[{ name: 'Badge' }], [OUTER_BADGE, INNER_BADGE]],
  [[{ name: 'Badge', nth: 0 }], [OUTER_BADGE]],
  [[{ name: 'Badge', nth: -1 }], [INNER_BADGE]],
  [[{ name: 'Badge', nth: -2 }], [OUTER_BADGE]],
  [[{ name: 'Badge', nth: -3 }], []],
  [[{ name: 'Badge', nth: 2 }], []],
  [[{ name: 'Cart' }, { name: 'Badge' }], [INNER_BADGE]],
  [[{ name: 'Cart' }, { name: 'Cart' }], []],
  [[{ name: 'CartItem', key: 'tea' }], [ITEM]],
  [[{ name: 'Scheme.Provider' }], []],
])('%j finds %j', (query, ids) => {
  expect(findViews(tree, query).map(({ id }) => id)).toEqual(ids);
});

test.each([
  [[{ name: 'Bagde' }], 'No view matches Bagde. The nearest names to Bagde are: Badge, '],
  [[{ name: 'CartItem', key: 'jam' }], 'The views named CartItem are:\n  0: App > Cart > CartItem key="tea"'],
  [[{ name: 'Sidebar' }, { name: 'Cart' }], 'Cart is not below Sidebar, but here:\n  0: App > Cart'],
  [
    [{ name: 'Badge' }],
    '2 views match Badge, so it is ambiguous:\n  0: App > Sidebar > Badge\n  1: App > Cart > Badge\nChoose.',
  ],
])('%j fails with what is near', (query, message) => {
  expect(() => findView(atHand({ tree }), query, 'Choose.')).toThrow(message);
});

test('an empty tree is called that', () => {
  expect(() => findView(atHand({ tree: new Tree() }), [{ name: 'App' }], '')).toThrow('No app has rendered.');
});
