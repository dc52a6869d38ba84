import { expect, test } from 'vitest';
import { capture } from '../filter/fixtures/shop.ts';
import { contrast } from './difference-excerpts.ts';

const shown = (recorded, now, hide = (text) => text) => Object.values(contrast(recorded, now, hide));

test('short texts and other values are shown whole', () => {
  expect([shown('Tea', 'Jam'), shown(1, undefined), shown('', 2)]).toEqual([
    ['"Tea"', '"Jam"'],
    ['1', 'undefined'],
    ['""', '2'],
  ]);
});

test.each([
  ['words', 'tea and jam '.repeat(50)],
  ['one long word', 'x'.repeat(600)],
])('a difference that comes late in %s is shown', (_, filler) => {
  const [recorded, now] = shown(`${filler}OLD ${filler}`, `${filler}NEW ${filler}`);
  expect([recorded, now]).toEqual([
    expect.stringMatching(/^…".{30,50}OLD .*"…$/),
    expect.stringMatching(/^…".{30,50}NEW .*"…$/),
  ]);
});

test('an added end is shown', () => {
  const filler = ' word'.repeat(100);
  expect(shown(filler, `${filler} more`)).toEqual([
    expect.stringMatching(/^….* word"$/),
    expect.stringMatching(/^….* word more"$/),
  ]);
});

test('a secret is hidden before the text is cut', () => {
  const [, now] = shown('', `${'x'.repeat(150)} correct-horse-battery`, (text) =>
    text.replace('correct-horse-battery', '[masked]'),
  );
  expect(now).toMatch(/x \[masked\]"$/);
});

test('long lists are shown from the first item that differs', () => {
  const rows = Array.from({ length: 60 }, (_, id) => ({ id }));
  const lists = (other) => shown(capture(rows), capture(other));
  expect([lists(rows.toSpliced(50, 1)), lists(rows.slice(0, -1)), lists(rows.slice(1))]).toEqual([
    ['(60) […, 50: {id: 50}, …]', '(59) […, 50: {id: 51}, …]'],
    ['(60) […, 59: {id: 59}]', '(59) […]'],
    [expect.stringContaining('(60) [{id: 0}, '), expect.stringContaining('(59) [{id: 1}, ')],
  ]);
});
