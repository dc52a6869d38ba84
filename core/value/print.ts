import { preview } from './preview.ts';
import { isSnapshot, itemsOf, type Snapshot, type Value } from './snapshot.ts';

const MAX_LITERAL_LENGTH = 10_000;
const MAX_LITERAL_DEPTH = 20;
const MAX_JSON_DEPTH = 200;
/** Shared parts are written once for each place that holds them, which can multiply without end. */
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

/** Indented JSON. What JSON cannot hold becomes a label, such as `"ƒ save()"` or `"(circular)"`. */
export function printJson(value: Value): string {
  const open = new Set<Snapshot>();
  let left = MAX_JSON_ITEMS;
  const convert = (item: Value): unknown => {
    if (left-- < 0)
      throw new RangeError('This value is too large to copy. Copy a part of it, or store it as a global.');
    if (item === undefined) return null;
    if (typeof item === 'bigint' || (typeof item === 'number' && !Number.isFinite(item))) return String(item);
    if (!isSnapshot(item)) return item;
    if (item.pending !== undefined) return '(cut: not loaded)';
    if (item.type === 'text') return item.data?.length === item.size ? item.data : `${item.data}(cut: too long)`;
    if (!item.items) return preview(item);
    if (open.has(item)) return '(circular)';
    if (open.size >= MAX_JSON_DEPTH) return '(cut: nested too deep)';
    open.add(item);
    const items = itemsOf(item).map(convert);
    open.delete(item);
    const entries = item.keys?.map((key, i) => [key, items[i]]);
    const cut = items.length < item.size ? `(cut: ${item.size - items.length} more)` : undefined;
    if (entries) return Object.fromEntries(cut ? [...entries, ['…', cut]] : entries);
    return [...(item.type === 'map' ? pairsOf(items) : items), ...(cut ? [cut] : [])];
  };
  return JSON.stringify(convert(value), undefined, 2);
}
