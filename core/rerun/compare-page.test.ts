import { expect, test } from 'vitest';
import { comparePages, sideText } from './compare-page.ts';
import { TextRule } from './text-rule.ts';

/** `|` parts the lines, `<…>` is a button, and `2:` puts a line into the second cell. */
function pageOf(text) {
  const lines = text.split('|').map((line) => {
    const [, item = 0, button, plain] = /^(?:(\d):)?(?:<(.*)>|(.*))$/.exec(line);
    return { role: button ? 'button' : 'text', name: button ?? plain, states: [], item: Number(item) };
  });
  return { lines, items: Math.max(...lines.map(({ item }) => item)) };
}
const compare = (recorded, now) =>
  comparePages(pageOf(recorded), pageOf(now), new TextRule('', '')).map((it) => [
    sideText(it, 'recorded'),
    sideText(it, 'now'),
  ]);

test.each([
  ['a button that has moved past texts', '<Save>|Title|Body', 'Title|Body|<Save>'],
  ['a phrase that is split', 'Total: 3 EUR', 'Total:|3|EUR'],
  ['a button on the other side of each item', '1:Tea|1:<Remove>|2:Jam|2:<Remove>', '1:<Remove>|1:Tea|2:<Remove>|2:Jam'],
  ['a list that became paragraphs', '1:Green tea|2:Jam', 'Green tea|Jam'],
  ['blocks inside a button', '<Cart3>', '<Cart 3>'],
  ['what was masked', 'Hello [masked]!', 'Hello Ada Lovelace!'],
])('%s is the same page', (_, recorded, now) => expect(compare(recorded, now)).toEqual([]));

test.each([
  ['a time', 'Cart|at 9:30 am', 'Cart|at 11:45 pm', [['at 9:30 am', 'at 11:45 pm']]],
  ['one line too many', 'Tea', 'Tea|Tea', [[undefined, 'Tea']]],
  [
    'digits that changed cells',
    '1|23',
    '12|3',
    [
      ['1', '12'],
      ['23', '3'],
    ],
  ],
  ['the order of texts', 'a|b|c', 'a|c|b', [['b | c', 'c | b']]],
  ['the order of buttons', '<Yes>|<No>', '<No>|<Yes>', [['button "Yes" | button "No"', 'button "No" | button "Yes"']]],
  [
    'a text and a button that swap cells',
    '1:Tea|2:<Buy>',
    '1:<Buy>|2:Tea',
    [['Tea, in cell or item 1', 'Tea, in cell or item 2']],
  ],
])('%s differs', (_, recorded, now, changes) => expect(compare(recorded, now)).toEqual(changes));
