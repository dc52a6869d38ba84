import { isSnapshot, itemsOf, type Value } from './snapshot.ts';

/** What a snapshot has only the name of. */
export const UNSTORED = new Set(['function', 'node', 'element', 'accessor', 'opaque', 'cut', 'masked']);

const MANY_FIELDS = 50;

/** A store, a client or a model, rather than data: a copy would be cut off from everything that refers to it. */
export function isService(value: Value): boolean {
  if (!isSnapshot(value) || value.type !== 'object') return false;
  return itemsOf(value).some((item) => isSnapshot(item) && UNSTORED.has(item.type) && item.type !== 'masked');
}

/** An instance with very many fields, functions among them, such as an editor: its clocks and caches never rest. */
export function isEngine(value: Value): boolean {
  return isSnapshot(value) && value.label !== '' && value.size >= MANY_FIELDS && isService(value);
}

/** An instance that keeps functions a level or two down, as any emitter keeps its listeners. */
export function hasListeners(value: Value, depth = 0): boolean {
  if (!isSnapshot(value) || depth > 3 || (depth === 0 && (value.type !== 'object' || !value.label))) return false;
  return (
    value.type === 'function' ||
    (value.size < MANY_FIELDS && itemsOf(value).some((item) => hasListeners(item, depth + 1)))
  );
}
