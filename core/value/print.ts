import { isBinary } from './binary.ts';
import { preview } from './preview.ts';
import { isSnapshot, itemsOf, type Snapshot, type Value } from './snapshot.ts';

const MAX_LITERAL_LENGTH = 10_000;
const MAX_LITERAL_DEPTH = 20;
const MAX_JSON_DEPTH = 200;
/** JSON repeats a shared object at each place that holds it, so a small value can grow exponentially. */
const MAX_JSON_ITEMS = 1_000_000;

function pairsOf<T>(items: readonly T[]): [T, T][] {
  return Array.from({ length: items.length >> 1 }, (_, i) => [items[2 * i]!, items[2 * i + 1]!]);
}

/** Text that `parseValue` turns back into the value. Undefined if it is long, or holds anything but plain data. */
export function printLiteral(value: Value): string | undefined {
  let left = MAX_LITERAL_LENGTH;
  const spend = (text: string): string => ((left -= text.length + 2), text);
  const print = (item: Value, depth: number): string => {
    if (left < 0) return '';
    if (!isSnapshot(item)) return spend(preview(item, Infinity));
    const items = item.size > left ? [] : itemsOf(item);
    const isWhole = item.type === 'text' ? item.data?.length === item.size : items.length === item.size;
    if (isWhole && item.pending === undefined && depth < MAX_LITERAL_DEPTH) {
      const parts = items.map((child) => print(child, depth + 1));
      if (item.type === 'text') return spend(JSON.stringify(item.data));
      if (item.type === 'regexp') return spend(item.data ?? '');
      if (item.type === 'date' && Number.isFinite(Number(item.data))) return spend(`new Date("${preview(item)}")`);
      if (item.type === 'set') return `${spend('new Set')}([${parts.join(', ')}])`;
      if (item.type === 'map') {
        const entries = pairsOf(parts).map(([key, held]) => `[${key}, ${held}]`);
        return `${spend('new Map')}([${entries.join(', ')}])`;
      }
      if (item.type === 'array' && !item.label) return `${spend('[')}${parts.join(', ')}]`;
      if (item.type === 'object' && !item.label) {
        const names = (item.keys ?? []).map((key) => (/^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key)));
        return `${spend('{')}${names.map((name, i) => `${spend(name)}: ${parts[i]}`).join(', ')}}`;
      }
    }
    left = -1;
    return '';
  };
  const literal = print(value, 0);
  return left < 0 ? undefined : literal;
}

/** Whether writing the value out in full stays within the limit. */
function fitsInJson(value: Value): boolean {
  const open = new Set<Snapshot>();
  let left = MAX_JSON_ITEMS;
  const fits = (item: Value): boolean => {
    if (left-- < 0) return false;
    if (!isSnapshot(item) || !item.items || open.has(item) || open.size >= MAX_JSON_DEPTH) return true;
    open.add(item);
    const result = itemsOf(item).every(fits);
    open.delete(item);
    return result;
  };
  return fits(value);
}

/** For each object within the limit, the holder that is nearest to the top. */
function nearestHolders(value: Value): Map<Snapshot, Snapshot | undefined> {
  const holders = new Map<Snapshot, Snapshot | undefined>(isSnapshot(value) ? [[value, undefined]] : []);
  let left = MAX_JSON_ITEMS;
  for (const holder of holders.keys()) {
    for (const item of itemsOf(holder)) {
      if (isSnapshot(item) && !holders.has(item) && (left -= item.items ? item.size : 0) >= 0)
        holders.set(item, holder);
    }
  }
  return holders;
}

function convertToJson(value: Value, holders?: Map<Snapshot, Snapshot | undefined>): unknown {
  const open = new Set<Snapshot>();
  const written = new Set<Snapshot>();
  const convert = (item: Value, holder?: Snapshot): unknown => {
    if (item === undefined) return null;
    if (typeof item === 'bigint' || (typeof item === 'number' && !Number.isFinite(item))) return String(item);
    if (!isSnapshot(item)) return item;
    if (item.pending !== undefined) return '(cut: not loaded)';
    if (item.type === 'text') return item.data?.length === item.size ? item.data : `${item.data}(cut: too long)`;
    if (!item.items && !isBinary(item)) return preview(item);
    if (open.has(item)) return '(circular)';
    if (open.size >= MAX_JSON_DEPTH) return '(cut: nested too deep)';
    if (holders && !holders.has(item)) return '(cut: too large)';
    if (holders && (holders.get(item) !== holder || written.has(item))) return '(cut: repeated)';
    if (holders) written.add(item);
    open.add(item);
    const items = itemsOf(item).map((child) => convert(child, item));
    open.delete(item);
    const entries = item.keys?.map((key, i) => [key, items[i]]);
    const cut = items.length < item.size ? `(cut: ${item.size - items.length} more)` : undefined;
    if (entries) return Object.fromEntries(cut ? [...entries, ['…', cut]] : entries);
    return [...(item.type === 'map' ? pairsOf(items) : items), ...(cut ? [cut] : [])];
  };
  return convert(value);
}

/** As `printJson`, but as data. Of a value that is too large, each object is written once, and the rest is cut. */
export function toJson(value: Value): unknown {
  return convertToJson(value, fitsInJson(value) ? undefined : nearestHolders(value));
}

/** Indented JSON. What JSON cannot hold becomes a label, such as `"ƒ save()"` or `"(circular)"`. */
export function printJson(value: Value): string {
  if (!fitsInJson(value)) {
    throw new RangeError('This value is too large to copy. Copy a part of it, or store it as a global.');
  }
  return JSON.stringify(convertToJson(value), undefined, 2);
}
