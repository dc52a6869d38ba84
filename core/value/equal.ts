import { isSnapshot, itemsOf, sameList, type Snapshot, type Value } from './snapshot.ts';

const UNWATCHED_PAIRS = 200;
const NO_ITEMS: readonly Value[] = [];

/**
 * Equality by value. Functions and other placeholders are equal when their labels are. Contents that are still
 * pending count as different. With `anyNode`, a DOM node equals any other: its label holds its id, which may have changed.
 */
export function equalValues(a: Value, b: Value, anyNode = false): boolean {
  if (Object.is(a, b)) return true;
  if (!isSnapshot(a) || !isSnapshot(b)) return false;
  // Most comparisons end early, so looking out for cycles starts only once one has gone on for a while.
  let compared: Map<Snapshot, Set<Snapshot>> | undefined;
  const pairs = [a, b];
  for (let count = 0; pairs.length > 0; count++) {
    const right = pairs.pop()!;
    const left = pairs.pop()!;
    if (count >= UNWATCHED_PAIRS) {
      const partners = (compared ??= new Map<Snapshot, Set<Snapshot>>()).get(left) ?? new Set();
      if (partners.has(right)) continue;
      compared.set(left, partners.add(right));
    }
    if (left.pending !== undefined || right.pending !== undefined) return false;
    if (anyNode && left.type === 'node' && right.type === 'node') continue;
    if (left.type !== right.type || left.label !== right.label || left.size !== right.size) return false;
    if (left.data !== right.data || !sameList(left.keys, right.keys)) return false;
    // Chunks that line up are compared as they are, which skips the shared ones.
    const aligned = left.items?.length === right.items?.length;
    const lefts = aligned ? (left.items ?? NO_ITEMS) : itemsOf(left);
    const rights = aligned ? (right.items ?? NO_ITEMS) : itemsOf(right);
    if (lefts.length !== rights.length) return false;
    for (let i = 0; i < lefts.length; i++) {
      const x = lefts[i];
      const y = rights[i];
      if (Object.is(x, y)) continue;
      if (!isSnapshot(x) || !isSnapshot(y)) return false;
      pairs.push(x, y);
    }
  }
  return true;
}
