import { isSnapshot, itemsBetween, itemsOf, type Snapshot, type Value } from './snapshot.ts';

const MAX_DEPTH = 2;

/** One line of about `width` characters, as a console would print it. */
export function preview(value: Value, width = 80, levels = MAX_DEPTH): string {
  return previewAt(value, width, MAX_DEPTH - levels);
}

function quote(text: string, width: number, isWhole = true): string {
  return isWhole && text.length <= width ? JSON.stringify(text) : `${JSON.stringify(text.slice(0, width))}…`;
}

function previewAt(value: Value, width: number, depth: number): string {
  if (typeof value === 'string') return quote(value, width);
  if (typeof value === 'bigint') return `${value}n`;
  if (!isSnapshot(value)) return Object.is(value, -0) ? '-0' : String(value);
  const { label, data = '' } = value;
  switch (value.type) {
    case 'text':
      return value.pending === undefined ? quote(data, width, false) : `String(${value.size})`;
    case 'date':
      return Number.isNaN(new Date(Number(data)).getTime()) ? 'Invalid Date' : new Date(Number(data)).toISOString();
    case 'regexp':
      return data;
    case 'symbol':
      return `Symbol(${label})`;
    case 'function':
      return `ƒ ${label}()`;
    case 'element':
      return `<${label} />`;
    case 'node':
      return `<${label}>`;
    case 'accessor':
      return '(getter)';
    case 'hole':
      return '(empty)';
    case 'cut':
      return `(cut: ${label})`;
    case 'masked':
      return '(masked)';
    case 'opaque':
    case 'cell':
      return label;
    case 'error': {
      const message = itemsOf(value)[value.keys?.indexOf('message') ?? -1];
      return typeof message === 'string' ? `${label}: ${message.slice(0, width)}` : label;
    }
    default:
      return previewItems(value, width, depth);
  }
}

function previewItems(snapshot: Snapshot, width: number, depth: number): string {
  const { type, label, keys, size } = snapshot;
  const stride = type === 'map' ? 2 : 1;
  const isList = type === 'array' || type === 'typed';
  const counted = `${label || 'Array'}(${size / stride})`;
  const prefix = type === 'object' ? label : label && counted;
  if ((size > 0 || snapshot.items?.length) && (depth >= MAX_DEPTH || snapshot.pending !== undefined)) {
    return type === 'object' ? `${label && `${label} `}{…}` : counted;
  }
  const items = type === 'typed' ? itemsBetween(snapshot, 0, width) : itemsOf(snapshot);
  const parts: string[] = [];
  let left = width;
  for (let i = 0; i < items.length && left > 0; i += stride) {
    const show = (item: Value): string => previewAt(item, Math.max(left, 12), depth + 1);
    const name = keys ? `${keys[i]?.slice(0, width)}: ` : type === 'map' ? `${show(items[i])} => ` : '';
    const part = name + show(items[i + stride - 1]);
    parts.push(part);
    left -= part.length + 2;
  }
  const isWhole = parts.length * stride >= size;
  if (!isWhole) parts.push('…');
  const lead = prefix || (isList && !isWhole ? `(${size})` : '');
  return `${lead && `${lead} `}${isList ? `[${parts.join(', ')}]` : `{${parts.join(', ')}}`}`;
}
