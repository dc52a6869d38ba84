import { countNumbers, isBinary } from './binary.ts';
import { preview } from './preview.ts';
import { itemsBetween, itemsOf, type Snapshot, type Value } from './snapshot.ts';

export const PAGE_SIZE = 100;

/** From `start` up to, not including, `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Member {
  readonly name: string;
  /** Its step in a command's `path`. Members of a map or a set have none. */
  readonly segment: string | number | undefined;
  readonly value: Value;
}

/** How many members are stored, and how many more the original had. */
export function countMembers(snapshot: Snapshot): { stored: number; cut: number } {
  const stride = snapshot.type === 'map' ? 2 : 1;
  const stored = isBinary(snapshot) ? countNumbers(snapshot) : Math.floor(itemsOf(snapshot).length / stride);
  return { stored, cut: Math.max(0, Math.floor(snapshot.size / stride) - stored) };
}

/** Splits a long range into `PAGE_SIZE` parts at most. A range that fits one page has no parts. */
export function partsOf({ start, end }: Range): Range[] {
  if (end - start <= PAGE_SIZE) return [];
  let size = PAGE_SIZE;
  while (size * PAGE_SIZE < end - start) size *= PAGE_SIZE;
  const parts: Range[] = [];
  for (let at = start; at < end; at += size) parts.push({ start: at, end: Math.min(end, at + size) });
  return parts;
}

export function membersOf(snapshot: Snapshot, { start, end }: Range): Member[] {
  if (isBinary(snapshot))
    return itemsBetween(snapshot, start, end).map((value, i) => ({
      name: String(start + i),
      segment: start + i,
      value,
    }));
  const items = itemsOf(snapshot);
  return Array.from({ length: end - start }, (_, offset): Member => {
    const i = start + offset;
    if (snapshot.type === 'map')
      return { name: preview(items[2 * i], 40), segment: undefined, value: items[2 * i + 1] };
    const key = snapshot.keys?.[i] ?? i;
    return { name: String(key), segment: snapshot.type === 'set' ? undefined : key, value: items[i] };
  });
}
