import { LIMITS } from './limits.ts';
import { ownValue, type Shape } from './shape.ts';
import { sameList, type Snapshot, type Value } from './snapshot.ts';

// Quick ways to tell whether a snapshot still stands for one of the app's values.

const MAX_PATCHES = 32;

export function isLabelOnly(value: Shape | Snapshot): boolean {
  return value.type === 'node' || value.type === 'element' || value.type === 'opaque';
}

export function isTextOf(snapshot: Snapshot, text: string): boolean {
  return (
    snapshot.type === 'text' && snapshot.size === text.length && snapshot.data === text.slice(0, LIMITS.textLength)
  );
}

/** All but the items themselves. `items` are the snapshot's. */
export function hasSameOutline(shape: Shape, snapshot: Snapshot, items: readonly Value[]): boolean {
  const { type, data, keys, children = [] } = shape;
  const isSameKind = type === snapshot.type && data === snapshot.data;
  return isSameKind && children.length === items.length && sameList(keys, snapshot.keys);
}

export function keepsItsLength(raw: object, snapshot: Snapshot): boolean {
  try {
    return snapshot.type !== 'array' || ownValue(raw, 'length') === snapshot.size;
  } catch {
    return false;
  }
}

/**
 * The indexes at which an array differs from its copy, unless there are many. Only here are items read directly:
 * `getOwnPropertyDescriptor` on each would cost more than the app's own update.
 */
export function differingIndexes(raw: object, mirror: readonly unknown[]): number[] | undefined {
  try {
    if (!Array.isArray(raw) || ownValue(raw, 'length') !== mirror.length) return undefined;
    const indexes: number[] = [];
    for (let i = 0; i < mirror.length; i++) {
      if (!Object.is(raw[i], mirror[i]) && indexes.push(i) > MAX_PATCHES) return undefined;
    }
    return indexes;
  } catch {
    return undefined;
  }
}
