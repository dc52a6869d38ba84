import { expect, test } from 'vitest';
import { TextComparer } from './compare-text.ts';
import { withoutIds } from './generated.ts';

/** `|` parts the lines, `,` their pieces, and `1>` makes a line an item of list 1. */
const lines = (text) => text.split('|').map((line) => line.replace(/^(?:(\d)>)?/, '$1\t').replaceAll(',', '\t'));
const compare = (recorded, now) => new TextComparer(withoutIds).compare(lines(recorded), lines(now));

test.each([
  ['a moved part', 'Save|Title|Body', 'Title|Body|Save'],
  ['a phrase that is split', 'Total: 3 EUR', 'Total:|3|EUR'],
  ['a button on the other side of each row', '1>Tea,Remove|1>Jam,Remove', '1>Remove,Tea|1>Remove,Jam'],
  ['two lists that changed places', '1>a|1>b|2>c|2>d', '1>c|1>d|2>a|2>b'],
  ['a list that became paragraphs', '1>Green tea|1>Jam', 'Green tea|Jam'],
  ['the time', 'Saved at 9:41 PM in 12 ms', 'Saved at 10:02 AM in 340 ms'],
  ['what was masked', 'Hello [masked]!', 'Hello Ada Lovelace!'],
])('%s is the same text', (_, recorded, now) => expect(compare(recorded, now)).toBeUndefined());

test.each([
  ['a number', 'Cart|3 items', 'Cart|4 items', [1], [1]],
  ['one line too many', 'Tea', 'Tea|Tea', [], [1]],
  ['values that changed places', 'Tea: 1|Jam: 2', 'Tea: 2|Jam: 1', [0, 1], [0, 1]],
  ['the order in a list', '1>a|1>b|1>c', '1>a|1>c|1>b', [1, 2], [1, 2]],
])('%s differs', (_, recorded, now, missing, extra) => expect(compare(recorded, now)).toEqual({ missing, extra }));
