import { isBinary, numbersOf } from './binary.ts';
import { equalValues } from './equal.ts';
import { preview } from './preview.ts';
import { isChunk, isSnapshot, itemsOf, sameList, type Snapshot, type Value } from './snapshot.ts';

/** Property names and indexes. A map's entry goes by a preview of its key. */
export type Path = readonly (string | number)[];

export interface Difference {
  readonly kind: 'added' | 'removed' | 'changed' | 'moved';
  /** For a removed item, its old index; otherwise the new one. */
  readonly path: Path;
  readonly before: Value;
  readonly after: Value;
  /** The old index of a moved item. */
  readonly from?: number;
}

/** A difference one level down. A `changed` one may yet be opened, or turn out to be equal. */
interface Part extends Omit<Difference, 'path'> {
  readonly segment: string | number;
}

/** Below this a changed value is reported whole, so that paths stay readable. */
const MAX_DEPTH = 32;

/**
 * The smallest parts that differ, in reading order, `limit` of them at most. Parts that two values share are not
 * visited. A part that is still pending is reported whole.
 */
export function diffValues(before: Value, after: Value, limit = Infinity): Difference[] {
  const found: Difference[] = [];
  const opened = new Map<Snapshot, Set<Snapshot>>();
  const visit = (a: Value, b: Value, path: Path): void => {
    if (Object.is(a, b)) return;
    if (!isSnapshot(a) || !isSnapshot(b) || !canOpen(a, b) || path.length >= MAX_DEPTH) {
      if (!equalValues(a, b)) found.push({ kind: 'changed', path, before: a, after: b });
      return;
    }
    const partners = opened.get(a) ?? new Set();
    if (partners.has(b)) return;
    opened.set(a, partners.add(b));
    for (const { segment, ...part } of partsOf(a, b)) {
      if (found.length >= limit) return;
      if (part.kind === 'changed') visit(part.before, part.after, [...path, segment]);
      else found.push({ ...part, path: [...path, segment] });
    }
  };
  if (limit > 0) visit(before, after, []);
  return found;
}

/** A path as it would be written after a variable's name: `.items[2]["first name"]`. */
export function formatPath(path: Path): string {
  const isName = (segment: string | number): boolean => /^[A-Za-z_$][\w$]*$/.test(String(segment));
  return path.map((segment) => (isName(segment) ? `.${segment}` : `[${JSON.stringify(segment)}]`)).join('');
}

function canOpen(a: Snapshot, b: Snapshot): boolean {
  return (
    a.type === b.type && a.label === b.label && [a, b].every((it) => (it.items || isBinary(it)) && !lacksItems(it))
  );
}

/** Some of its own items are still in the page. */
export function lacksItems(value: Value): value is Snapshot {
  if (!isSnapshot(value)) return false;
  return value.pending !== undefined || (isChunk(value.items?.[0]) && value.items.some(lacksItems));
}

function partsOf(a: Snapshot, b: Snapshot): Iterable<Part> {
  if (isBinary(a) && isBinary(b)) return a.data === b.data ? [] : byPosition(numbersOf(a), numbersOf(b));
  if (a.type === 'typed' || (a.keys && sameList(a.keys, b.keys))) return byPosition(itemsOf(a), itemsOf(b), a.keys);
  return a.keys || a.type === 'map' ? byName(entriesOf(a), entriesOf(b)) : byIdentity(itemsOf(a), itemsOf(b));
}

function* byPosition(olds: ArrayLike<Value>, news: ArrayLike<Value>, keys?: readonly string[]): Iterable<Part> {
  for (let i = 0; i < Math.max(olds.length, news.length); i++) {
    const kind = i >= olds.length ? 'added' : i >= news.length ? 'removed' : 'changed';
    if (kind === 'changed' && Object.is(olds[i], news[i])) continue;
    yield { kind, segment: keys?.[i] ?? i, before: olds[i], after: news[i] };
  }
}

type Entries = Map<Value, Value>;

function entriesOf(snapshot: Snapshot): Entries {
  const items = itemsOf(snapshot);
  if (snapshot.keys) return new Map(snapshot.keys.map((key, i) => [key, items[i]]));
  const entries: Entries = new Map();
  for (let i = 0; i < items.length; i += 2) entries.set(items[i], items[i + 1]);
  return entries;
}

function* byName(olds: Entries, news: Entries): Iterable<Part> {
  const segmentOf = (key: Value): string | number =>
    typeof key === 'string' || typeof key === 'number' ? key : preview(key, 40);
  // An object used as a key can have another snapshot on each side, and is then matched by how it reads.
  const gone = new Map<string | number, Value[]>();
  for (const key of olds.keys()) {
    if (news.has(key)) continue;
    const alike = gone.get(segmentOf(key));
    if (alike) alike.push(key);
    else gone.set(segmentOf(key), [key]);
  }
  for (const [key, after] of news) {
    const alike = olds.has(key) ? undefined : gone.get(segmentOf(key));
    const oldKey = alike?.length && equalValues(alike.at(-1), key) ? alike.pop() : key;
    const kind = olds.has(oldKey) ? 'changed' : 'added';
    if (kind === 'changed' && Object.is(olds.get(oldKey), after)) continue;
    yield { kind, segment: segmentOf(key), before: olds.get(oldKey), after };
  }
  for (const [segment, keys] of gone) {
    for (const key of keys) yield { kind: 'removed', segment, before: olds.get(key), after: undefined };
  }
}

/** One insertion or removal is one difference, however many items it shifts. */
function* byIdentity(olds: readonly Value[], news: readonly Value[]): Iterable<Part> {
  let start = 0;
  let [oldEnd, newEnd] = [olds.length, news.length];
  while (start < oldEnd && start < newEnd && equalValues(olds[start], news[start])) start++;
  while (start < oldEnd && start < newEnd && equalValues(olds[oldEnd - 1], news[newEnd - 1])) {
    oldEnd--;
    newEnd--;
  }

  const unclaimed = new Map<Value, number[]>();
  for (let i = oldEnd - 1; i >= start; i--) {
    const indexes = unclaimed.get(olds[i]);
    if (indexes) indexes.push(i);
    else unclaimed.set(olds[i], [i]);
  }
  // A `Map` treats -0 as 0, hence the check with `Object.is`.
  const sources = news.slice(start, newEnd).map((item) => {
    const indexes = unclaimed.get(item);
    return indexes?.length && Object.is(olds[indexes.at(-1)!], item) ? indexes.pop() : undefined;
  });
  const claimed = new Set(sources);
  const moved = new Set<number>();

  let i = start;
  for (let j = start; j < newEnd || i < oldEnd;) {
    const from = sources[j - start];
    const isNew = j < newEnd && from === undefined;
    if (moved.has(i)) i++;
    else if (i < oldEnd && !claimed.has(i)) {
      if (isNew) yield { kind: 'changed', segment: j, before: olds[i++], after: news[j++] };
      else yield { kind: 'removed', segment: i, before: olds[i++], after: undefined };
    } else if (from === undefined) yield { kind: 'added', segment: j, before: undefined, after: news[j++] };
    else {
      moved.add(from);
      if (from !== i) yield { kind: 'moved', segment: j, from, before: olds[from], after: news[j] };
      j++;
    }
  }
}
