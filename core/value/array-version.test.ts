import fc from 'fast-check';
import { expect, test } from 'vitest';
import { originalOf } from './original.ts';
import { Capturer } from './capture.ts';

const longList = () => Array.from({ length: 1_100 }, (_, id) => ({ id }));

/** Records each value as a cell does. */
function cellIn(capturer) {
  let record;
  return (raw) => {
    const value = capturer.capture(raw, record?.value);
    return (record = { value, original: capturer.keep(raw, record?.original) });
  };
}

test('each record gives back the very items that its array had, in whatever order they are asked for', () => {
  const edit = fc.tuple(fc.constantFrom('replace', 'replace', 'replace', 'insert', 'again', 'read'), fc.nat(1_099));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 8 }), (edits) => {
      const write = cellIn(new Capturer());
      let rows = longList();
      const recorded = [[write(rows), rows]];
      for (const [kind, index] of edits) {
        const [record, earlier] = recorded[index % recorded.length];
        if (kind === 'read') originalOf(record);
        rows = kind === 'again' ? earlier : kind === 'insert' ? rows.toSpliced(index, 0, {}) : rows.with(index, {});
        recorded.push([write(rows), rows]);
      }
      for (const [record, then] of recorded) {
        const array = originalOf(record);
        expect(array).toHaveLength(then.length);
        expect(array.findIndex((item, i) => item !== then[i])).toBe(-1);
        expect(originalOf(record)).toBe(array);
      }
      expect(originalOf(recorded.at(-1)[0])).toBe(rows);
    }),
    { seed: 23, numRuns: 40 },
  );
});

test('a one-row change keeps neither the old array nor its weight', () => {
  const capturer = new Capturer();
  const write = cellIn(capturer);
  const lists = [longList()];
  for (let i = 0; i < 3; i++) lists.push(lists[i].with(i, { id: -1 }));
  const records = lists.slice(0, 3).map((it) => write(it));
  capturer.bytes = 0;
  write(lists[3]);
  expect(capturer.bytes).toBeLessThan(1_500);
  expect(records.map((record, i) => originalOf(record) === lists[i])).toEqual([true, false, false]);
});

test.each([
  ['another cell', (capturer, rows) => cellIn(capturer)(rows)],
  ['an object', (capturer, rows) => capturer.capture({ rows })],
])('an array that %s holds too keeps its identity', (_, holdElsewhere) => {
  for (const isBeforeNext of [true, false]) {
    const capturer = new Capturer();
    const write = cellIn(capturer);
    const first = longList();
    const rows = first.with(0, {});
    write(first);
    const record = write(rows);
    if (isBeforeNext) holdElsewhere(capturer, rows);
    write(rows.with(1, {}));
    if (!isBeforeNext) holdElsewhere(capturer, rows);
    expect(originalOf(record)).toBe(rows);
  }
});

test('sorting the newest array in place does not reach the records before it', () => {
  const write = cellIn(new Capturer());
  const first = longList();
  const second = first.with(0, {});
  const third = second.with(1, {});
  const [, record] = [first, second, third].map((it) => write(it));
  third.reverse();
  expect(originalOf(record)).toEqual(second);
});
