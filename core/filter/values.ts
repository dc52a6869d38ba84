import { NONE } from '../history/model.ts';
import type { Tree } from '../history/tree.ts';
import type { Path } from '../value/diff.ts';
import { preview } from '../value/preview.ts';
import { isSnapshot, itemsOf, type Snapshot, type Value } from '../value/snapshot.ts';
import { type NameTest, nameTest, type Pattern, remembering, wordPattern } from './pattern.ts';
import type { Comparison, Filter, ValueCondition } from './terms.ts';

const PREVIEW_WIDTH = 400;

/** Replaces a reference to a signal's cell with the signal's value. */
function unwrap(tree: Tree, value: Value): Value {
  if (!isSnapshot(value) || value.type !== 'cell') return value;
  return (tree.cells.get(Number(value.data ?? NONE)) ?? { value }).value;
}

function lengthOf(value: Value): number | undefined {
  if (typeof value === 'string') return value.length;
  if (!isSnapshot(value)) return undefined;
  if (value.type === 'map') return value.size / 2;
  return ['array', 'set', 'typed', 'text'].includes(value.type) ? value.size : undefined;
}

/** `name` is in lower case, and `segment` is how the value spells it. */
function childOf(value: Value, name: string): { value: Value; segment: string | number } | undefined {
  const length = name === 'length' || name === 'size' ? lengthOf(value) : undefined;
  if (length !== undefined) return { value: length, segment: name };
  if (!isSnapshot(value)) return undefined;
  const index = value.keys?.findIndex((key) => key.toLowerCase() === name) ?? Number(name || NaN);
  const items = itemsOf(value);
  return index in items ? { value: items[index], segment: value.keys?.[index] ?? index } : undefined;
}

function isEqual(value: Value, { word, occursIn }: Pattern): boolean {
  if (typeof value === 'number' && word && Number(word) === value) return true;
  const text = !isSnapshot(value)
    ? String(value)
    : (value.type === 'text' && value.data) || preview(value, PREVIEW_WIDTH);
  return word === undefined ? occursIn(text) : text.length === word.length && text.toLowerCase() === word;
}

function comparer(tree: Tree, comparison: Comparison | undefined): (value: Value) => boolean {
  if (!comparison) return () => true;
  const { operator, operand } = comparison;
  if (typeof operand === 'number') {
    return (value) => {
      const isNumeric = typeof value === 'number' || typeof value === 'bigint';
      const amount = isNumeric ? value : typeof value === 'string' ? Number(value || NaN) : (lengthOf(value) ?? NaN);
      if (operator.endsWith('=') && Number(amount) === operand) return true;
      return operator.startsWith('<') ? amount < operand : amount > operand;
    };
  }
  const pattern = { word: operand.word, occursIn: remembering(operand.occursIn) };
  const answers = new Map<Snapshot, boolean>();
  // Providers often wrap what matters, as in `{ scheme, setScheme }`, so an object's own fields count too.
  const holds = (value: Snapshot): boolean => {
    const equalsItem = (item: Value): boolean => isEqual(unwrap(tree, item), pattern);
    if (!answers.has(value)) answers.set(value, isEqual(value, pattern) || itemsOf(value).some(equalsItem));
    return answers.get(value)!;
  };
  return (value) => (isSnapshot(value) ? holds(value) : isEqual(value, pattern)) === (operator === '=');
}

/** A term such as `state:cart.items.length>3`, ready to be tried on named values. */
export interface ValueTest {
  readonly hasName: NameTest;
  /** Given a value whose name passes `hasName`, the part that the term's path leads to, such as `.items.length`. */
  readonly partOf: (value: Value) => { value: Value; path: Path } | undefined;
  readonly hasPath: boolean;
  readonly holds: (value: Value) => boolean;
}

export function valueTest(tree: Tree, term: ValueCondition, someName: (test: NameTest) => boolean): ValueTest {
  // Names may have dots of their own, so the longest name that exists wins, and the rest is a path.
  const parts = term.name.word?.split('.') ?? [];
  let length = parts.length;
  const nameOfLength = (): Pattern => wordPattern(parts.slice(0, length).join('.'));
  while (length > 1 && !someName(remembering(nameOfLength().occursIn))) length--;
  const path = parts.slice(length);
  const compare = comparer(tree, term.comparison);
  const partOf: ValueTest['partOf'] = (whole) => {
    const spelled: (string | number)[] = [];
    let value = unwrap(tree, whole);
    for (const name of path) {
      const child = childOf(value, name);
      if (!child) return undefined;
      spelled.push(child.segment);
      value = unwrap(tree, child.value);
    }
    return { value, path: spelled };
  };
  return {
    hasName: nameTest(path.length > 0 ? nameOfLength() : term.name, someName),
    partOf,
    hasPath: path.length > 0,
    holds(value) {
      if (path.length === 0) return compare(unwrap(tree, value));
      const part = partOf(value);
      return part !== undefined && compare(part.value);
    },
  };
}

/** How many levels of a value the filter looks at. */
export function depthOf({ terms }: Filter): number {
  return Math.max(0, ...terms.map((term) => ('comparison' in term ? 1 + (term.name.word?.split('.').length ?? 1) : 0)));
}
