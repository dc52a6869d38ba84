import { isSnapshot, itemsOf, sameList, type Snapshot, type Value } from './snapshot.ts';

/**
 * Equality by value. Functions and other placeholders are equal when their labels are. Contents that are still
 * pending count as different. With `anyNode`, a DOM node equals any other: its label holds its id, which may have changed.
 */
export function equalValues(a: Value, b: Value, anyNode = false): boolean {
  if (Object.is(a, b)) return true;
  if (!isSnapshot(a) || !isSnapshot(b)) return false;
  const compared = new Map<Snapshot, Set<Snapshot>>();
  const pairs: [Snapshot, Snapshot][] = [[a, b]];
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    const [left, right] = pair;
    const partners = compared.get(left) ?? new Set();
    if (partners.has(right)) continue;
    compared.set(left, partners.add(right));
    if (left.pending !== undefined || right.pending !== undefined) return false;
    if (anyNode && left.type === 'node' && right.type === 'node') continue;
    if (left.type !== right.type || left.label !== right.label || left.size !== right.size) return false;
    if (left.data !== right.data || !sameList(left.keys, right.keys)) return false;
    // Chunks that line up are compared as they are, which skips the shared ones.
    const aligned = left.items?.length === right.items?.length;
    const [lefts = [], rights = []] = aligned ? [left.items, right.items] : [itemsOf(left), itemsOf(right)];
    if (lefts.length !== rights.length) return false;
    for (let i = 0; i < lefts.length; i++) {
      const [x, y] = [lefts[i], rights[i]];
      if (Object.is(x, y)) continue;
      if (!isSnapshot(x) || !isSnapshot(y)) return false;
      pairs.push([x, y]);
    }
  }
  return true;
}
