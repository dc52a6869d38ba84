import { expect, test } from 'vitest';
import { environmentOf } from '../environment/environment.ts';
import { entryMatcher } from './entries.ts';
import { CART, INNER_BADGE, ITEM, OUTER_BADGE, shopHistory } from './fixtures/shop.ts';
import { parseFilter } from './parse.ts';

const ALL = 'Scheme User colorScheme font lang';

test.each([
  ['scheme', INNER_BADGE, 'Scheme colorScheme'],
  ['env:Scheme', INNER_BADGE, 'Scheme'],
  ['env:Scheme=dark', INNER_BADGE, ''],
  ['env:Scheme=dark', OUTER_BADGE, 'Scheme'],
  ['env:/./=light', INNER_BADGE, 'Scheme colorScheme'],
  ['env:lang=en', INNER_BADGE, 'lang'],
  ['reads:/./', CART, 'User'],
  ['reads:User', INNER_BADGE, ''],
  ['provides:/./', INNER_BADGE, 'Scheme User'],
  ['view:App', INNER_BADGE, 'User'],
  ['view:Badge', INNER_BADGE, ALL],
  ['under:Cart', INNER_BADGE, ALL],
  ['under:Cart', OUTER_BADGE, ''],
  ['state:count=4 user', CART, 'User'],
  ['state:count=5', CART, ''],
  ['kind:default', INNER_BADGE, 'font'],
  ['kind:system,document', INNER_BADGE, 'colorScheme lang'],
  ['kind:render', INNER_BADGE, 'Scheme'],
  ['is:changed', INNER_BADGE, 'Scheme'],
  ['is:changed', OUTER_BADGE, ''],
  ['is:changed', ITEM, 'Scheme font'],
  ['is:overridden', ITEM, 'font'],
  ['is:library', CART, 'font'],
])('%s finds, of the entries of view %i, "%s"', (text, view, found) => {
  const history = shopHistory();
  const entries = [
    ...environmentOf(history.head, view),
    { name: 'lang', value: 'en', source: 'document', read: false },
  ];
  const passes = entryMatcher(
    parseFilter(text),
    { history, tree: history.head, step: 3 },
    entries.map(({ name }) => name),
  );
  const matches = entries.filter((entry) => passes(view, entry));
  expect(matches.map(({ name }) => name).join(' ')).toBe(found);
});
