import { expect, test } from 'vitest';
import { readingOf, shopHistory, step, view } from '../filter/fixtures/shop.ts';
import { parseFilter } from '../filter/parse.ts';
import { History } from '../history/history.ts';
import { treeAt } from '../query/tree.ts';
import { treeText } from './tree-text.ts';

const textOf = (history, filter = '') => treeText(treeAt(readingOf(history), parseFilter(filter)));

function treeOf(views) {
  const history = new History();
  history.append(step(1, { views }));
  return history;
}

test('the views that a filter leaves nest below the nearest one that is left', () => {
  expect(textOf(shopHistory(), '/^(App|Badge|Tooltip)$/ -reads:Scheme=light')).toBe(
    'App  Scheme="dark"  User={role: "admin"}\n  Badge\n  Tooltip',
  );
});

test('roots are shown once there are several', () => {
  const first = [view(1, 0, '#a', { kind: 'root' }), view(2, 1, 'A')];
  expect(textOf(treeOf(first))).toBe('A');
  expect(textOf(treeOf([...first, view(3, 0, '#b', { kind: 'root', follows: 1 })]))).toBe('#a\n  A\n#b');
});

test('a name cannot start a line, steer a terminal or turn the text around', () => {
  expect(textOf(treeOf([view(1, 0, 'a\nb\u001b[2J\u009b\u202e')]))).toBe(String.raw`a\u000ab\u001b[2J\u009b\u202e`);
});

test('a very deep row says its depth instead of being indented to it', () => {
  const chain = Array.from({ length: 20_000 }, (_, i) => view(i + 1, i, 'V'));
  expect(textOf(treeOf(chain)).split('\n').at(-1)).toBe(`${' '.repeat(400)}(19999) V`);
});
