import { readShape } from '../../../core/value/shape.ts';
import { sameList } from '../../../core/value/snapshot.ts';

// Models change in place, and history needs values that never do. So each object inside a model has a copy, made
// again when the object or something in it changes. Copies share their unchanged parts, like immutable state.

/** An object inside a model, or a model. */
export class Part {
  readonly raw: object;
  proxy: object | undefined;
  isModel = false;
  /** A model with cells of its own. Other values refer to it, where they would copy a model that is only data. */
  standsAlone = false;
  /** Undefined once it is out of date. */
  copy: object | undefined;
  readonly holders = new Set<Holder>();
  children: Part[] = [];

  constructor(raw: object) {
    this.raw = raw;
  }
}

/** A model's property, where the copying starts. */
export interface Property {
  children: Part[];
}

type Holder = Part | Property;
type Renewed = [holder: Holder, childrenBefore: Part[]];
type Entries = [key: unknown, value: unknown][];

const { getPrototypeOf } = Object;
const CONTAINERS = new Set<unknown>([null, Object.prototype, Array.prototype, Map.prototype, Set.prototype]);

/** Keyed both by the raw object and by its proxy. */
export const parts = new WeakMap<object, Part>();
const origins = new WeakMap<object, Part>();

export function partOf(raw: object): Part {
  let part = parts.get(raw);
  if (!part) parts.set(raw, (part = new Part(raw)));
  return part;
}

/** Whether the runtime would track it. An own `constructor` is the mark of a Preact element. */
function isContainer(value: object): boolean {
  return CONTAINERS.has(getPrototypeOf(value)) && !Object.isFrozen(value) && !Object.hasOwn(value, 'constructor');
}

function emptyLike(value: object): object {
  if (Array.isArray(value)) return [];
  return value instanceof Map ? new Map() : value instanceof Set ? new Set() : Object.create(getPrototypeOf(value));
}

/** Makes `target` hold `convert` of what `source` holds. `current` is the object behind `target`. Runs no getter. */
function fill(
  target: object,
  current: object,
  source: object,
  convert: (value: unknown, key?: PropertyKey) => unknown,
): void {
  const keepsOrder = (keys: Iterable<unknown>, wanted: unknown[]): boolean =>
    [...keys].every((key, i) => key === wanted[i]);
  if (source instanceof Map || source instanceof Set) {
    const collection = target as Map<unknown, unknown> | Set<unknown>;
    const entries: Entries = Array.from(source.entries(), ([key, value]) => [convert(key), convert(value)]);
    const keys = entries.map(([key]) => key);
    if (!keepsOrder((current as Set<unknown>).keys(), keys)) collection.clear();
    for (const [key, value] of entries) {
      if (source instanceof Map) (collection as Map<unknown, unknown>).set(key, value);
      else (collection as Set<unknown>).add(key);
    }
  } else if (Array.isArray(source)) {
    const list = target as unknown[];
    list.length = source.length;
    for (let i = 0; i < source.length; i++) {
      if (i in source) list[i] = convert(source[i], i);
      else Reflect.deleteProperty(list, i);
    }
  } else {
    const keys = Object.keys(source);
    const old = Object.keys(current);
    if (!keepsOrder(old, keys)) for (const key of old) Reflect.deleteProperty(target, key);
    for (const key of keys) {
      const descriptor = Object.getOwnPropertyDescriptor(source, key)!;
      if ('value' in descriptor) descriptor.value = convert(descriptor.value, key);
      Reflect.defineProperty(target, key, descriptor);
    }
  }
}

/** Lets go of what a holder no longer holds, so that parts which stay do not keep replaced containers alive. */
function release(holder: Holder, before: Part[], emptied: Renewed[]): void {
  let kept: Set<Part> | undefined;
  before.forEach((child, i) => {
    if (child === holder.children[i] || (kept ??= new Set(holder.children)).has(child)) return;
    if (!child.holders.delete(holder) || child.holders.size > 0) return;
    emptied.push([child, child.children]);
    child.copy = undefined;
    child.children = [];
  });
}

/** The copy of `value`, which `property` holds from now on. */
export function copyInto(property: Property, value: unknown): unknown {
  const renewed: Renewed[] = [];
  const renew = (holder: Holder): void => {
    renewed.push([holder, holder.children]);
    holder.children = [];
  };
  const open = (holder: Holder, item: unknown): unknown => {
    if (typeof item !== 'object' || !item) return item;
    const part = parts.get(item) ?? (isContainer(item) ? partOf(item) : undefined);
    if (!part || part.standsAlone) return item;
    holder.children.push(part);
    part.holders.add(holder);
    if (!part.copy) {
      origins.set((part.copy = emptyLike(part.raw)), part);
      renew(part);
    }
    return part.copy;
  };
  renew(property);
  const copy = open(property, value);
  // `renewed` grows during these loops. They avoid recursion, as values can be nested deeper than the stack allows.
  for (const [part] of renewed) {
    if (part instanceof Part) fill(part.copy!, part.copy!, part.raw, (item) => open(part, item));
  }
  for (const [holder, before] of renewed) release(holder, before, renewed);
  return copy;
}

/** The properties that hold the part, at any depth. `visit` is called for the part and for each one on the way. */
export function propertiesAbove(part: Part, visit?: (part: Part) => void): Property[] {
  const properties: Property[] = [];
  const reached = new Set<Holder>([part]);
  for (const holder of reached) {
    if (holder instanceof Part) {
      visit?.(holder);
      for (const next of holder.holders) reached.add(next);
    } else properties.push(holder);
  }
  return properties;
}

function isAsCopied(raw: object, copy: object): boolean {
  const [{ keys, children = [] }, copied] = [readShape(raw, []), readShape(copy, [])];
  const isCopyOf = (item: unknown, i: number): boolean => {
    const origin = origins.get(item as object);
    return Object.is(item, children[i]) || (origin !== undefined && origin === parts.get(children[i] as object));
  };
  return sameList(keys, copied.keys) && children.length === copied.children?.length && copied.children.every(isCopyOf);
}

/** The app may have kept an object that it gave to a model, and a write to that passes by the model's proxy. */
export function dropOutdatedCopies(property: Property): void {
  const reached = new Set(property.children);
  for (const part of reached) {
    if (part.copy && !isAsCopied(part.raw, part.copy)) propertiesAbove(part, (above) => (above.copy = undefined));
    for (const child of part.children) reached.add(child);
  }
}

/**
 * The live value for a copy: the objects that it was made from, changed back in place so that they keep their
 * identity. For an object that came from elsewhere, the one in the same place in `reusable` serves, or a new one.
 */
export function restore(value: unknown, reusable: unknown, makeModel: (like: object) => object | undefined): unknown {
  const unfilled = new Map<Part, object>();
  const open = (item: unknown, inPlace: unknown): unknown => {
    if (typeof item !== 'object' || !item || parts.has(item)) return item;
    let part = origins.get(item);
    if (!part) {
      const candidate = parts.get(inPlace as object);
      const fits = candidate && !candidate.standsAlone && getPrototypeOf(candidate.raw) === getPrototypeOf(item);
      const made = fits ? candidate.raw : isContainer(item) ? emptyLike(item) : makeModel(item);
      if (!made) return item;
      origins.set(item, (part = partOf(made)));
    }
    if (part.copy !== item) unfilled.set(part, item);
    return part.isModel ? part.proxy : part.raw;
  };
  const result = open(value, reusable);
  for (const [{ raw, proxy }, source] of unfilled) {
    const before: Record<PropertyKey, unknown> | undefined = reusable
      ? Object.assign(Object.create(null), raw)
      : undefined;
    fill(proxy ?? raw, raw, source, (item, key) => open(item, key === undefined ? undefined : before?.[key]));
    if (!proxy) propertiesAbove(partOf(raw), (part) => (part.copy = undefined));
  }
  return result;
}
