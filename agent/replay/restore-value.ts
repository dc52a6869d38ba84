import type { Capturer } from '../../core/value/capture.ts';
import { equalValues } from '../../core/value/equal.ts';
import { preview } from '../../core/value/preview.ts';
import { revive } from '../../core/value/revive.ts';
import { isService, UNSTORED } from '../../core/value/services.ts';
import { knownPrototype, ownValue, readShape } from '../../core/value/shape.ts';
import { isSnapshot, itemsOf, type Snapshot, type Value } from '../../core/value/snapshot.ts';
import { isObject } from '../../core/value/is-object.ts';

const MASK = '[masked]';

export interface RestoreContext {
  readonly capturer: Capturer;
  /** The live object that stands for a recorded reference to a cell. */
  holderOf: (cell: number, counterpart: unknown) => object | undefined;
  /** Where else to look for the live twin of an object that holds functions: the props of the cell's view. */
  readonly surroundings?: unknown;
  /** Something had neither a stored value nor a live counterpart. */
  onMissing: (what: string) => void;
}

/** Whether the snapshot holds all that there was to the value, so that a rebuilt one is as good. */
export function isPlainData(value: Value): boolean {
  const parts = new Set([value]);
  for (const part of parts) {
    if (!isSnapshot(part)) continue;
    if (UNSTORED.has(part.type) || (part.type === 'object' && part.label)) return false;
    for (const item of part.items ?? []) if (isSnapshot(item)) parts.add(item);
  }
  return true;
}

const isChildList = (list: Snapshot): boolean =>
  list.type === 'array' && itemsOf(list).every((item) => isSnapshot(item) && item.type === 'element');

const MAX_SEARCHED = 5_000;

/** The objects that can be reached from `roots`, nearest first. */
function objectsNear(roots: unknown[], { describers }: Capturer): Set<object> {
  const found = new Set(roots.filter(isObject));
  for (const object of found) {
    if (found.size > MAX_SEARCHED) break;
    for (const child of readShape(object, describers).children ?? []) if (isObject(child)) found.add(child);
  }
  return found;
}

/**
 * The app's value for a snapshot. `model` is a live value of the same shape: parts that are equal keep its identity,
 * and it supplies what cannot be stored.
 */
export function restoreValue(value: Value, model: unknown, restoring: RestoreContext): unknown {
  const { capturer, holderOf, onMissing, surroundings } = restoring;
  let nearby: object[] | undefined;
  const standIn = (snapshot: Snapshot): unknown => {
    if (snapshot.type === 'masked') return MASK;
    onMissing(preview(snapshot));
    return snapshot.type === 'function' ? () => {} : null;
  };
  const substitute = (snapshot: Snapshot, counterpart: unknown): { value: unknown } | undefined => {
    if (snapshot.type === 'cell') return { value: holderOf(Number(snapshot.data), counterpart) ?? standIn(snapshot) };
    if (UNSTORED.has(snapshot.type)) {
      const fits = snapshot.type === 'function' ? typeof counterpart === 'function' : isObject(counterpart);
      return { value: fits || (snapshot.type === 'masked' && counterpart) ? counterpart : standIn(snapshot) };
    }
    const current = capturer.capture(counterpart, snapshot);
    const isSameService =
      isSnapshot(current) && current.label && current.label === snapshot.label && isService(snapshot);
    if (isSameService || equalValues(current, snapshot)) return { value: counterpart };
    if (!isService(snapshot) && !isChildList(snapshot)) return undefined;
    if (snapshot.type === 'array') {
      // A component that keeps its children in state reads their element keys, and would throw on a null.
      const children = itemsOf(snapshot).map((item, i) => substitute(item as Snapshot, Object(counterpart)[i])?.value);
      return { value: children.filter(isObject) };
    }
    // The live object at the same path may be another of its kind, as the matched route is after a navigation. So an
    // equal one is looked for nearby.
    nearby ??= [...objectsNear([model, surroundings], capturer)];
    const twin = nearby.find((object) => equalValues(capturer.capture(object), snapshot));
    return twin && { value: twin };
  };
  const counterparts = (snapshot: Snapshot, counterpart: unknown): readonly unknown[] => {
    if (!isObject(counterpart)) return [];
    if (snapshot.keys) return snapshot.keys.map((key) => ownValue(counterpart, key));
    return readShape(counterpart, []).children ?? [];
  };
  const prototypeOf = ({ type, label }: Snapshot, counterpart: unknown): object | undefined => {
    // A minifier gives many classes one name.
    if (label && isObject(counterpart) && readShape(counterpart, []).label === label)
      return Object.getPrototypeOf(counterpart);
    const prototype = label ? knownPrototype(label) : undefined;
    if (label && !prototype && type === 'object') onMissing(`the class ${label}`);
    return prototype;
  };
  return revive(value, { substitute, counterparts, prototypeOf }, model);
}

type Path = readonly (string | number)[];

function childAt(parent: unknown, key: string | number): unknown {
  if (!isObject(parent)) throw new Error(`There is no "${key}" in ${String(parent)}.`);
  return parent instanceof Map ? parent.get(key) : ownValue(parent, key);
}

export function valueAtPath(root: unknown, path: Path = []): unknown {
  return path.reduce(childAt, root);
}

/** A copy of `root` with `value` at `path`. The app's own objects are left as they are. */
export function withValueAtPath(root: unknown, [key, ...rest]: Path = [], value: unknown): unknown {
  if (key === undefined) return value;
  const child = withValueAtPath(childAt(root, key), rest, value);
  if (root instanceof Map) return new Map(root).set(key, child);
  if (root instanceof Set) throw new Error('A Set can only be replaced as a whole.');
  const copy: object = Array.isArray(root) ? root.slice() : Object.create(Object.getPrototypeOf(root));
  const kept = Array.isArray(root) ? {} : Object.getOwnPropertyDescriptors(root);
  return Object.defineProperties(copy, {
    ...kept,
    [key]: { value: child, enumerable: true, writable: true, configurable: true },
  });
}
