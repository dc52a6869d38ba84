import type { History } from '../history.ts';
import { type CellId, type EventRecord, isState, type KeyId, type Named, type ViewRecord } from '../model.ts';
import { nameOf, viewName } from '../names.ts';
import type { Tree } from '../tree.ts';
import { isSnapshot, itemsOf, type Value } from '../value/snapshot.ts';
import { type NameTest, nameTest, type Pattern, some } from './pattern.ts';
import type { ValueCondition } from './terms.ts';
import { type ValueTest, valueTest } from './values.ts';

const IDS_PER_RECORD = 8;

/** What a filter looks at: the tree at one step of a history. A `Client` is one. */
export interface Scope {
  readonly history: History;
  readonly tree: Tree;
  readonly step: number;
}

export function isLibrary(record: Named | undefined): boolean {
  return record?.site?.origin?.library ?? false;
}

export function eventHasKind(event: EventRecord, kinds: ReadonlySet<string>): boolean {
  return kinds.has(event.kind) || kinds.has(event.tag ?? '');
}

export function viewNameTest(
  tree: Tree,
  pattern: Pattern,
  views: Iterable<ViewRecord> = tree.views.values(),
): NameTest {
  return nameTest(pattern, (test) => some(views, (view) => test(viewName(tree, view))));
}

/** `keys` are those that the term names. */
export function keyTest(tree: Tree, term: ValueCondition): ValueTest & { keys: Set<KeyId> } {
  const keys = [...tree.keys.values()];
  const test = valueTest(tree, term, (hasName) => keys.some((key) => hasName(nameOf(key))));
  return { ...test, keys: new Set(keys.filter((key) => test.hasName(nameOf(key))).map((key) => key.id)) };
}

/** State goes by its cell's name and by the names of its fields, which is all that a class or a store has. */
export function someState(name: string, value: Value, test: (name: string, value: Value) => boolean): boolean {
  if (test(name, value)) return true;
  if (!isSnapshot(value) || !value.keys) return false;
  const items = itemsOf(value);
  return value.keys.some((key, i) => test(key, items[i]));
}

/** Whether a cell holds such state. */
export function cellTest(tree: Tree, term: ValueCondition): (id: CellId) => boolean {
  const { hasName, holds } = valueTest(tree, term, (test) =>
    some(tree.cells.values(), (cell) => isState(cell) && someState(nameOf(cell), cell.value, test)),
  );
  const matches = (name: string, value: Value): boolean => hasName(name) && holds(value);
  return (id) => {
    const cell = tree.cells.get(id);
    return cell !== undefined && isState(cell) && someState(nameOf(cell), cell.value, matches);
  };
}

export interface IdSet {
  readonly isEmpty: boolean;
  readonly has: (id: number) => boolean;
}

/** A flag for each id: for a hundred thousand, that is far quicker to fill and to read than a `Set`. */
export function idsWhere<T>(records: ReadonlyMap<number, T>, test: (record: T) => boolean): IdSet {
  // Ids are handed out upward, so only those of a long-lived page lie beyond the flags.
  const flags = new Uint8Array(records.size * IDS_PER_RECORD);
  const beyond = new Set<number>();
  let isEmpty = true;
  records.forEach((record, id) => {
    if (!test(record)) return;
    isEmpty = false;
    if (id >= 0 && id < flags.length) flags[id] = 1;
    else beyond.add(id);
  });
  return { isEmpty, has: (id) => (id >= 0 && id < flags.length ? flags[id] === 1 : beyond.has(id)) };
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
