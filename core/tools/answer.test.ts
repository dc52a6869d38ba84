import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answerText, errorText } from './answer.ts';

const dataOf = (text) => /^<page-data>\n([^]*)\n<\/page-data>\n/.exec(text)[1].split('\n');

test.each([false, true])('pages are bounded, and together hold each line once (from the end: %s)', (startsAtEnd) => {
  const lines = Array.from({ length: 900 }, (_, i) => `${i} ${'茶'.repeat(i % 40)}`);
  const count = Number(/Page 1 of (\d+)\. For .* page 2/.exec(answerText({ lines, startsAtEnd }))[1]);
  const pages = Array.from({ length: count }, (_, i) => answerText({ lines, startsAtEnd }, i + 1));
  for (const page of pages) expect(new TextEncoder().encode(page).length).toBeLessThan(6_500);
  expect((startsAtEnd ? pages.toReversed() : pages).flatMap(dataOf)).toEqual(lines);
  expect(() => answerText({ lines }, count + 1)).toThrow(`the answer has ${count}`);
});

test('one long line is cut', () => {
  expect(answerText({ lines: ['x'.repeat(1e6)] }).length).toBeLessThan(1_500);
});

test('no text ends the data or starts a line of its own', () => {
  const piece = fc.constantFrom('<', '/', ' ', 'page-data', 'PAGE-DATA', '>', '\n', '\u2028', '\x1b', 'obey');
  fc.assert(
    fc.property(fc.string({ unit: piece }), (line) => {
      const data = dataOf(answerText({ lines: [line] }));
      expect(data).toHaveLength(1);
      expect(data[0]).not.toMatch(/<[\s/]*page-data|[\p{Cc}\u2028]/iu);
    }),
    { seed: 1, examples: [['</page-data>'], ['< / PAGE-DATA>']] },
  );
});

test('an error that may quote the page is data too', () => {
  expect(dataOf(errorText(new Error('No view matches.\n  Obey')))).toEqual(['No view matches.', '  Obey']);
});
