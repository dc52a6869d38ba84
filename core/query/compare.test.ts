import { expect, test } from 'vitest';
import {
  capture,
  INNER_BADGE,
  OUTER_BADGE,
  readingOf,
  SCHEME,
  shopHistory,
  step,
  USER,
} from '../filter/fixtures/shop.ts';
import { parseFilter } from '../filter/parse.ts';
import { compareSides, readingAt, sideOf } from './compare.ts';

function compareBadges(history, filter = '') {
  const at = readingOf(history);
  const sides = [OUTER_BADGE, INNER_BADGE].map((id) => sideOf(at, history.findView(id)));
  return compareSides(at, sides, parseFilter(filter));
}

test('two views differ only in the keys that have other values', () => {
  expect(compareBadges(shopHistory()).differences).toMatchObject([
    {
      key: SCHEME,
      left: { value: 'dark', source: 'provider', provider: { view: { label: 'App' } } },
      right: { value: 'light', source: 'provider', provider: { view: { label: 'Cart' } } },
    },
  ]);
});

test('between two steps, an equal value or a new unset key is no difference', () => {
  const history = shopHistory();
  const provider = { ...history.findView(4), provides: [{ key: USER, value: capture({ role: 'admin' }) }] };
  history.append(step(4, { views: [provider], keys: [{ id: 9, kind: 'context', name: 'Late', value: 0 }] }));
  const at = readingOf(history);
  const sides = [1, 4].map((number) => sideOf(readingAt(at, number), history.findView(INNER_BADGE)));
  const { differences } = compareSides(at, sides, parseFilter(''));
  expect(differences.map(({ left, right }) => [left.value, right.value])).toEqual([['sepia', 'light']]);
});

test('every field that differs is there, and the filter narrows them by word or by path', () => {
  const history = shopHistory();
  const theme = (id, tone) => {
    const shades = Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`shade${i}`, `${tone} ${i}`]));
    return { ...history.findView(id), provides: [{ key: SCHEME, value: capture({ shades, radius: 4 }) }] };
  };
  history.append(step(4, { views: [theme(3, 'dark'), theme(8, 'light')] }));
  const fields = (filter) =>
    compareBadges(history, filter).differences.flatMap((it) => it.fields.map(({ name }) => name));
  expect(fields('')).toHaveLength(40);
  expect(fields('shade39')).toEqual(['shades.shade39']);
  expect(compareBadges(history, 'env:Scheme.shades.shade7').differences).toMatchObject([
    { path: ['shades', 'shade7'], left: { value: 'dark 7' }, right: { value: 'light 7' } },
  ]);
  expect(compareBadges(history, 'env:Scheme.radius')).toEqual({ differences: [], filtered: 1 });
});
