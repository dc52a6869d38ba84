import type { Tree } from './tree.ts';
import { isSnapshot, sameList, type Snapshot, type Value } from './value/snapshot.ts';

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
