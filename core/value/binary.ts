import { fromBase64, toBase64 } from './base64.ts';
import { LIMITS } from './limits.ts';
import type { Shape } from './shape.ts';
import type { Snapshot } from './snapshot.ts';

// A long typed array is a `typed` snapshot with no items: its `data` is its bytes in base64, and its label its kind.

/** A shorter one keeps its numbers as items, which are easier to read in a file. */
const LEAST_ITEMS = 256;
const TYPED_ARRAY: object = Object.getPrototypeOf(Uint8Array.prototype);
const UNSIGNED = [Uint8Array, Uint8ClampedArray, Uint16Array, Uint32Array, BigUint64Array];
const SIGNED = [Int8Array, Int16Array, Int32Array, BigInt64Array, Float32Array, Float64Array];

interface Kind {
  new (buffer: ArrayBuffer): ArrayLike<number | bigint> & ArrayBufferView;
  readonly BYTES_PER_ELEMENT: number;
}

const KINDS = new Map<string, Kind>([...UNSIGNED, ...SIGNED].map((kind) => [kind.name, kind]));
KINDS.set('ArrayBuffer', Uint8Array);

export type Binary = Snapshot & { data: string };

export function isBinary(snapshot: Snapshot): snapshot is Binary {
  return snapshot.type === 'typed' && snapshot.data !== undefined;
}

/** Through the built-in getters, which a subclass may have replaced. */
export function typedProperty<K extends keyof Uint8Array>(array: object, name: K): Uint8Array[K] {
  return Reflect.get(TYPED_ARRAY, name, array) as Uint8Array[K];
}

/** Undefined if the array is short, or of a kind that not every reader has. */
export function readBinary(array: object, label: string = typedProperty(array, Symbol.toStringTag)): Shape | undefined {
  const size = typedProperty(array, 'length');
  if (size < LEAST_ITEMS || !KINDS.has(label)) return undefined;
  const length = Math.min(typedProperty(array, 'byteLength'), LIMITS.binaryBytes);
  const bytes = new Uint8Array(typedProperty(array, 'buffer'), typedProperty(array, 'byteOffset'), length);
  return { type: 'typed', label, size, data: toBase64(bytes) };
}

/** How many numbers it holds. Fewer than its `size` means that the rest was cut. */
export function countNumbers({ label, data }: Pick<Binary, 'label' | 'data'>): number {
  const padding = data.endsWith('==') ? 2 : Number(data.endsWith('='));
  return ((data.length / 4) * 3 - padding) / (KINDS.get(label)?.BYTES_PER_ELEMENT ?? NaN);
}

export function isWellFormed(binary: Binary): boolean {
  const { data, size } = binary;
  const isBase64 = data.length % 4 === 0 && !/[^A-Za-z0-9+/=]|=[^=]|===/.test(data);
  return isBase64 && Number.isInteger(countNumbers(binary)) && countNumbers(binary) <= size;
}

/** A new typed array of the numbers from `start` up to `end`. Only those are decoded. */
export function numbersOf(binary: Binary, start = 0, end = Infinity): InstanceType<Kind> {
  const kind = KINDS.get(binary.label)!;
  const from = start * kind.BYTES_PER_ELEMENT;
  const to = Math.min(end, countNumbers(binary)) * kind.BYTES_PER_ELEMENT;
  // Four characters hold three bytes.
  const bytes = fromBase64(binary.data.slice(Math.floor(from / 3) * 4, Math.ceil(to / 3) * 4));
  return new kind(bytes.buffer.slice(from % 3, (from % 3) + to - from));
}
