import type { CellKind, Named } from '../../core/model.ts';
import { ActionSlot } from './action-slot.ts';
import { CellSlot } from './cell-slot.ts';
import { type Dependencies, EffectSlot, sameDependencies } from './effect-slot.ts';
import { type Definition, type Instance, Slot } from './instance.ts';
import { AtomSlot, isAtomState } from './libraries/jotai.ts';
import { FormikSlot, isFormikState } from './libraries/formik.ts';
import { isMobxObserver, MobxSlot } from './libraries/mobx.ts';
import { findForm, FormSlot } from './libraries/react-hook-form.ts';
import { isObserver, ObserverSlot } from './libraries/tanstack-query.ts';
import { type Ref, RefSlot } from './ref-slot.ts';
import { applyUpdate, type Dispatch, type Reducer, type StatePair, StateSlot } from './state-slot.ts';
import { type GetSnapshot, StoreSlot, type Subscribe } from './store-slot.ts';

type Action = (state: unknown, payload: unknown) => unknown;
type EffectHook = (create: () => unknown, dependencies: Dependencies) => void;
type ActionStateHook = (action: Action, ...rest: unknown[]) => [unknown, Dispatch, unknown];

/** The hooks that are wrapped. React 18 lacks the last five. */
export interface Hooks {
  useState(initial: unknown): StatePair;
  useReducer(reducer: Reducer, ...rest: unknown[]): StatePair;
  useSyncExternalStore(subscribe: Subscribe, getSnapshot: GetSnapshot, getServerSnapshot?: GetSnapshot): unknown;
  useRef(initial: unknown): Ref;
  useId(): unknown;
  useTransition(): StatePair;
  useEffect: EffectHook;
  useLayoutEffect: EffectHook;
  useMemo(create: () => unknown, dependencies: Dependencies): unknown;
  useCallback(callback: unknown, dependencies: Dependencies): unknown;
  use(usable: unknown): unknown;
  useOptimistic(...args: unknown[]): StatePair;
  useActionState: ActionStateHook;
  useFormState: ActionStateHook;
  useMemoCache(size: number): unknown[];
}

/** One call of a component's function. It stands in for React's dispatcher, and hands each hook the next slot. */
export interface Pass extends Hooks {
  readonly real: Hooks;
  readonly instance: Instance;
  readonly definition: Definition;
  index: number;
  /** Its `useSyncExternalStore` call is still to come. */
  observer: ObserverSlot | undefined;
  /** Inside a hook that may unwrap a promise, after which React 19 assigns a dispatcher in the middle of the call. */
  isUnwrapping: boolean;
}

type Hook = (...args: never[]) => unknown;
type SlotClass<S, A> = new (instance: Instance, label: Named, argument: A) => S;

/** The last result outside staging. Giving it back on the return keeps the effects that depend on it from running. */
class MemoSlot extends Slot {
  value: unknown;
  dependencies: Dependencies;
}

function labelAt({ definition, instance }: Pass, index: number, noun: string, hook: Hook): Named {
  const { labels } = definition;
  if (labels[index]?.noun !== noun) {
    const number = labels.filter((label, i) => i < index && label.noun === noun).length + 1;
    labels[index] = { noun, name: `${noun} ${number}`, site: instance.renderer.host.site(hook) };
  }
  return labels[index];
}

function nextSlot<S extends Slot & { label: Named | undefined }, A>(
  pass: Pass,
  type: SlotClass<S, A>,
  argument: A,
  noun: string,
  hook: Hook,
): S {
  const { instance } = pass;
  const index = pass.index++;
  const slot = instance.slots[index];
  if (slot instanceof type) {
    // Fast Refresh keeps the slot and replaces the function, whose lines may have moved.
    if (instance.firstDefinition !== pass.definition) slot.label = labelAt(pass, index, noun, hook);
    return slot;
  }
  instance.firstDefinition ??= pass.definition;
  if (slot) dropSlots(instance, index);
  return (instance.slots[index] = new type(instance, labelAt(pass, index, noun, hook), argument));
}

function nextCell<S extends CellSlot>(pass: Pass, type: SlotClass<S, CellKind>, kind: CellKind, hook: Hook): S {
  return nextSlot(pass, type, kind, kind, hook);
}

/** The component broke the rules of hooks, and React will say so. */
function dropSlots({ slots, view }: Instance, from: number): void {
  slots.length = from;
  view.cells = slots.flatMap((slot) => (slot instanceof CellSlot && slot.cell) || []);
}

/** Libraries are recognised by the first value of a hook, and from then on by its slot. */
function holds(pass: Pass, type: Function, recognise: (value: unknown) => boolean, value: unknown): boolean {
  const slot = pass.instance.slots[pass.index];
  if (slot) return slot instanceof type;
  try {
    return typeof value === 'object' && value !== null && recognise(value);
  } catch {
    // A revoked proxy.
    return false;
  }
}

function memoise(pass: Pass, dependencies: Dependencies, compute: (kept?: MemoSlot) => unknown): unknown {
  const { slots, renderer } = pass.instance;
  const index = pass.index++;
  if (slots[index] && !(slots[index] instanceof MemoSlot)) dropSlots(pass.instance, index);
  const slot = (slots[index] ??= new MemoSlot()) as MemoSlot;
  if (renderer.host.staging) return compute(sameDependencies(slot.dependencies, dependencies) ? slot : undefined);
  slot.value = compute();
  slot.dependencies = dependencies;
  return slot.value;
}

function unwrapping<R>(pass: Pass, callHook: () => R): R {
  pass.isUnwrapping = true;
  try {
    return callHook();
  } finally {
    pass.isUnwrapping = false;
  }
}

function effectHook(name: 'useEffect' | 'useLayoutEffect', noun: string): EffectHook {
  return function hook(this: Pass, create, dependencies) {
    const slot = nextSlot(this, EffectSlot, name === 'useLayoutEffect', noun, hook);
    this.real[name](() => slot.start(create, dependencies), dependencies);
  };
}

function actionStateHook(name: 'useActionState' | 'useFormState'): ActionStateHook {
  return function hook(this: Pass, action, ...rest) {
    const state = nextCell(this, ActionSlot, 'state', hook);
    const pending = nextSlot(this, ActionSlot, 'transition', 'pending', hook);
    // Both have one site, from which a source map would give them one name.
    if (pending.label.site) pending.label = { name: pending.label.name };
    const { edit } = state;
    const edited: Action = (last, payload) => action(Object.is(last, edit?.over) ? edit?.value : last, payload);
    const [value, dispatch, isPending] = unwrapping(this, () => this.real[name](edit ? edited : action, ...rest));
    return [state.show(value), state.wrapStarter(dispatch, pending), pending.show(isPending)];
  };
}

// Insertion effects are left alone: they add the styles that a staged view needs, and can do little else.
export const HOOKS: Hooks & ThisType<Pass> = {
  useState: function hook(this: Pass, initial) {
    const pair = this.real.useState(initial);
    if (holds(this, ObserverSlot, isObserver, pair[0])) {
      this.observer = nextCell(this, ObserverSlot, 'store', hook);
      this.observer.observe(pair[0]);
      return pair;
    }
    const { slots } = this.instance;
    const isNew = this.index === slots.length;
    nextCell(this, StateSlot, 'state', hook).wrap(pair);
    const next = slots[this.index];
    const known = next instanceof FormSlot ? next.form : undefined;
    const form = (isNew || known) && (findForm(slots, this.index - 1) ?? known);
    if (form) nextSlot(this, FormSlot, 'store', 'form values', hook).observe(form);
    return pair;
  },

  useReducer: function hook(this: Pass, reducer, ...rest) {
    // Queued actions are reduced inside React's hook, with the reducer of this render.
    const known = this.instance.slots[this.index];
    if (known instanceof StateSlot) known.reducer = reducer;
    const pair = this.real.useReducer(applyUpdate, ...rest);
    const slot = holds(this, AtomSlot, isAtomState, pair[0])
      ? nextSlot(this, AtomSlot, 'store', 'atom', hook)
      : nextCell(this, StateSlot, 'reducer', hook);
    slot.reducer = reducer;
    return slot.wrap(pair);
  },

  useSyncExternalStore: function hook(this: Pass, subscribe, getSnapshot, getServerSnapshot) {
    const isMobx = holds(this, MobxSlot, isMobxObserver, this.instance.slots[this.index - 1]);
    const slot = this.observer ?? nextCell(this, isMobx ? MobxSlot : StoreSlot, 'store', hook);
    if (!this.observer) slot.prepare(getSnapshot);
    this.observer = undefined;
    const read = slot.wrapGetSnapshot(getSnapshot);
    const snapshot = this.real.useSyncExternalStore(slot.wrapSubscribe(subscribe), read, getServerSnapshot);
    slot.rendered(snapshot);
    return snapshot;
  },

  useRef: function hook(this: Pass, initial) {
    const ref = this.real.useRef(initial);
    const isFormik = holds(this, FormikSlot, isFormikState, ref);
    nextCell(this, isFormik ? FormikSlot : RefSlot, isFormik ? 'state' : 'ref', hook).read(ref);
    return ref;
  },

  useId: function hook(this: Pass) {
    return nextCell(this, ActionSlot, 'id', hook).show(this.real.useId());
  },

  useTransition: function hook(this: Pass) {
    const [isPending, start] = unwrapping(this, () => this.real.useTransition());
    const slot = nextCell(this, ActionSlot, 'transition', hook);
    return [slot.show(isPending), slot.wrapStarter(start)];
  },

  use(usable) {
    return unwrapping(this, () => this.real.use(usable));
  },

  useOptimistic: function hook(this: Pass, ...args) {
    const [value, add] = this.real.useOptimistic(...args);
    const slot = nextCell(this, ActionSlot, 'optimistic', hook);
    return [slot.show(value), slot.wrapStarter(add)];
  },

  useActionState: actionStateHook('useActionState'),
  useFormState: actionStateHook('useFormState'),
  useEffect: effectHook('useEffect', 'effect'),
  useLayoutEffect: effectHook('useLayoutEffect', 'layout effect'),

  useMemo(create, dependencies) {
    return memoise(this, dependencies, (kept) => this.real.useMemo(kept ? () => kept.value : create, dependencies));
  },

  useCallback(callback, dependencies) {
    return memoise(this, dependencies, (kept) => this.real.useCallback(kept ? kept.value : callback, dependencies));
  },

  /** The React Compiler's memo. Staging works on a copy, for the same reason that `MemoSlot` exists. */
  useMemoCache(size) {
    const cache = this.real.useMemoCache(size);
    return this.instance.renderer.host.staging && !this.instance.isStaged ? cache.slice() : cache;
  },
};
