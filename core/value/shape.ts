import { readBinary, typedProperty } from './binary.ts';
import { LIMITS } from './limits.ts';
import { createSnapshot, type SnapshotType } from './snapshot.ts';

/** One level of an app's object, read without running any of its getters. */
export interface Shape {
  type: SnapshotType;
  label: string;
  size?: number;
  keys?: string[];
  children?: unknown[];
  data?: string;
}

/** Recognises objects that must not be opened: DOM nodes, a framework's elements and internals. */
export type Describer = (object: object, prototype: object | null) => Shape | undefined;

export const HOLE = createSnapshot('hole');
export const ACCESSOR = createSnapshot('accessor');

const { getOwnPropertyDescriptor, getPrototypeOf, hasOwn } = Object;
const BUILT_INS = new Set(['Map', 'Set', 'Date', 'RegExp', 'Error', 'ArrayBuffer', 'TypedArray']);
const SEALED = new Set(['Promise', 'WeakMap', 'WeakSet', 'WeakRef', 'Window', 'DataView']);
const MAX_PROTOTYPES = 32;

/** An own data property, or undefined. Unlike `object[key]` it runs no getter and no proxy's `get`. */
export function ownValue(object: object, key: PropertyKey): unknown {
  return getOwnPropertyDescriptor(object, key)?.value;
}

export function functionName(fn: object): string {
  try {
    const name = ownValue(fn, 'name');
    return typeof name === 'string' ? name : '';
  } catch {
    return '';
  }
}

export function readProperty(object: object, key: PropertyKey): unknown {
  const descriptor = getOwnPropertyDescriptor(object, key);
  if (descriptor === undefined) return HOLE;
  return descriptor.get === undefined && descriptor.set === undefined ? descriptor.value : ACCESSOR;
}

interface Lineage {
  label: string;
  builtIn: string | undefined;
}
const lineages = new WeakMap<object, Lineage>();
const prototypes = new Map<string, WeakRef<object>>();

/** The prototype of the class by that name, if an instance of it has been read. */
export function knownPrototype(label: string): object | undefined {
  return prototypes.get(label)?.deref();
}

// Goes by constructors' names, not `instanceof`, so that objects from another frame are recognised too.
function lineageOf(prototype: object): Lineage {
  let lineage = lineages.get(prototype);
  if (lineage) return lineage;
  const names: string[] = [];
  for (let at: object | null = prototype, n = 0; at && n < MAX_PROTOTYPES; at = getPrototypeOf(at), n++) {
    const constructor = ownValue(at, 'constructor');
    if (typeof constructor === 'function') names.push(functionName(constructor));
  }
  const base = names.at(-2);
  const label = names.length > 1 && names[0] !== 'Array' ? names[0] || 'anonymous class' : '';
  const builtIn = names.includes('Window') ? 'Window' : base && (BUILT_INS.has(base) || SEALED.has(base)) ? base : '';
  if (label) prototypes.set(label, new WeakRef(prototype));
  lineages.set(prototype, (lineage = { label, builtIn: builtIn || undefined }));
  return lineage;
}

function readKeys(type: SnapshotType, label: string, object: object, keys: string[]): Shape {
  const size = keys.length;
  if (size > LIMITS.valueItems) keys.length = LIMITS.valueItems;
  const children: unknown[] = keys.slice();
  for (let i = 0; i < keys.length; i++) children[i] = readProperty(object, keys[i]!);
  return { type, label, size, keys, children };
}

function readList(type: SnapshotType, label: string, list: object, size: number): Shape {
  const children: unknown[] = [];
  for (let i = 0, end = Math.min(size, LIMITS.valueItems); i < end; i++) children.push(readProperty(list, i));
  return { type, label, size, children };
}

function readBuiltIn(builtIn: string, label: string, object: object): Shape {
  const children: unknown[] = [];
  const collected = (type: SnapshotType): Shape => ({
    type,
    label,
    size: children.length,
    children: children.slice(0, LIMITS.valueItems),
  });
  switch (builtIn) {
    case 'Map':
      Map.prototype.forEach.call(object, (value, key) => children.push(key, value));
      return collected('map');
    case 'Set':
      Set.prototype.forEach.call(object, (value) => children.push(value));
      return collected('set');
    case 'Date':
      return { type: 'date', label, data: String(Date.prototype.getTime.call(object)) };
    case 'RegExp': {
      const { source, flags } = new RegExp(object as RegExp);
      return { type: 'regexp', label, data: `/${source}/${flags}` };
    }
    case 'Error': {
      if (label === 'DOMException') {
        const { name, message } = object as Error;
        return { type: 'error', label: name, size: 1, keys: ['message'], children: [message] };
      }
      const hidden = ['message', 'cause'].filter((key) => hasOwn(object, key));
      return readKeys('error', label, object, [...new Set([...hidden, ...Object.keys(object)])]);
    }
    case 'TypedArray':
      return readBinary(object) ?? readList('typed', label, object, typedProperty(object, 'length'));
    case 'ArrayBuffer': {
      const bytes = new Uint8Array(object as ArrayBuffer);
      return readBinary(bytes, 'ArrayBuffer') ?? readList('typed', label, bytes, bytes.length);
    }
    default:
      return { type: 'opaque', label };
  }
}

export function readShape(object: object, describers: readonly Describer[]): Shape {
  let label = '';
  try {
    const prototype: object | null = getPrototypeOf(object);
    const lineage = prototype === Object.prototype || prototype === null ? undefined : lineageOf(prototype);
    label = lineage?.label ?? '';
    if (Array.isArray(object)) return readList('array', label, object, ownValue(object, 'length') as number);
    // A cross-origin window has no prototype and throws on all but a few names, so it goes before the describers.
    if (prototype === null && hasOwn(object, 'postMessage') && hasOwn(object, 'closed')) {
      return { type: 'opaque', label: 'Window' };
    }
    for (const describe of describers) {
      const shape = describe(object, prototype);
      if (shape) return shape;
    }
    if (lineage?.builtIn) return readBuiltIn(lineage.builtIn, label, object);
    return readKeys('object', label, object, Object.keys(object));
  } catch {
    // A revoked proxy, a proxy around a built-in, or a trap that throws.
    return { type: 'opaque', label: label || 'Proxy' };
  }
}
