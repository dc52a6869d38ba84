import { expect, test } from 'vitest';
import { INNER_BADGE, OUTER_BADGE, SCHEME, shopHistory, step } from '../filter/fixtures/shop.ts';
import { reachOf, readersOf } from './reach.ts';

const readerIds = (tree, provider) => readersOf(tree, tree.views.get(provider), SCHEME).map(({ id }) => id);

test('lists the values that a key takes, up to a limit, and counts its readers', () => {
  const { head } = shopHistory();
  expect(reachOf(head, SCHEME, 8)).toEqual({ values: ['dark', 'light'], readers: 2 });
  expect(reachOf(head, SCHEME, 1)).toEqual({ values: ['dark'], readers: 2 });
});

test("a provider's readers end at a nearer provider or an override", () => {
  const history = shopHistory();
  expect([readerIds(history.head, 3), readerIds(history.head, 8)]).toEqual([[OUTER_BADGE], [INNER_BADGE]]);
  history.append(
    step(4, { views: [{ ...history.findView(OUTER_BADGE), overrides: [{ key: SCHEME, value: 'red' }] }] }),
  );
  expect(readerIds(history.head, 3)).toEqual([]);
});
