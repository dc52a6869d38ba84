import { isBinary, isWellFormed } from '../value/binary.ts';
import { LIMITS } from '../value/limits.ts';
import { isChunk, itemsOf, type Snapshot, type SnapshotType } from '../value/snapshot.ts';
import { malformed } from './expect.ts';

const WITH_ITEMS = new Set<SnapshotType>(['object', 'array', 'map', 'set', 'typed', 'error', 'chunk']);
const MAX_CHUNK_HEIGHT = 5;

/** Refuses a decoded snapshot that would hang or crash whoever shows or revives it. */
export function checkSnapshot(snapshot: Snapshot): void {
  const { type, size, keys, items, data = '' } = snapshot;
  if (items && !WITH_ITEMS.has(type)) malformed(`a ${type} cannot have items`);
  if (keys && (keys.length > size || (type !== 'object' && type !== 'error'))) malformed(`a ${type} has too many keys`);
  countItems(snapshot, type === 'chunk' ? LIMITS.valueItems : Math.min(size, LIMITS.valueItems), 0);
  if (isBinary(snapshot)) {
    if (items || !isWellFormed(snapshot)) malformed("a typed array's bytes do not fit its kind or size");
  } else if (type === 'typed') {
    const kinds = new Set(itemsOf(snapshot).map((item) => typeof item));
    if (kinds.size > 1 || !['number', 'bigint', undefined].includes([...kinds][0])) {
      malformed('a typed array must hold numbers of one kind');
    }
  }
  if (type === 'regexp' && snapshot.pending === undefined && !/^\/.*\/[a-z]*$/s.test(data)) {
    malformed('a regular expression must stand between slashes');
  }
}

/**
 * Counts the items in a tree of chunks. A crafted file could make chunks form a cycle, or repeat them until a few bytes
 * stand for a huge list.
 */
function countItems({ items = [] }: Snapshot, most: number, height: number): number {
  let count = items.length;
  if (items.some(isChunk)) {
    if (height >= MAX_CHUNK_HEIGHT) malformed('a list is nested in itself');
    if (!items.every(isChunk) || new Set(items).size < items.length) malformed("a list's chunks are out of order");
    count = 0;
    for (const chunk of items as Snapshot[]) count += Math.max(1, countItems(chunk, most - count, height + 1));
  }
  return count > most ? malformed('a list is longer than its size') : count;
}
