import { expect, test } from 'vitest';
import { step, view } from '../filter/fixtures/shop.ts';
import { cellLabels, keyLabels } from './labels.ts';
import { Tree } from '../history/tree.ts';

const key = (id, name, more = {}) => ({ id, name, kind: 'context', value: undefined, ...more });
const at = (url, more = {}) => ({ site: { origin: { url, line: 3, column: 1, library: false, ...more } } });

function labelsOf(keys, views = []) {
  const tree = new Tree();
  tree.advance(step(1, { keys, views }));
  return [...keyLabels(tree).values()];
}

test('keys with one name are told apart by kind, file, provider or number', () => {
  expect(labelsOf([key(1, 'locale', { kind: 'system' }), key(2, 'locale', { kind: 'key' })])).toEqual([
    'locale',
    'locale (key)',
  ]);
  expect(labelsOf([key(1, 'Context', at('/a.ts?t=1')), key(2, 'Context', at('/b.ts'))])).toEqual([
    'Context (a.ts:3)',
    'Context (b.ts:3)',
  ]);
  const provider = view(1, 0, 'Theme', { provides: [{ key: 1, value: 0 }] });
  expect(labelsOf([key(1, 'Context'), key(2, 'Context'), key(3, 'Context')], [provider])).toEqual([
    'Context (Theme)',
    'Context #1',
    'Context #2',
  ]);
});

test('cells with one name are told apart by their custom hook', () => {
  const cell = (id, hook) => ({ id, name: 'state', ...at('/a.ts', { variable: 'value', hook }) });
  expect([...cellLabels([cell(1, 'useName'), cell(2, 'useAge')]).values()]).toEqual([
    'value (useName)',
    'value (useAge)',
  ]);
});
