import type { Reading } from '../client/reading.ts';
import { entryMatcher, type FilterableEntry } from '../filter/entries.ts';
import { keyTest } from '../filter/scope.ts';
import { type Filter, isKeyTerm, type Term } from '../filter/terms.ts';
import { depthOf } from '../filter/values.ts';
import type { KeyId, ViewId } from '../history/model.ts';
import type { Path } from '../value/diff.ts';
import type { Value } from '../value/snapshot.ts';
import type { Field } from './fields.ts';

/** The part of a value that a term such as `env:Theme.palette.mode` leads to. */
export interface Focus {
  readonly path: Path;
  readonly value: Value;
}

/** Finds what the filter's path, if it has one for this key, leads to in a value. */
export function focusFinder(at: Reading, filter: Filter): (key: KeyId, value: Value) => Focus | undefined {
  const tests = filter.terms.flatMap((term) => (isKeyTerm(term) && !term.negated ? keyTest(at.tree, term) : []));
  return (key, value) => {
    const test = tests.find(({ keys, hasPath }) => hasPath && keys.has(key));
    if (test) at.needValues([at.shown(value)], depthOf(filter));
    return test?.partOf(value);
  };
}

/** One key, as several levels set it or as two views see it. */
export interface Spread {
  readonly view: ViewId;
  readonly entry: FilterableEntry;
}

/**
 * Makes a test for a key that has several values: a term holds if it does for any of them. A plain word that is not in
 * the key's name looks at the names of the fields that differ. For a key that passes, gives the test of its fields.
 */
export function spreadMatcher(
  at: Reading,
  filter: Filter,
): (spread: readonly Spread[], fields: () => readonly Field[]) => ((field: Field) => boolean) | undefined {
  const tests = filter.terms.map((term): [Term, ReturnType<typeof entryMatcher>] => [
    term,
    entryMatcher({ ...filter, terms: [{ ...term, negated: false }] }, at, []),
  ]);
  return (spread, fields) => {
    at.needValues(
      spread.map(({ entry }) => entry.value),
      depthOf(filter),
    );
    const words: ((name: string) => boolean)[] = [];
    for (const [term, holds] of tests) {
      const holdsForKey = spread.some(({ view, entry }) => holds(view, entry));
      if (term.field === 'name' && !holdsForKey) words.push((name) => term.name.occursIn(name) !== term.negated);
      else if (holdsForKey === term.negated) return undefined;
    }
    const passes = ({ name }: Field): boolean => words.every((holds) => holds(name));
    // A negated word also passes a key with no fields at all.
    return words.every((holds) => holds('')) || fields().some(passes) ? passes : undefined;
  };
}
