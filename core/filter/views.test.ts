import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { entryAt } from '../environment/environment.ts';
import { History } from '../history/history.ts';
import { isFolded, keysReadBy } from '../outline/outline.ts';
import { treeAt, viewsInRows } from '../query/tree.ts';
import { treeText } from '../text/tree-text.ts';
import { createSnapshot } from '../value/snapshot.ts';
import { capture, readingOf, SCHEME, shopHistory, step, view } from './fixtures/shop.ts';
import { parseFilter } from './parse.ts';
import { matchViews } from './views.ts';

function ids(text, history, at = history.last) {
  return matchViews(parseFilter(text), { history, tree: history.treeAt(at), step: at });
}

function names(text, at = 3, history = shopHistory()) {
  const shown = ids(text, history, at);
  return viewsInRows(history.treeAt(at), shown)
    .map(({ view }) => view.name)
    .join(', ');
}

function historyOf(records) {
  const history = new History();
  history.append(step(1, records));
  return history;
}

test('the examples in the manual find what it says', () => {
  const examples = readFileSync('docs/filter.md', 'utf8').split('## Examples')[1];
  expect(examples).toContain(`\n${treeText(treeAt(readingOf(shopHistory()), parseFilter('')))}\n`);
  const rows = [...examples.matchAll(/^\| `(.+)` +\| (.+?) +\|$/gm)];
  expect(rows.length).toBeGreaterThan(10);
  for (const [, text, found] of rows) expect(names(text.replaceAll('\\|', '|')), text).toBe(found);
});

test('a component reads what its Consumer reads', () => {
  const history = shopHistory();
  history.append(step(4, { views: [view(20, 1, 'Old'), view(21, 20, 'Scheme.Consumer', { reads: [SCHEME] })] }));
  expect(names('reads:Scheme -badge', 4, history)).toBe('Old, Scheme.Consumer');
  expect([...keysReadBy(history.head, 20)]).toEqual([SCHEME]);
});

test.each([
  ['view:car', 'Cart, CartItem'],
  ['VIEW:CART', 'Cart'],
  ['-cart -badge', 'App, Sidebar, Tooltip'],
  ['env:Scheme', 'Sidebar, Badge, Cart, Badge, CartItem, Tooltip'],
  ['env:Scheme=plain', 'App'],
  ['env:Scheme=light', 'Badge, CartItem, Tooltip'],
  ['env:Scheme!=dark -app', 'Badge, CartItem, Tooltip'],
  ['env:Scheme=/^l/ under:CartItem', 'Tooltip'],
  ['env:User=admin view:Cart', 'Cart'],
  ['env:User.missing', ''],
  ['env:nothing', ''],
  ['reads:User', 'Cart'],
  ['provides:Scheme=light', 'Cart'],
  ['state:count', 'Cart'],
  ['state:count>4', ''],
  ['state:count>=4 state:count<=4 state:count=4.0', 'Cart'],
  ['state:disc<11', 'Sidebar'],
  ['state:tabs>1 state:tabs.length=2 state:tabs.1=b state:tabs=a', 'Sidebar'],
  ['state:box', ''],
  ['kind:provider', 'App, Cart'],
  ['kind:class', 'Sidebar'],
  ['kind:environment', 'Cart, CartItem'],
  ['kind:render,effect', 'Badge, Tooltip'],
  ['is:changed', 'Badge, CartItem'],
  ['is:overridden', 'CartItem'],
  ['is:library', 'Tooltip'],
])('%s finds "%s"', (text, found) => {
  expect(names(text)).toBe(found);
});

test('a filter answers for the step shown', () => {
  expect(names('state:count>3', 1)).toBe('');
  expect(names('is:changed', 2)).toBe('Sidebar, Cart');
  expect(names('toast', 1)).toBe('Toast');
});

test('a provided signal is compared by its value, and a name may have dots of its own', () => {
  const history = historyOf({
    keys: [{ id: 1, kind: 'context', name: 'Theme', value: undefined }],
    cells: [
      { id: 1, owner: 0, kind: 'signal', name: 'theme', value: 'dark' },
      { id: 2, owner: 0, kind: 'observable', name: 'cart.items', value: capture([{ price: 5n }]) },
    ],
    views: [
      view(1, 0, 'App', { provides: [{ key: 1, value: createSnapshot('cell', 'Signal', 0, '1') }] }),
      view(2, 1, 'List', { cells: [2] }),
    ],
  });
  expect(names('env:Theme=dark', 1, history)).toBe('List');
  expect(names('state:cart.items.0.price>4', 1, history)).toBe('List');
});

test('a key is known without the ending Context', () => {
  const history = historyOf({
    keys: [
      { id: 1, kind: 'context', name: 'SchemeContext', value: 'dark' },
      { id: 2, kind: 'system', name: 'colorScheme', value: 'light' },
    ],
    views: [view(1, 0, 'App')],
  });
  expect([names('env:Scheme=dark', 1, history), names('env:Scheme=light', 1, history)]).toEqual(['App', '']);
});

test('env: agrees with the resolved environment in any tree', () => {
  const setting = fc.option(fc.constantFrom('a', 'b'), { freq: 2 });
  const node = fc.record({
    parent: fc.nat(),
    kind: fc.constantFrom('component', 'provider', 'isolated'),
    provides: setting,
    overrides: setting,
  });
  const set = (value) => (value ? [{ key: 1, value }] : []);
  fc.assert(
    fc.property(fc.array(node, { maxLength: 12 }), fc.constantFrom('context', 'key'), (nodes, keyKind) => {
      const views = nodes.map(({ parent, kind, provides, overrides }, i) =>
        view(i + 1, parent % (i + 1), 'V', { kind, provides: set(provides), overrides: set(overrides) }),
      );
      const history = historyOf({ views, keys: [{ id: 1, kind: keyKind, name: 'K', value: 'a' }] });
      const expected = views.filter(
        (it) => !isFolded(history.head, it) && entryAt(history.head, it.id, 1).value === 'a',
      );
      expect([...ids('env:K=a', history)]).toEqual(expected.map(({ id }) => id));
    }),
    { seed: 7, numRuns: 1000 },
  );
});

test('100,000 nested views are matched without walking up from each', () => {
  const size = 100_000;
  const views = Array.from({ length: size }, (_, i) => view(size - i, size - i - 1, i % 2 ? 'Row' : 'Cell'));
  views.push({ ...views.pop(), provides: [{ key: 1, value: 'dark' }] });
  const history = historyOf({ views, keys: [{ id: 1, kind: 'context', name: 'Scheme', value: 'light' }] });
  const lookups = vi.spyOn(history.head.views, 'get');
  expect(ids('under:Row env:Scheme=dark cell', history).size).toBe(size / 2);
  expect(lookups.mock.calls.length).toBeLessThan(3 * size);
});
