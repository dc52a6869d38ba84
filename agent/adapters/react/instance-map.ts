import type { Instance } from './instance.ts';
import * as react from './internals.ts';
import type { Fiber } from './internals.ts';

const instances = new WeakMap<Fiber, Instance>();

export function rememberInstance(fiber: Fiber, instance: Instance): void {
  instances.set(fiber, instance);
}

export function findInstance(fiber: Fiber): Instance | undefined {
  let instance = instances.get(fiber);
  if (instance) return instance;
  const twin = react.twinOf(fiber);
  instance = twin ? instances.get(twin) : undefined;
  if (instance) instances.set(fiber, instance);
  return instance;
}

/** A root can be emptied and filled again, as a new view. */
export function forgetInstance(fiber: Fiber): void {
  instances.delete(fiber);
  instances.delete(react.twinOf(fiber) ?? fiber);
}

/** The nearest component at or above a fiber, with its own fiber. */
export function instanceAround(start: Fiber | null): [Instance, Fiber] | undefined {
  for (let fiber = start; fiber; fiber = react.parentOf(fiber)) {
    const instance = findInstance(fiber);
    if (instance?.view.kind === 'component') return [instance, fiber];
  }
  return undefined;
}
