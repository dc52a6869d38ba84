import { expect, test } from 'vitest';
import { SourceFile } from '../source/source-file.ts';
import { WrittenFile } from '../source/written-file.ts';
import { LineCounts } from './line-counts.ts';

const TEXT = `async function save() {
  await send();
  // Later.
  onUndo(() => {
    undo();
  });
}`;
const range = (from: string, to: string, count: number) => ({
  startOffset: TEXT.indexOf(from),
  endOffset: TEXT.lastIndexOf(to) + to.length,
  count,
});

test('after an await, a function that was only made does not count as run', () => {
  const counts = new LineCounts(WrittenFile.plain(new SourceFile('save.js', TEXT)));
  const before = [[range('async', '}', 1), range('\n  // Later', '}', 0)], [range('() =>', '  }', 0)]];
  expect(counts.count(before)).toEqual([
    [1, 1],
    [2, 1],
  ]);
  expect(counts.count([[range('async', '}', 0), range('\n  // Later', '}', 1)]])).toEqual([[4, 1]]);
});
