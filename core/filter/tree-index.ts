import { writtenName } from '../environment/owners.ts';
import { type CellId, type CellRecord, isState, type ViewId, type ViewRecord } from '../history/model.ts';
import { nameOf, variablesIn, viewName } from '../history/names.ts';
import type { Tree } from '../history/tree.ts';
import { isSnapshot } from '../value/snapshot.ts';
import { type NameTest, some } from './pattern.ts';

/** Says whether any name passes a test. */
export type NameSearch = (test: NameTest) => boolean;

/** Each search tries the names met so far, and then reads on from where the last one stopped. */
function resumingSearch<T>(
  unread: MapIterator<T>,
  forEachName: (item: T, visit: (name: string) => void) => void,
): NameSearch {
  const met = new Set<string>();
  return (test) => {
    let isFound = some(met, test);
    const visit = (name: string): void => {
      if (met.has(name)) return;
      met.add(name);
      isFound ||= test(name);
    };
    return isFound || some(unread, (item) => (forEachName(item, visit), isFound));
  };
}

/**
 * Copies the table into an array on first use. Rows come nearly in the order of their ids, so reading the array stays
 * within the processor's cache, which hashing does not.
 */
function lookUp<T>(table: ReadonlyMap<number, T>): (id: number) => T | undefined {
  let byId: T[] | undefined;
  const copy = (): T[] => {
    const records: T[] = [];
    table.forEach((record, id) => (records[id] = record));
    return records;
  };
  return (id) => (byId ??= copy())[id];
}

/** What spares each filter a search of the whole tree. It holds until the tree, a name or a value changes. */
export interface TreeIndex {
  readonly view: (id: ViewId) => ViewRecord | undefined;
  readonly cell: (id: CellId) => CellRecord | undefined;
  readonly someViewName: NameSearch;
  /** The names of state, and of its fields. */
  readonly someStateName: NameSearch;
  readonly somePropName: NameSearch;
}

export function indexTree(tree: Tree): TreeIndex {
  return {
    view: lookUp(tree.views),
    cell: lookUp(tree.cells),
    someViewName: resumingSearch(tree.views.values(), (view, visit) => {
      visit(viewName(tree, view));
      if (view.placement?.origin?.tag) visit(writtenName(tree, view));
    }),
    somePropName: resumingSearch(
      tree.views.values(),
      ({ props }, visit) => isSnapshot(props) && props.keys?.forEach(visit),
    ),
    someStateName: resumingSearch(tree.cells.values(), (cell, visit) => {
      if (!isState(cell)) return;
      visit(nameOf(cell));
      if (cell.site?.origin?.fields) for (const { name } of variablesIn(cell, cell.value)) visit(name);
      if (isSnapshot(cell.value)) cell.value.keys?.forEach(visit);
    }),
  };
}
