import { expect, test } from 'vitest';
import { parseLogs } from './log-request.ts';

test('a log is split at its line, whatever its path and its expression hold', () => {
  expect(parseLogs([String.raw`C:\app\cart.tsx:20=a ? b:1==c`])).toEqual([
    { file: String.raw`C:\app\cart.tsx`, line: 20, expression: 'a ? b:1==c', names: ['a', 'b', 'c'] },
  ]);
});

test("only the variables from outside count as an expression's names", () => {
  const [{ names }] = parseLogs(['a.js:1={ total, ids: items.map((item) => item.id + row[key]) } // why']);
  expect(names).toEqual(['total', 'items', 'row', 'key']);
});

test.each([
  [['cart.tsx:0=a'], 'A log is FILE:LINE=EXPRESSION'],
  [['cart.tsx:20= '], 'A log is FILE:LINE=EXPRESSION'],
  [['cart.tsx:20=a; b'], 'is not one JavaScript expression'],
  [['cart.tsx:20=await a'], 'is not one JavaScript expression'],
  [['cart.tsx:20=a as B'], 'is not one JavaScript expression'],
  [[`cart.tsx:20=${'a'.repeat(2_000)}`], 'may have 2000 characters'],
  [Array.from({ length: 21 }, (_, i) => `a.js:${i + 1}=a`), 'takes 20 logs at most'],
  ['cart.tsx:20=a', 'logs is a list'],
])('a malformed log is refused: %#', (logs, message) => {
  expect(() => parseLogs(logs as string[])).toThrow(message);
});
