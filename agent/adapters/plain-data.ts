import { isObject } from '../../core/value/is-object.ts';

// Apps change the data in a ref in place. So we record a deep copy, and restore it into the same objects.

export const NOT_DATA = Symbol();
/** Small, because a ref's data is copied on each render. */
const MAX_ITEMS = 300;

/** The app's object that each copy was made from. */
const sources = new WeakMap<object, object>();
/** What each copy holds, which never changes. */
const copied = new WeakMap<object, readonly unknown[]>();
/** The latest copy of each object: a library may start every ref of a kind with the same one. */
const copies = new WeakMap<object, unknown>();
/**
 * Objects that once held a function, a node or too many items. They count as a library's internals, and are skipped.
 */
const machinery = new WeakSet<object>();

/** A symbol marks a framework's element. */
const isCode = (value: unknown): boolean => typeof value === 'function' || typeof value === 'symbol';

/** A flat list of keys and values. Undefined for anything but a small list, map, set, date or object of data. */
function contentsOf(object: object): unknown[] | undefined {
  const prototype: unknown = Object.getPrototypeOf(object);
  if (prototype === Date.prototype) return ['time', (object as Date).getTime()];
  if (prototype === Map.prototype || prototype === Set.prototype) {
    const collection = object as Map<unknown, unknown>;
    return collection.size > MAX_ITEMS ? undefined : [...collection.entries()].flat();
  }
  if (Array.isArray(object) ? object.length > MAX_ITEMS : Symbol.toStringTag in object) return undefined;
  const keys = Object.keys(object);
  // A class instance with no enumerable keys keeps its state where it cannot be read, as in private fields.
  if (keys.length === 0 && prototype !== Object.prototype && prototype !== Array.prototype) return undefined;
  if (object instanceof Date || object instanceof RegExp || object instanceof Error) return undefined;
  const contents: unknown[] = [];
  for (const key of keys) {
    const descriptor = Object.getOwnPropertyDescriptor(object, key)!;
    if (!('value' in descriptor)) return undefined;
    contents.push(key, descriptor.value);
  }
  return contents;
}

function emptyLike(object: object): object {
  if (object instanceof Map) return new Map();
  if (object instanceof Set) return new Set();
  if (object instanceof Date) return new Date();
  return Object.setPrototypeOf(Array.isArray(object) ? [] : {}, Object.getPrototypeOf(object));
}

function fill(target: object, contents: readonly unknown[]): object {
  if (target instanceof Map || target instanceof Set) target.clear();
  else if (Array.isArray(target)) target.length = 0;
  else for (const key of Object.keys(target)) Reflect.deleteProperty(target, key);
  for (let i = 0; i < contents.length; i += 2) {
    const [key, value] = [contents[i], contents[i + 1]];
    if (target instanceof Date) target.setTime(value as number);
    else if (target instanceof Map) target.set(key, value);
    else if (target instanceof Set) target.add(value);
    else Reflect.defineProperty(target, key as string, { value, writable: true, enumerable: true, configurable: true });
  }
  return target;
}

/** `copy` has no cycle, so the walk ends. */
export function isSameData(value: unknown, copy: unknown): boolean {
  if (!isObject(value) || !isObject(copy)) return Object.is(value, copy);
  if (Object.getPrototypeOf(value) !== Object.getPrototypeOf(copy)) return false;
  const these = contentsOf(value);
  const those = copied.get(copy) ?? contentsOf(copy);
  if (!these || these.length !== those?.length) return false;
  for (let i = 0; i < these.length; i++) if (!isSameData(these[i], those[i])) return false;
  return true;
}

/** Whether each object in `copy` was made from the very object that is now at the same place in `value`. */
function hasSources(copy: unknown, value: unknown): boolean {
  if (!isObject(copy)) return true;
  const held = sources.get(copy) === value && contentsOf(value as object);
  return !!held && copied.get(copy)!.every((item, i) => hasSources(item, held[i]));
}

/** A deep copy, or `previous` if that is still equal, or `NOT_DATA`. A primitive is its own copy. */
export function copyData(value: unknown, previous?: unknown): unknown {
  if (!isObject(value)) return typeof value === 'function' ? NOT_DATA : value;
  if (value instanceof Node || machinery.has(value)) return NOT_DATA;
  let left = MAX_ITEMS * 2;
  const copy = (item: unknown): unknown => {
    if (!isObject(item) || left < 0) return item;
    const contents = contentsOf(item);
    left = contents && !contents.some(isCode) ? left - contents.length : -1;
    if (left < 0) return item;
    const held = contents!.map(copy);
    if (left < 0) return item;
    const made = fill(emptyLike(item), held);
    copied.set(made, held);
    sources.set(made, item);
    return made;
  };
  try {
    if (isSameData(value, previous)) return previous;
    const latest = copies.get(value);
    if (latest && latest !== previous && isSameData(value, latest) && hasSources(latest, value)) return latest;
    const made = copy(value);
    if (left >= 0) return (copies.set(value, made), made);
  } catch {
    // A revoked proxy.
  }
  machinery.add(value);
  return NOT_DATA;
}

/** Refills the app's object that `copy` was made from, and returns it. A value that is no copy is returned as it is. */
export function restoreData(copy: unknown): unknown {
  const source = isObject(copy) && sources.get(copy);
  if (!source) return copy;
  const wanted = contentsOf(copy)!.map(restoreData);
  const held = contentsOf(source);
  if (held?.length === wanted.length && held.every((item, i) => Object.is(item, wanted[i]))) return source;
  const isWritable = copyData(source) !== NOT_DATA && !Object.isFrozen(source);
  return fill(isWritable ? source : emptyLike(copy), wanted);
}

/** Whether the value, or anything in it, passes the test. For copies only. */
export function holdsData(copy: unknown, test: (item: unknown) => boolean): boolean {
  return test(copy) || (isObject(copy) && (contentsOf(copy) ?? []).some((item) => holdsData(item, test)));
}

/** The ref behind each cell of kind `ref`, for reading it between renders. */
export const refsByCell = new WeakMap<object, { current: unknown }>();
