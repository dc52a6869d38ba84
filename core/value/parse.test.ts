import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Capturer } from './capture.ts';
import { MAX_INPUT_LENGTH, parseValue, ValueSyntaxError } from './parse.ts';
import { printLiteral } from './print.ts';

test.each([
  [`{ a: 1, 'b c': [true, null,], 3: "x\\n\\u{1F600}\\x41", }`, { a: 1, 'b c': [true, null], 3: 'x\n😀A' }],
  ['[undefined, NaN, -Infinity, -0, .5, 1e3, 0xff, -12n]', [undefined, NaN, -Infinity, -0, 0.5, 1000, 255, -12n]],
  ['/a[/]\\/b/gi', /a[/]\/b/gi],
  ['new Date("2030-01-31")', new Date('2030-01-31')],
  ['new Map([["a", new Set([1])]])', new Map([['a', new Set([1])]])],
  ['new Set()', new Set()],
])('reads %s', (text, value) => {
  expect(parseValue(text)).toEqual(value);
});

test.each([
  ['', 'Type a value'],
  ['dark', 'Text needs quotes: write "dark"'],
  ['alert(1)', 'Code is not run here'],
  ['1 + 1', 'Expected the end of the value at character 3'],
  ['{ a 1 }', 'Expected a colon at character 5'],
  ['[1, 2', 'Expected a comma or ] at the end'],
  ['"open', 'Expected a closing " at the end'],
  ['new Function("x")', 'Only Date, Map and Set'],
  ['new Date("soon")', 'Write a date as'],
  ['new Map([1])', 'Write it as new Map'],
  ['/(/', 'Invalid regular expression'],
])('refuses %j and says why', (text, message) => {
  expect(() => parseValue(text)).toThrow(message);
});

test('refuses input past its limits', () => {
  expect(() => parseValue('['.repeat(100_000))).toThrow('nested 200 deep at most');
  expect(() => parseValue('1'.repeat(MAX_INPUT_LENGTH + 1))).toThrow('a million characters');
});

test('keeps __proto__ an ordinary key', () => {
  const value = parseValue('{ __proto__: { polluted: true } }');
  expect(Object.keys(value)).toEqual(['__proto__']);
  expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
});

test('reads back any data that printLiteral wrote', () => {
  const data = fc.anything({ withBigInt: true, withMap: true, withSet: true, maxDepth: 2, maxKeys: 4 });
  const roundTrip = (value) => {
    expect(parseValue(printLiteral(new Capturer().capture(value)))).toEqual(value);
  };
  fc.assert(fc.property(data, roundTrip), { seed: 5, numRuns: 300 });
});

test('answers any text with a value or its own error', () => {
  const pieces = fc.constantFrom(...'[]{}(),:"\'\\/ -.1nxu'.split(''), 'new ', 'Map', 'Date', 'null');
  const texts = fc.array(pieces, { maxLength: 12 }).map((parts) => parts.join(''));
  const failureOf = (text) => {
    try {
      parseValue(text);
    } catch (error) {
      return error;
    }
  };
  const failures = fc.sample(texts, { seed: 5, numRuns: 2000 }).map(failureOf).filter(Boolean);
  expect(failures.length).toBeGreaterThan(1000);
  expect(failures.filter((error) => !(error instanceof ValueSyntaxError))).toEqual([]);
});
