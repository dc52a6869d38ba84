import { LIMITS } from '../history/limits.ts';
import { ownValue, type Shape } from './shape.ts';
import type { Snapshot } from './snapshot.ts';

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
