import { batch, signal, type Signal } from '@preact/signals';
import { type Entry, inspector } from '../inspector.ts';
import { remember } from '../remember.ts';

// Values stay in the app's own objects. Each property that has been read gets a signal that only notifies.

/** Stands for the set of an object's keys. */
export const KEYS = {};
/** Stands for everything in an object. */
export const WHOLE = {};

/** From each proxy to the object behind it. */
export const raws = /* @__PURE__ */ new WeakMap<object, object>();
export const notifiers = /* @__PURE__ */ new WeakMap<object, Map<unknown, Signal<unknown>>>();

export function isObserved(value: unknown): boolean {
  return raws.has(value as object);
}

/** Subscribes the running render, computed or effect to `raw[key]`. */
export function track(raw: object, key: unknown): unknown {
  if (process.env.NODE_ENV !== 'production') inspector?.willRead();
  const byKey = remember(notifiers, raw, () => new Map());
  return remember(byKey, key, () => {
    const notifier = signal<unknown>();
    if (process.env.NODE_ENV !== 'production') inspector?.notifier(notifier, raw, key);
    return notifier;
  }).value;
}

export function changed(raw: object, keys: readonly unknown[]): void {
  const notify = (): void =>
    batch(() => {
      for (const key of [...keys, WHOLE]) {
        const notifier = notifiers.get(raw)?.get(key);
        if (notifier) notifier.value = {};
      }
    });
  if (process.env.NODE_ENV !== 'production' && inspector) inspector.changed(raw, keys, notify);
  else notify();
}

export function write<R>(raw: object, body: () => R, entry: Entry): R | undefined {
  return batch(process.env.NODE_ENV !== 'production' && inspector ? () => inspector!.write(raw, body, entry) : body);
}
