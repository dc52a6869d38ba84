import { isBinary, numbersOf } from './binary.ts';
import { Capturer } from './capture.ts';
import { isSnapshot, itemsOf, type Snapshot, type SnapshotType, type Value } from './snapshot.ts';

/** Stands for what cannot leave the page: a function, a DOM node, a getter, or a part that was cut or masked. */
export class Placeholder {
  readonly placeholder: SnapshotType;
  readonly label: string;

  constructor(placeholder: SnapshotType, label: string) {
    this.placeholder = placeholder;
    this.label = label;
  }

  toString(): string {
    return `[${this.placeholder}${this.label && ` ${this.label}`}]`;
  }
}

export interface Reviver {
  /** A value to use instead of rebuilding `snapshot`. `counterpart` stands in the same place in the model value. */
  substitute(snapshot: Snapshot, counterpart: unknown): { value: unknown } | undefined;
  /** The counterparts of a snapshot's items, in order. */
  counterparts(snapshot: Snapshot, counterpart: unknown): readonly unknown[];
  prototypeOf(snapshot: Snapshot, counterpart: unknown): object | null | undefined;
}

const ERRORS = [Error, TypeError, RangeError, SyntaxError, ReferenceError, URIError, EvalError];
const NUMBER_ARRAYS = [Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array];

function reviveTyped(snapshot: Snapshot): unknown {
  if (isBinary(snapshot)) return snapshot.label === 'ArrayBuffer' ? numbersOf(snapshot).buffer : numbersOf(snapshot);
  const items = itemsOf(snapshot);
  if (items.every((item) => typeof item === 'bigint') && (items.length > 0 || snapshot.label.startsWith('Big'))) {
    return (snapshot.label === 'BigUint64Array' ? BigUint64Array : BigInt64Array).from(items);
  }
  if (snapshot.label === 'ArrayBuffer') return Uint8Array.from(items as number[]).buffer;
  const type = [...NUMBER_ARRAYS, Float32Array].find(({ name }) => name === snapshot.label) ?? Float64Array;
  return type.from(items as number[]);
}

function reviveRegExp(literal: string): unknown {
  const end = literal.lastIndexOf('/');
  try {
    return new RegExp(literal.slice(1, end), literal.slice(end + 1));
  } catch {
    // A browser may know syntax that this engine does not.
    return new Placeholder('regexp', literal);
  }
}

function createEmpty(snapshot: Snapshot): unknown {
  const { type, label, data = '' } = snapshot;
  if (snapshot.pending !== undefined) return new Placeholder('cut', 'not loaded');
  switch (type) {
    case 'object':
      return {};
    case 'array':
      return [];
    case 'map':
      return new Map();
    case 'set':
      return new Set();
    case 'error': {
      const error = new (ERRORS.find(({ name }) => name === label) ?? Error)();
      return error.name === label ? error : define(error, 'name', label, false);
    }
    case 'typed':
      return reviveTyped(snapshot);
    case 'date':
      return new Date(Number(data));
    case 'regexp':
      return reviveRegExp(data);
    case 'text':
      return data;
    case 'symbol':
      return Symbol.for(label);
    default:
      return new Placeholder(type, label);
  }
}

// Assignment would turn a key named `__proto__` into a prototype change.
function define<T extends object>(target: T, key: string, value: unknown, enumerable = true): T {
  return Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

function fill(target: object, snapshot: Snapshot, reviveItem: (item: Value, index: number) => unknown): void {
  const items = itemsOf(snapshot);
  if (Array.isArray(target)) {
    target.length = items.length;
    items.forEach((item, i) => {
      if (!isSnapshot(item) || item.type !== 'hole') target[i] = reviveItem(item, i);
    });
    if (items.length < snapshot.size) target.push(new Placeholder('cut', `${snapshot.size - items.length} more`));
  } else if (snapshot.type === 'map') {
    for (let i = 0; i < items.length; i += 2) {
      Map.prototype.set.call(target, reviveItem(items[i], i), reviveItem(items[i + 1], i + 1));
    }
  } else if (snapshot.type === 'set') {
    items.forEach((item, i) => Set.prototype.add.call(target, reviveItem(item, i)));
  } else {
    snapshot.keys?.forEach((key, i) => {
      const isHidden = snapshot.type === 'error' && (key === 'message' || key === 'cause');
      define(target, key, reviveItem(items[i], i), !isHidden);
    });
  }
}

/** Builds a real value from a snapshot, cycles included. Class instances become plain objects unless `reviver` helps. */
export function revive(value: Value, reviver?: Reviver, model?: unknown): unknown {
  const made = new Map<Snapshot, unknown>();
  const unfilled: [object, Snapshot, unknown][] = [];
  const open = (item: Value, counterpart: unknown): unknown => {
    if (!isSnapshot(item)) return item;
    if (made.has(item)) return made.get(item);
    const substitute = reviver?.substitute(item, counterpart);
    if (substitute) return substitute.value;
    const target = createEmpty(item);
    made.set(item, target);
    if (item.items && item.type !== 'typed') {
      const prototype = reviver?.prototypeOf(item, counterpart);
      if (prototype !== undefined) Object.setPrototypeOf(target, prototype);
      unfilled.push([target as object, item, counterpart]);
    }
    return target;
  };
  const result = open(value, model);
  for (const [target, snapshot, counterpart] of unfilled) {
    const counterparts = reviver?.counterparts(snapshot, counterpart);
    fill(target, snapshot, (item, i) => open(item, counterparts?.[i]));
  }
  return result;
}

/** For the way back from `revive`: each placeholder is again what it stands for. */
export function revivedCapturer(): Capturer {
  const capturer = new Capturer();
  capturer.describers.push((it) => (it instanceof Placeholder ? { type: it.placeholder, label: it.label } : undefined));
  return capturer;
}
