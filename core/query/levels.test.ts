import { expect, test } from 'vitest';
import { entryAt } from '../environment/environment.ts';
import {
  capture,
  CART,
  FONT,
  INNER_BADGE,
  ITEM,
  readingOf,
  SCHEME,
  shopHistory,
  step,
  TOOLTIP,
  USER,
  view,
} from '../filter/fixtures/shop.ts';
import { parseFilter } from '../filter/parse.ts';
import { levelsAt } from './levels.ts';

const levels = (history, id, filter = '', more = {}) =>
  levelsAt(readingOf(history), history.findView(id), { filter: parseFilter(filter), ...more });

function column(history, id, key, filter = '') {
  const found = levels(history, id, filter);
  const index = found.columns.findIndex((it) => it.key === key);
  return found.levels.flatMap(({ place, cells }) =>
    cells[index].how === 'inherited' ? [] : { name: place?.view.label, ...cells[index] },
  );
}

const brief = (cells) => cells.map(({ name, how, value, shadowed }) => [name, how, value, shadowed]);

/** App provides a user, and Cart another, who differs in two fields. */
function twoUsers() {
  const history = shopHistory();
  const user = (id, role, lang) => ({
    ...history.findView(id),
    provides: [{ key: USER, value: capture({ role, prefs: { lang, size: 1 } }) }],
  });
  history.append(step(4, { views: [user(4, 'admin', 'de'), user(8, 'guest', 'fr')] }));
  return history;
}

test('shows where a key is set, and which settings are shadowed', () => {
  expect(brief(column(shopHistory(), INNER_BADGE, SCHEME))).toEqual([
    [undefined, 'default', 'plain', true],
    ['App', 'set', 'dark', true],
    ['Cart', 'set', 'light', false],
  ]);
});

test('a component does not see what it provides', () => {
  expect(brief(column(shopHistory(), CART, SCHEME)).at(-1)).toEqual(['App', 'set', 'dark', false]);
});

test("an override of a provider keeps the provider's own value in sight", () => {
  const history = shopHistory();
  history.append(step(4, { views: [{ ...history.findView(8), overrides: [{ key: SCHEME, value: 'red' }] }] }));
  expect(brief(column(history, ITEM, SCHEME)).slice(2)).toEqual([
    ['Cart', 'set', 'light', true],
    ['Cart', 'override', 'red', false],
  ]);
});

test("the last level agrees with the view's environment, also past an isolated view", () => {
  const history = shopHistory();
  history.append(step(4, { views: [view(20, TOOLTIP, 'Sheet', { kind: 'isolated' }), view(21, 20, 'Form')] }));
  const { head } = history;
  expect(brief(column(history, 21, FONT)).at(-1)).toEqual(['Sheet', 'reset', 14, false]);
  for (const id of head.views.keys()) {
    const found = levels(history, id, '', { isPinned: () => true });
    expect(found.columns).toHaveLength(head.keys.size);
    expect(found.levels.at(-1).cells.map(({ value }) => value)).toEqual(
      found.columns.map(({ key }) => entryAt(head, id, key).value),
    );
  }
});

test('each level of an object has the fields that differ, with its own values', () => {
  const differing = (filter) =>
    column(twoUsers(), ITEM, USER, filter).map(({ differs }) =>
      differs?.fields.map(({ name, after }) => `${name}=${after as string}`),
    );
  expect(differing('')).toEqual([undefined, ['role=admin', 'prefs.lang=de'], ['role=guest', 'prefs.lang=fr']]);
  expect(differing('lang')).toEqual([undefined, ['prefs.lang=de'], ['prefs.lang=fr']]);
});

test('a path in the filter shows that field at each level', () => {
  expect(levels(twoUsers(), ITEM, 'env:user.PREFS.lang').columns).toMatchObject([
    { key: USER, path: ['prefs', 'lang'] },
  ]);
  expect(column(twoUsers(), ITEM, USER, 'env:User.prefs.lang')).toMatchObject([
    { isAbsent: true },
    { value: 'de' },
    { value: 'fr' },
  ]);
});

test.each([
  ['env:Scheme=dark', [SCHEME]],
  ['env:Scheme=light', [SCHEME]],
  ['env:Scheme=sepia', []],
  ['view:App', [SCHEME, USER]],
  ['-view:Cart', [USER]],
])('the filter %s keeps a key if any of its levels matches', (filter, keys) => {
  expect(levels(shopHistory(), INNER_BADGE, filter).columns.map(({ key }) => key)).toEqual(keys);
});
