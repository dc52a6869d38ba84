import { typedProperty } from './binary.ts';
import { ACCESSOR, type Describer, HOLE, ownValue, readShape, type Shape } from './shape.ts';
import { isObject } from './is-object.ts';

// An object can keep memory alive that no snapshot shows, and so no estimate counts: a function's closure, a private
// field, a DOM node, what a promise will give.

/** A value with more new objects than this counts for much in any case, so few like it fit into the history. */
const MAX_OBJECTS = 300;
const LONG_ARRAY = 500;
const UNSEEN_TYPES = new Set(['node', 'element', 'opaque', 'cell', 'error']);
/** A browser's own class, or one with private fields, also as compilers write them for older browsers. */
const HIDES_STATE = /\[native code\]|\.#\w|private(Add|Get|Set|Field)|_private_field/i;

const classes = new WeakMap<object, boolean>();

function hidesState(prototype: object | null): boolean {
  const parent: object | null = prototype && Object.getPrototypeOf(prototype);
  if (!prototype || !parent) return false;
  if (!classes.has(prototype)) {
    const constructor = ownValue(prototype, 'constructor');
    const source = typeof constructor === 'function' ? Function.prototype.toString.call(constructor) : '';
    classes.set(prototype, HIDES_STATE.test(source) || hidesState(parent));
  }
  return classes.get(prototype)!;
}

function hasUnseen(object: object, { type, size, children }: Shape): boolean {
  if (UNSEEN_TYPES.has(type) || children?.includes(ACCESSOR) || (children && children.length < size!)) return true;
  return type === 'object' && (Reflect.ownKeys(object).length > size! || hidesState(Object.getPrototypeOf(object)));
}

/** The items of a long array that the next one does not have in the same place. They are read directly, for speed. */
function replacedItems(before: unknown[], after: unknown): [unknown, unknown][] {
  const others = Array.isArray(after) ? after : [];
  const pairs: [unknown, unknown][] = [];
  for (let i = 0; i < before.length; i++) if (before[i] !== others[i]) pairs.push([before[i], others[i]]);
  if (pairs.length < 2) return pairs;
  const moved = new Set(others);
  return pairs.filter(([item]) => !moved.has(item)).slice(0, MAX_OBJECTS);
}

/** The parts of `before` that may keep unseen memory alive, and that `after` no longer has. */
export function unseenPartsDropped(before: unknown, after: unknown, describers: readonly Describer[]): object[] {
  const dropped: object[] = [];
  const pairs = new Map<object, unknown>();
  const add = (item: unknown, counterpart: unknown): void => {
    if (item === counterpart || item === HOLE || item === ACCESSOR) return;
    if (typeof item === 'function') dropped.push(item);
    else if (isObject(item) && pairs.size < MAX_OBJECTS && !pairs.has(item)) pairs.set(item, counterpart);
  };
  const open = (object: object, counterpart: unknown): void => {
    if (ArrayBuffer.isView(object) && typedProperty(object, Symbol.toStringTag)) {
      const { byteLength } = typedProperty(object, 'buffer');
      if (byteLength > typedProperty(object, 'byteLength')) dropped.push(object);
    } else if (Array.isArray(object) && (ownValue(object, 'length') as number) > LONG_ARRAY) {
      for (const [item, other] of replacedItems(object, counterpart)) add(item, other);
    } else if (Object.getPrototypeOf(object) !== ArrayBuffer.prototype) {
      const shape = readShape(object, describers);
      if (hasUnseen(object, shape)) dropped.push(object);
      if (!shape.children?.some((child) => Object(child) === child)) return;
      const others = (isObject(counterpart) && readShape(counterpart, describers).children) || [];
      const kept = new Set(others);
      shape.children.forEach((child, i) => kept.has(child) || add(child, others[i]));
    }
  };
  add(before, after);
  for (const [object, counterpart] of pairs) {
    try {
      open(object, counterpart);
    } catch {
      // A proxy whose trap throws.
      dropped.push(object);
    }
  }
  return dropped;
}
