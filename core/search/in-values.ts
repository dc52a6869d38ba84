import type { Path } from '../value/diff.ts';
import { isObject } from '../value/is-object.ts';
import { preview } from '../value/preview.ts';
import { isSnapshot, itemsOf, type Snapshot, type Value } from '../value/snapshot.ts';
import type { Needle } from './needle.ts';

/** A part of a value that matches, as text. */
export interface Match {
  readonly path: Path;
  readonly text: string;
  /** A number or the like, and no string that looks like one. */
  readonly isLiteral: boolean;
}

const isLiteral = (value: unknown): boolean => typeof value !== 'string' && !isObject(value);

/** The text of a value that has no members to search. */
function matchOf(needle: Needle, value: Value): string | undefined {
  if (!isSnapshot(value)) return needle.isIn(value) ? String(value) : undefined;
  const text = value.type === 'text' ? value.data : value.type === 'date' ? preview(value) : undefined;
  return text !== undefined && needle.isIn(text) ? text : undefined;
}

/** The snapshots with a match somewhere inside. The steps of a history share most of theirs, and each is read once. */
function holdersIn(needle: Needle, values: readonly Value[]): Set<Snapshot> {
  const parents = new Map<Snapshot, Snapshot[]>(values.filter(isSnapshot).map((it) => [it, []]));
  const holders = new Set<Snapshot>();
  for (const snapshot of parents.keys()) {
    for (const item of snapshot.items ?? []) {
      if (matchOf(needle, item) !== undefined) holders.add(snapshot);
      else if (isSnapshot(item) && item.items && !parents.get(item)?.push(snapshot)) parents.set(item, [snapshot]);
    }
  }
  for (const holder of holders) for (const parent of parents.get(holder)!) holders.add(parent);
  return holders;
}

/** Makes the search of any of these values. An object that a value holds twice is found by its shortest path. */
export function valueSearch(needle: Needle, values: readonly Value[]): (value: Value) => Match[] {
  const holders = holdersIn(needle, values);
  return (whole) => {
    const own = matchOf(needle, whole);
    if (own !== undefined) return [{ path: [], text: own, isLiteral: isLiteral(whole) }];
    if (!isSnapshot(whole) || !holders.has(whole)) return [];
    const matches: Match[] = [];
    const paths = new Map<Snapshot, Path>([[whole, []]]);
    for (const [snapshot, path] of paths) {
      const items = itemsOf(snapshot);
      const pathTo = (i: number): Path => {
        const key = items[i - (i % 2)];
        return [
          ...path,
          snapshot.type !== 'map' ? (snapshot.keys?.[i] ?? i) : typeof key === 'string' ? key : preview(key),
        ];
      };
      items.forEach((item, i) => {
        const text = matchOf(needle, item);
        if (text !== undefined) matches.push({ path: pathTo(i), text, isLiteral: isLiteral(item) });
        else if (isSnapshot(item) && holders.has(item) && !paths.has(item)) paths.set(item, pathTo(i));
      });
    }
    return matches;
  };
}

/** Searches a body or a stored item: field by field if it is JSON. */
export function searchText(needle: Needle, text: string): Match[] {
  let whole: unknown;
  try {
    whole = JSON.parse(text);
  } catch {
    whole = text;
  }
  const matches: Match[] = [];
  const parts: [unknown, Path][] = [[whole, []]];
  for (const [part, path] of parts) {
    if (Array.isArray(part)) part.forEach((item, i) => parts.push([item, [...path, i]]));
    else if (part instanceof Object) for (const [key, item] of Object.entries(part)) parts.push([item, [...path, key]]);
    else if (needle.isIn(part as string)) matches.push({ path, text: String(part), isLiteral: isLiteral(part) });
  }
  return matches;
}
