import { isBinary, numbersOf } from './binary.ts';

/** What an app's value was at one moment. Primitives stand for themselves. */
export type Value = undefined | null | boolean | number | bigint | string | Snapshot;

export const SNAPSHOT_TYPES = [
  // With items. `object` and `error` also have keys; a map's items alternate key and value. A long `typed` has
  // data instead: see binary.ts.
  'object',
  'array',
  'map',
  'set',
  'typed',
  'error',
  'chunk',
  // With data: the time, the literal, a long string, or the id of the cell that holds the value.
  'date',
  'regexp',
  'text',
  'cell',
  // Only a label.
  'symbol',
  'function',
  'node',
  'element',
  'accessor',
  'opaque',
  'hole',
  'cut',
  'masked',
] as const;
export type SnapshotType = (typeof SNAPSHOT_TYPES)[number];

/** Never changed once filled, so steps share unchanged parts. May be cyclic and very deep: never recurse unbounded. */
export interface Snapshot {
  type: SnapshotType;
  /** The class, function or tag name. Empty for plain objects and arrays. */
  label: string;
  /** How many items (for text, characters) the original had. More than is stored means the rest was cut. */
  size: number;
  keys: readonly string[] | undefined;
  /** Long lists are trees of `chunk` snapshots, so that one change copies little. Read them with `itemsOf`. */
  items: readonly Value[] | undefined;
  data: string | undefined;
  /** Set while the contents are still in the page. `Client.load` fetches them and clears it. */
  pending?: number | undefined;
}

export const CHUNK_SIZE = 32;

export function createSnapshot(type: SnapshotType, label = '', size = 0, data?: string): Snapshot {
  return { type, label, size, keys: undefined, items: undefined, data };
}

export function isSnapshot(value: Value): value is Snapshot {
  return typeof value === 'object' && value !== null;
}

export function isChunk(value: Value): value is Snapshot {
  return isSnapshot(value) && value.type === 'chunk';
}

/** The items from `start` up to `end`. For a long typed array this is far quicker than `itemsOf`. */
export function itemsBetween(snapshot: Snapshot, start: number, end: number): readonly Value[] {
  return isBinary(snapshot) ? Array.from(numbersOf(snapshot, start, end)) : itemsOf(snapshot).slice(start, end);
}

/** The items in order. A list that is still pending yields only those before the first missing chunk. */
export function itemsOf(snapshot: Snapshot): readonly Value[] {
  if (isBinary(snapshot)) return Array.from(numbersOf(snapshot));
  const { items = [] } = snapshot;
  if (!isChunk(items[0])) return items;
  const flat: Value[] = [];
  const collect = (chunks: readonly Value[]): boolean =>
    chunks.every((item) => (isChunk(item) ? item.items !== undefined && collect(item.items) : flat.push(item)));
  collect(items);
  return flat;
}

export function propertyOf(value: Value, key: string): Value {
  if (!isSnapshot(value)) return undefined;
  const index = value.keys?.indexOf(key) ?? -1;
  return index < 0 ? undefined : itemsOf(value)[index];
}

export function sameList<T>(a: readonly T[] | undefined, b: readonly T[] | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}
