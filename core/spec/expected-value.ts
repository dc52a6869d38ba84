import { isMasked } from '../rerun/generated.ts';
import { diffValues } from '../value/diff.ts';
import { equalValues } from '../value/equal.ts';
import { preview } from '../value/preview.ts';
import { isSnapshot, itemsOf, propertyOf, type Value } from '../value/snapshot.ts';
import { objectText, quote } from './code-text.ts';

const MAX_LENGTH = 300;
const MAX_DEPTH = 8;
const MAX_PARTS = 4;
/** Up to this many items, a list that was sorted or shortened is checked item by item. */
const MAX_LISTED = 30;

/** Milliseconds since 1970, from 2001 to 2286. */
const TIMESTAMP = /^\d{13}$/;
const RANDOM_FRACTION = /\.\d{12,}/;
const GENERATED_TEXT = /\[masked|[\da-f]{8}-[\da-f]{4}-[\da-f]{4}|\d{4}-\d\d-\d\dT\d\d:|\b1\d{12}\b|^blob:/i;
const GENERATED_ID = /^(?=.*\d)(?=.*[a-z])[\w:«»-]{7,}$/i;

/** What will be different on the next run is checked only for its type. */
function looseMatcher(value: Value, key: string): string | undefined {
  if (typeof value === 'number') {
    return TIMESTAMP.test(String(value)) || RANDOM_FRACTION.test(String(value)) ? 'expect.any(Number)' : undefined;
  }
  if (typeof value === 'string') {
    const isGenerated = GENERATED_TEXT.test(value) || (/^(id|key|\w+Id)$/.test(key) && GENERATED_ID.test(value));
    return isGenerated ? 'expect.any(String)' : undefined;
  }
  return isSnapshot(value) && value.type === 'date' ? 'expect.any(Date)' : undefined;
}

/** Undefined if it is long, or holds anything but data. */
function literalOf(value: Value, name: string): string | undefined {
  let left = MAX_LENGTH;
  const print = (item: Value, key: string, depth: number): string => {
    if (left < 0) return '';
    if (!isSnapshot(item) || item.type === 'date') {
      const code = looseMatcher(item, key) ?? (typeof item === 'string' ? quote(item) : preview(item));
      left -= code.length + key.length + 2;
      return code;
    }
    const items = item.size < left && depth < MAX_DEPTH ? itemsOf(item) : [];
    left -= items.length === item.size ? key.length + 4 : Infinity;
    const parts = items.map((child, i) => print(child, item.keys?.[i] ?? '', depth + 1));
    if (item.type === 'object') return objectText(parts.map((part, i) => [item.keys?.[i] ?? '', part]));
    if (item.type === 'array') return `[${parts.join(', ')}]`;
    // A matcher can stand for a map's value, but not for its key or a set's item.
    const hasLooseKey = parts.some((part, i) => (item.type === 'set' || i % 2 === 0) && part.includes('expect.'));
    if (item.type === 'set' && !hasLooseKey) return `new Set([${parts.join(', ')}])`;
    if (item.type === 'map' && !hasLooseKey) {
      const entries = parts.flatMap((part, i) => (i % 2 === 0 ? [`[${part}, ${parts[i + 1]}]`] : []));
      return `new Map([${entries.join(', ')}])`;
    }
    left = -1;
    return '';
  };
  const code = print(value, name, 0);
  return left < 0 ? undefined : code;
}

/** Code for a list's length and order: each item by the first field that tells them all apart and is the same in each run. */
function orderOf(items: readonly Value[]): string | undefined {
  const [first] = items;
  const tellsApart = (key: string): boolean => {
    const fields = items.map((item) => propertyOf(item, key));
    const isSteady = (field: Value): boolean => field !== undefined && !isSnapshot(field) && !looseMatcher(field, key);
    return new Set(fields).size === items.length && fields.every((it) => isSteady(it) && literalOf(it, key));
  };
  const key = isSnapshot(first)
    ? first.keys?.slice(0, MAX_LENGTH).find((it) => !isMasked(it) && tellsApart(it))
    : undefined;
  if (key === undefined) return undefined;
  const fields = items.map((item) => literalOf(propertyOf(item, key), key)!);
  return `[${fields.join(', ')}].map((it) => expect.objectContaining(${objectText([[key, 'it']])}))`;
}

/** Code for what a value must be after a change: all of it if that is short, else the parts that changed, else nothing. */
export function expectedValue(before: Value, after: Value, name: string, depth = 0): string | undefined {
  if (looseMatcher(after, name) || depth > MAX_DEPTH) return undefined;
  const literal = literalOf(after, name);
  if (literal !== undefined || !isSnapshot(after)) return literal;

  const items = itemsOf(after);
  const parts: [string, string][] = [];
  const add = (key: string, old: Value, item: Value): void => {
    if (parts.length >= MAX_PARTS || equalValues(old, item) || isMasked(key)) return;
    const code = expectedValue(old, item, key, depth + 1);
    if (code !== undefined) parts.push([key, code]);
  };
  if (after.type === 'object') {
    after.keys?.slice(0, MAX_LENGTH).forEach((key, i) => add(key, propertyOf(before, key), items[i]));
    return parts.length > 0 ? `expect.objectContaining(${objectText(parts)})` : undefined;
  }
  if (after.type !== 'array') return undefined;
  const olds = isSnapshot(before) && before.type === 'array' ? itemsOf(before) : undefined;
  const found = olds ? diffValues(before, after, MAX_PARTS) : [];
  // `arrayContaining` would pass whatever the order, and whatever else the list still holds.
  const isRearranged = found.some(({ kind, path }) => path.length === 1 && (kind === 'moved' || kind === 'removed'));
  const order = isRearranged && items.length <= MAX_LISTED ? orderOf(items) : undefined;
  if (order) return order;
  const differences = found.filter(({ kind, path }) => kind !== 'removed' || path.length > 1);
  for (const index of new Set(olds ? differences.map(({ path }) => Number(path[0])) : [0])) {
    add('', olds?.[index], items[index]);
  }
  return parts.length > 0 ? `expect.arrayContaining([${parts.map(([, code]) => code).join(', ')}])` : undefined;
}
