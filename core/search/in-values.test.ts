import { expect, test } from 'vitest';
import { Capturer } from '../value/capture.ts';
import { formatPath } from '../value/diff.ts';
import { valueSearch } from './in-values.ts';
import { Needle } from './needle.ts';

function pathsIn(original: unknown, text: string) {
  const value = new Capturer().capture(original);
  return valueSearch(new Needle(text), [value])(value).map(({ path }) => formatPath(path));
}

test.each([
  ['NaN', { total: NaN, topic: 'finance', label: '$NaN' }, ['.total', '.label']],
  ['ada', { name: 'Ada Lovelace', ada: 1 }, ['.name']],
  ['12.50', { price: 12.5, other: 112.5 }, ['.price']],
  ['Invalid Date', { due: new Date(NaN) }, ['.due']],
  ['tea', { stock: new Map([['a', { name: 'tea' }]]) }, ['.stock.a.name']],
  ['row 4999', Array.from({ length: 5_000 }, (_, i) => ({ name: `row ${i}` })), ['[4999].name']],
])('%s is found where it is held', (text, value, paths) => {
  expect(pathsIn(value, text)).toEqual(paths);
});

test('a value that holds itself is searched once', () => {
  const user = { name: 'Ada', team: {} };
  user.team = { lead: user };
  expect(pathsIn(user, 'Ada')).toEqual(['.name']);
});
