import { expect, test } from 'vitest';
import { shopHistory } from '../filter/fixtures/shop.ts';
import { Script } from '../recording/fixtures/script.ts';
import { specOf } from './fixtures/specs.ts';

test('a changed key is checked at a view that reads it from that provider, and an override is not checked', () => {
  const spec = specOf({ history: shopHistory() }, 3);
  expect(spec.match(/await expect.*/g)).toEqual([
    "await expect(strata.view('Badge', { nth: 1 })).toHaveEnvironment({ Scheme: 'light' });",
  ]);
});

test('of a large value only the change is checked, and a clock is not checked at all', () => {
  const rows = Array.from({ length: 500 }, (_, id) => ({ id }));
  const script = new Script({ table: { rows, onSort() {} }, seconds: 0 });
  const click = script.input('click', { name: 'Go' });
  script.set('table', { rows: [...rows, { id: 500 }], onSort() {} }, { cause: click });
  script.commit().set('seconds', 1, { cause: script.event('effect', 'interval', { tag: 'timer' }) });
  const spec = specOf(script.commit());
  expect(spec).toContain('table: expect.objectContaining({ rows: expect.arrayContaining([{ id: 500 }]) })');
  expect(spec).not.toContain('seconds');
});

const books = [1, 2, 3, 4].map((number) => ({
  shelf: 'A',
  number,
  blurb: 'x'.repeat(90),
}));

test.each([
  ['sorted', [books[1], books[2], books[0], books[3]], '[2, 3, 1, 4]'],
  ['shortened', books.toSpliced(1, 1), '[1, 3, 4]'],
])('a list that was %s is checked for its order, by a steady field that tells its items apart', (_, after, order) => {
  const script = new Script({ books });
  script.set('books', after, { cause: script.input('click', { name: 'Sort' }) });
  expect(specOf(script.commit(), 2)).toContain(`books: ${order}.map((it) => expect.objectContaining({ number: it }))`);
});
