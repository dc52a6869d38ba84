import { isSnapshot, type Snapshot, type Value } from '../value/snapshot.ts';

/** A snapshot whose contents are still in the page, and how many levels of it are wanted. */
export type PendingPart = [Snapshot, number];

/** How many levels of a value are known to be here. Nothing becomes pending again. */
const wholeTo = new WeakMap<Snapshot, number>();

/** Goes through `open`, which it lengthens. What is in `seen` is passed over. */
export function findPending(open: PendingPart[], seen: Set<Snapshot>): PendingPart[] {
  const pending: PendingPart[] = [];
  for (const [value, left] of open) {
    if (seen.has(value) || (left <= 0 && value.type !== 'chunk')) continue;
    if (value.pending !== undefined) pending.push([value, left]);
    else seen.add(value);
    const below = value.type === 'chunk' ? left : left - 1;
    for (const item of value.items ?? []) if (isSnapshot(item) && !seen.has(item)) open.push([item, below]);
  }
  return [...new Map(pending.toReversed())];
}

/** The outermost parts of these values, down to `depth` levels, that have yet to be fetched. */
export function pendingParts(values: Iterable<Value>, depth: number): PendingPart[] {
  const unknown = [...values].filter((it): it is Snapshot => isSnapshot(it) && (wholeTo.get(it) ?? 0) < depth);
  const pending = findPending(
    unknown.map((value) => [value, depth]),
    new Set(),
  );
  if (pending.length === 0) for (const value of unknown) wholeTo.set(value, depth);
  return pending;
}
