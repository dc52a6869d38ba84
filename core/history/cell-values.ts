import type { Tree } from './tree.ts';
import { isSnapshot, sameList, type Snapshot, type Value } from '../value/snapshot.ts';

const MAX_DEPTH = 24;

/**
 * A signal inside a prop, a provider or other state is recorded as a reference to its cell, because it changes while
 * its holder does not. This puts in the value that each such cell has in `tree`.
 */
export function withCellValues(tree: Tree, value: Value): Value {
  const done = new Map<Snapshot, Value>();
  const visit = (item: Value, depth: number): Value => {
    if (!isSnapshot(item) || depth > MAX_DEPTH || (!item.items && item.type !== 'cell')) return item;
    if (done.has(item)) return done.get(item);
    done.set(item, item);
    let result: Value = item;
    if (item.type === 'cell') {
      const cell = tree.cells.get(Number(item.data));
      if (cell) result = visit(cell.value, depth + 1);
    } else {
      const items = item.items?.map((child) => visit(child, depth + 1));
      if (!sameList(items, item.items)) result = { ...item, items };
    }
    done.set(item, result);
    return result;
  };
  return visit(value, 0);
}

/** The snapshots among and inside these values that lead to a signal. What the values share is looked at once. */
export function holdersOfCells(values: readonly Value[]): Set<Snapshot> {
  const parents = new Map<Snapshot, Snapshot[]>(values.filter(isSnapshot).map((it) => [it, []]));
  const holders = new Set<Snapshot>();
  for (const snapshot of parents.keys()) {
    if (snapshot.type === 'cell') holders.add(snapshot);
    for (const item of snapshot.items ?? []) {
      if (isSnapshot(item) && !parents.get(item)?.push(snapshot)) parents.set(item, [snapshot]);
    }
  }
  for (const holder of holders) for (const parent of parents.get(holder)!) holders.add(parent);
  return holders;
}
