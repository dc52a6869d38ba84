import { MASK } from '../value/mask.ts';
import type { StoredValue } from './format.ts';

// IndexedDB holds more than JSON can say. Masking goes by the names around a value, so this encoding keeps the value's
// own shape, which libraries that flatten a value into a table do not. What JSON lacks becomes `{ $type, value }`.

const TYPE = '$type';

/** `bytes` stands for all that cannot be searched for secrets: buffers, files, cryptographic keys. */
export type NotStoredReason = 'bytes' | 'too large';

class UnkeptError extends Error {}

const tagged = (type: string, value?: unknown): unknown => ({ [TYPE]: type, value });

function mapValues(object: object, change: (value: unknown) => unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));
}

/** Gives why instead, if the value cannot be kept in `maxLength` characters. One that holds itself is too large. */
export function encodeStored(
  whole: unknown,
  maxLength: number,
): { kept: StoredValue; length: number } | NotStoredReason {
  let left = maxLength;
  const encode = (value: unknown): unknown => {
    // Stops early, because parts that are shared are written out each time.
    left -= typeof value === 'string' ? value.length + 1 : 1;
    if (left < 0) throw new RangeError();
    if (value === undefined) return tagged('undefined');
    if (typeof value === 'bigint') return tagged('bigint', String(value));
    if (typeof value === 'number' && !Number.isFinite(value)) return tagged('number', String(value));
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return Array.from(value, encode);
    if (value instanceof Date) return tagged('date', encode(value.getTime()));
    if (value instanceof RegExp) return tagged('regexp', [value.source, value.flags]);
    if (value instanceof Set) return tagged('set', Array.from(value, encode));
    if (value instanceof Map) return tagged('map', Array.from(value, encodeEntry));
    if (Object.getPrototypeOf(value) !== Object.prototype) throw new UnkeptError();
    return TYPE in value ? tagged('object', Object.entries(value).map(encodeEntry)) : mapValues(value, encode);
  };
  const encodeEntry = ([key, value]: [unknown, unknown]): unknown =>
    typeof key === 'string' && key !== TYPE ? { [key]: encode(value) } : [encode(key), encode(value)];

  try {
    const kept = typeof whole === 'string' ? whole : { json: JSON.stringify(encode(whole)) };
    const { length } = textOfStored(kept);
    return length > maxLength ? 'too large' : { kept, length };
  } catch (error) {
    return error instanceof UnkeptError ? 'bytes' : 'too large';
  }
}

function decodeEntry(entry: unknown): [unknown, unknown] {
  const [key, value] = Array.isArray(entry) ? entry : Object.entries(entry as object)[0]!;
  return [decode(key), decode(value)];
}

const DECODERS = new Map<unknown, (value: never) => unknown>([
  ['undefined', () => undefined],
  ['bigint', BigInt],
  ['number', Number],
  ['date', (time) => new Date(decode(time) as number)],
  ['regexp', ([source, flags]: string[]) => new RegExp(source!, flags)],
  ['set', (items: unknown[]) => new Set(items.map(decode))],
  ['map', (entries: unknown[]) => new Map(entries.map(decodeEntry))],
  ['object', (entries: unknown[]) => Object.fromEntries(entries.map(decodeEntry))],
]);

function decode(json: unknown): unknown {
  if (typeof json !== 'object' || json === null) return json;
  if (Array.isArray(json)) return json.map(decode);
  if (!(TYPE in json)) return mapValues(json, decode);
  return orMask(() => DECODERS.get(json[TYPE])!(Reflect.get(json, 'value') as never));
}

/** Masking may have replaced a part that the encoding needs. */
function orMask(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return MASK;
  }
}

export function decodeStored(stored: StoredValue): unknown {
  return typeof stored === 'string' ? stored : orMask(() => decode(JSON.parse(stored.json)));
}

export function textOfStored(stored: StoredValue): string {
  return typeof stored === 'string' ? stored : stored.json;
}

export function rewriteStored(stored: StoredValue, rewrite: (text: string) => string): StoredValue {
  return typeof stored === 'string' ? rewrite(stored) : { json: rewrite(stored.json) };
}
