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
