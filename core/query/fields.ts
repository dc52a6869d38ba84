import type { Reading } from '../client/reading.ts';
import { type Difference, diffValues, formatPath } from '../value/diff.ts';
import { isSnapshot, type Snapshot, type Value } from '../value/snapshot.ts';

/** More differences than this between two values are not listed. */
export const MAX_FIELDS = 10_000;

/** A part in which two objects differ. */
export interface Field extends Difference {
  /** `palette.primary.main` */
  readonly name: string;
}

const known = new WeakMap<Snapshot, WeakMap<Snapshot, Field[] | undefined>>();

/** A changed text or number says more than an object that one side lacks. */
function weightOf({ kind, before, after }: Difference): number {
  return Number(kind !== 'changed') + Number(isSnapshot(before) || isSnapshot(after));
}

export function fieldName(path: Difference['path']): string {
  return formatPath(path).replace(/^\./, '');
}

/** Two objects of one kind, which are better told apart by their fields than by how they start. */
export function areComparable(a: Value, b: Value): boolean {
  return isSnapshot(a) && isSnapshot(b) && a.type === b.type && a.size > 0 && b.size > 0;
}

/** The most telling first. Undefined if the two are not comparable, or are still in the page. */
export function differingFields(at: Reading, left: Value, right: Value): Field[] | undefined {
  const [a, b] = [at.shown(left), at.shown(right)];
  if (!isSnapshot(a) || !isSnapshot(b) || !areComparable(a, b) || !at.needValues([a, b])) return undefined;
  const partners = known.get(a) ?? new WeakMap<Snapshot, Field[] | undefined>();
  known.set(a, partners);
  if (!partners.has(b)) {
    const parts = diffValues(a, b, MAX_FIELDS).sort((x, y) => weightOf(x) - weightOf(y));
    const opens = parts.every(({ path }) => path.length > 0);
    partners.set(b, opens ? parts.map((it) => ({ ...it, name: fieldName(it.path) })) : undefined);
  }
  return partners.get(b);
}
