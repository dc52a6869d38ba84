import { createModel, effect, untracked } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import { inspector } from '../inspector.ts';
import { useLifetime } from '../lifetime.ts';
import { changed, notifiers, raws, track, WHOLE } from './observed.ts';
import { createModelProxy } from './proxies.ts';

/**
 * Extend this to have a class tracked per property, through nested objects, arrays, Maps and Sets.
 * Getters are computed. Methods are batched, bound to the instance, and shown in the panel as actions.
 */
export abstract class ObservableModel {
  constructor() {
    // The subclass's fields, private ones too, are then put on the proxy.
    return createModelProxy(this);
  }

  /** `useOwnedModel` calls this when the owner unmounts. */
  dispose?(): void;
}

/**
 * Creates a model once, and disposes of it when the view unmounts, together with any signal effects that its
 * constructor started.
 */
export function useOwnedModel<T extends ObservableModel>(create: () => T): T {
  const [model, dispose] = useMemo(() => {
    let made!: T;
    // Signals' `createModel` is used only to collect the effects. It is not given the model, since it would wrap the
    // methods in `action`, which turns tracking off.
    const Effects = createModel(() => ((made = create()), {}));
    const effects = untracked(() => new Effects()) as Disposable;
    if (process.env.NODE_ENV !== 'production') inspector?.owned(made);
    const end = (): void => {
      effects[Symbol.dispose]();
      made.dispose?.();
    };
    return [made, end] as const;
  }, []);
  useLifetime(() => dispose, [dispose]);
  return model;
}

function trackWhole(model: ObservableModel): void {
  // A Set visits what is added during the loop, and each object only once.
  const reached = new Set<unknown>([model]);
  for (const value of reached) {
    const raw = raws.get(value as object);
    if (!raw) continue;
    track(raw, WHOLE);
    const isCollection = raw instanceof Map || raw instanceof Set;
    untracked(() => {
      for (const part of isCollection ? (value as Set<unknown>).values() : Object.values(value!)) reached.add(part);
    });
  }
}

/** Renders the view when anything in a model that it was handed changes, read or not. Never disposes of it. */
export function useObservedModel<T extends ObservableModel>(model: T): T {
  trackWhole(model);
  return model;
}

/** Calls `listener` after each change anywhere in the model, once per action. Returns a function that stops it. */
export function onModelChange(model: ObservableModel, listener: () => void): () => void {
  let runs = 0;
  return effect(() => {
    trackWhole(model);
    if (runs++) untracked(listener);
  });
}

/** Tells all of a model's readers that it has changed: for state that is not tracked, such as a `#private` field. */
export function notifyModelChange(model: ObservableModel): void {
  const raw = raws.get(model)!;
  changed(raw, [...(notifiers.get(raw)?.keys() ?? [])]);
}

/** Lets a recording rebuild instances of classes that a fresh page has not used yet. Does nothing in production. */
export function declareModels(...types: (abstract new (...args: never[]) => ObservableModel)[]): void {
  if (process.env.NODE_ENV !== 'production') for (const type of types) inspector?.modelClass(type);
}
