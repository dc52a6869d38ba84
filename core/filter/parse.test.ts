import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { entryMatcher } from './entries.ts';
import { eventMatcher } from './events.ts';
import { CART, shopHistory } from './fixtures/shop.ts';
import { environmentOf } from '../environment/environment.ts';
import { FilterError, parseFilter } from './parse.ts';
import { quoteForFilter, suggest } from './suggest.ts';
import { matchViews } from './views.ts';

const SEEDED = { seed: 7, numRuns: 1500 };

function faultOf(text) {
  try {
    parseFilter(text);
  } catch (error) {
    expect(error).toBeInstanceOf(FilterError);
    return error;
  }
}

describe('a malformed filter points at its term', () => {
  test.each([
    ['cart colour:red x', 'colour:red', 'there is no field "colour". The fields are view, under,'],
    ['a view: b', 'view:', "expected a view's name"],
    ['a - b', '-', 'expected a term'],
    ['kind:mutaton a', 'kind:mutaton', 'The kinds are input, action, mutation'],
    ['kind:input,', 'kind:input,', 'no such kind'],
    ['is:new', 'is:new', 'changed, overridden or library'],
    ['x state:count>many', 'state:count>many', 'expected a number after >'],
    ['state:count> 3', 'state:count>', 'expected a number'],
    ['env:=dark', 'env:=dark', 'expected a name'],
    ['env:Scheme= x', 'env:Scheme=', 'expected a value'],
    ['a "b c', '"b c', 'the quote is not closed'],
    ['a "b"c d', '"b"c', 'c is left over'],
    ['kind:request /cart', '/cart', 'not closed. To search for this text, put it in quotes.'],
    ['/api/cart', '/api/cart', 'put it in quotes'],
    ['a -view:/(b/ c', '-view:/(b/', 'missing closing )'],
    ['/(?=a)/', '/(?=a)/', 'cannot be used'],
    ['/(a{30}){30}/', '/(a{30}){30}/', 'too large'],
    ['constructor:x', 'constructor:x', 'there is no field'],
  ])('%s', (text, term, reason) => {
    const { start, end, message } = faultOf(text);
    expect(text.slice(start, end)).toBe(term);
    expect(message).toContain(`In ${term}: `);
    expect(message).toContain(reason);
  });
});

test('a filter past the length limit is refused', () => {
  expect(faultOf('a'.repeat(1000))).toBeUndefined();
  expect(faultOf('a'.repeat(1001)).message).toBe('A filter can have at most 1000 characters.');
});

test('blank text has no terms', () => {
  expect(parseFilter(' \t\n').terms).toEqual([]);
});

test('an expression that would make a backtracking engine hang gives its answer', () => {
  const [term] = parseFilter('/^(a+)+$/').terms;
  expect(term.name.occursIn(`${'a'.repeat(200)}!`)).toBe(false);
  expect(term.name.occursIn('A'.repeat(200))).toBe(true);
});

test('a regular expression may hold spaces, escaped slashes and a slash in a class', () => {
  const { terms } = parseFilter(String.raw`/POST \/[/a-z]+$/i`);
  expect(terms.map(({ name }) => name.occursIn('post /api/cart'))).toEqual([true]);
});

test('any terms, quoted as needed and joined by spaces, parse back to themselves', () => {
  const term = fc.record({
    field: fc.constantFrom('name', 'view', 'under', 'env', 'reads', 'provides', 'state'),
    negated: fc.boolean(),
    word: fc.string({ unit: fc.constantFrom(...'aB9 -:=<>!/\\"\'.é\n'.split('')), maxLength: 8 }),
  });
  fc.assert(
    fc.property(fc.array(term, { maxLength: 6 }), (terms) => {
      const texts = terms.map(
        ({ field, negated, word }) =>
          (negated ? '-' : '') + (field === 'name' ? '' : `${field}:`) + quoteForFilter(word),
      );
      const text = texts.join('  ');
      const parsed = parseFilter(text).terms;
      expect(parsed.map(({ field, negated, name }) => ({ field, negated, word: name.word }))).toEqual(
        terms.map((it) => ({ ...it, word: it.word.toLowerCase() })),
      );
      expect(parsed.map(({ start, end }) => text.slice(start, end))).toEqual(texts);
    }),
    SEEDED,
  );
});

test('any text either filters views, entries and events, or is refused with a span inside it', () => {
  const history = shopHistory();
  const scope = { history, tree: history.head, step: history.last };
  const pieces =
    'view: under: env: reads: provides: state: kind: is: changed render Scheme count tabs length __proto__';
  const piece = fc.oneof(
    fc.constantFrom(...pieces.split(' ')),
    fc.constantFrom(...' -"\'/\\=!<>.,()[]{}*+?|^$39'.split('')),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 7 }), fc.nat(), (text, caret) => {
      suggest(text, caret % (text.length + 1), scope.tree);
      const fault = faultOf(text);
      outcomes.add(fault ? 'refused' : 'parsed');
      if (fault) return fault.start >= 0 && fault.start < fault.end && fault.end <= text.length;
      const filter = parseFilter(text);
      matchViews(filter, scope);
      for (const entry of environmentOf(scope.tree, CART)) entryMatcher(filter, scope, [])(CART, entry);
      history.events().filter(eventMatcher(filter, history));
      return true;
    }),
    { ...SEEDED, numRuns: 5000 },
  );
  expect(outcomes.size).toBe(2);
});
