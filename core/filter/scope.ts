import { writtenName } from '../environment/owners.ts';
import type { History } from '../history/history.ts';
import { type CellId, type EventRecord, isState, type KeyId, type ViewRecord } from '../history/model.ts';
import { nameOf, variablesIn, viewName } from '../history/names.ts';
import type { Tree } from '../history/tree.ts';
import type { Views } from '../history/views.ts';
import { isSnapshot, itemsOf, type Value } from '../value/snapshot.ts';
import { type NameTest, nameTest, type Pattern } from './pattern.ts';
import type { ValueCondition } from './terms.ts';
import { type ValueTest, valueTest } from './values.ts';
import { type TreeIndex, indexTree } from './tree-index.ts';

/** What a filter looks at: the tree at one step of a history. A `Client` is one. */
export interface FilterScope {
  readonly history: History;
  readonly tree: Tree;
  readonly step: number;
  /** The tree's, from someone who tries many filters on it. */
  readonly index?: TreeIndex;
}

/** A console message's tag is its level, and `kind:error` does not mean that. */
export function eventHasKind(event: EventRecord, kinds: ReadonlySet<string>): boolean {
  return kinds.has(event.kind) || (event.kind !== 'console' && kinds.has(event.tag ?? ''));
}

/** A library's view also goes by the name under which the user's code writes it. */
export function hasViewName(tree: Views, view: ViewRecord, test: NameTest): boolean {
  return test(viewName(tree, view)) || (view.placement?.origin?.tag !== undefined && test(writtenName(tree, view)));
}

export function viewNameTest(
  { tree, index = indexTree(tree) }: FilterScope,
  pattern: Pattern,
): (view: ViewRecord) => boolean {
  const test = nameTest(pattern, index.someViewName);
  return (view) => hasViewName(tree, view, test);
}

/** `keys` are those that the term names. */
export function keyTest(tree: Tree, term: ValueCondition): ValueTest & { keys: Set<KeyId> } {
  const keys = [...tree.keys.values()];
  const test = valueTest(tree, term, (hasName) => keys.some((key) => hasName(nameOf(key))));
  return { ...test, keys: new Set(keys.filter((key) => test.hasName(nameOf(key))).map((key) => key.id)) };
}

/**
 * Tries `test` on a cell's value under the cell's name, then on each field under its own. A class's state or a store
 * has no useful name but those of its fields.
 */
export function someState(name: string, value: Value, test: (name: string, value: Value) => boolean): boolean {
  if (test(name, value)) return true;
  if (!isSnapshot(value) || !value.keys) return false;
  const items = itemsOf(value);
  return value.keys.some((key, i) => test(key, items[i]));
}

/** Makes a test for whether a cell holds state that matches the term. */
export function cellTest(
  { tree, index = indexTree(tree) }: FilterScope,
  term: ValueCondition,
): (id: CellId) => boolean {
  const { hasName, holds } = valueTest(tree, term, index.someStateName);
  const matches = (name: string, value: Value): boolean => hasName(name) && holds(value);
  return (id) => {
    const cell = index.cell(id);
    if (cell === undefined || !isState(cell)) return false;
    return (
      someState(nameOf(cell), cell.value, matches) ||
      variablesIn(cell, cell.value).some((it) => matches(it.name, it.value))
    );
  };
}

export function someProp({ kind, props }: ViewRecord, test: (name: string, value: Value) => boolean): boolean {
  if (kind !== 'component' || !isSnapshot(props) || !props.keys) return false;
  const items = itemsOf(props);
  return props.keys.some((key, i) => test(key, items[i]));
}

/** Works out something that views inherit. Each view is visited once, however many of those below it are asked. */
export function inherited<T>(
  find: (id: number) => ViewRecord | undefined,
  atRoot: T,
  below: (view: ViewRecord, above: T) => T,
): (view: ViewRecord) => T {
  const known = new Map<number, T>();
  return ({ parent }) => {
    if (known.has(parent)) return known.get(parent)!;
    const unknown: ViewRecord[] = [];
    let id = parent;
    for (let view = find(id); view && !known.has(id); view = find((id = view.parent))) {
      known.set(id, atRoot);
      unknown.push(view);
    }
    let value = known.has(id) ? known.get(id)! : atRoot;
    for (const view of unknown.reverse()) known.set(view.id, (value = below(view, value)));
    return value;
  };
}
