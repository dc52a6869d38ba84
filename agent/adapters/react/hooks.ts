import type { CellKind, MemoRecord, Named } from '../../../core/history/model.ts';
import { type Dependencies, sameDependencies } from '../dependencies.ts';
import { MemoWatch } from '../memos.ts';
import { ActionSlot } from './action-slot.ts';
import { CellSlot } from './cell-slot.ts';
import { EffectSlot } from './effect-slot.ts';
import { type Definition, type Instance, Slot } from './instance.ts';
import { KNOWN_LIBRARIES } from './libraries/known-libraries.ts';
import type { SlotClass, SlotsByHook, StandIn } from './libraries/library.ts';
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
  /** A store that a library keeps in `useState`. Its `useSyncExternalStore` call, which comes next, shares its slot. */
  openStore: StoreSlot | undefined;
  /** Inside a hook that may unwrap a promise, after which React 19 assigns a dispatcher in the middle of the call. */
  isUnwrapping: boolean;
}

type Hook = (...args: never[]) => unknown;

/**
 * A memo's last result outside a replay. The hook gets it back when the dependencies are the present's again, so that
 * effects which depend on it do not rerun.
 */
class MemoSlot extends Slot {
  value: unknown;
  dependencies: Dependencies;
  readonly watch: MemoWatch;
  readonly #instance: Instance;

  constructor(instance: Instance, watch: MemoWatch) {
    super();
    this.#instance = instance;
    this.watch = watch;
  }

  override commit(): void {
    this.watch.rendered(this.#instance.renderer.host, this.#instance.view, this.dependencies);
  }

  keep(value: unknown, dependencies: Dependencies): unknown {
    this.dependencies = dependencies;
    return (this.value = value);
  }

  isFor(dependencies: Dependencies): boolean {
    return sameDependencies(this.dependencies, dependencies);
  }
}

function labelAt({ definition, instance }: Pass, index: number, noun: string, hook: Hook): Named {
  const { labels } = definition;
  if (labels[index]?.noun !== noun) {
    let before = index - 1;
    while (before >= 0 && labels[before]?.noun !== noun) before--;
    const number = (labels[before]?.number ?? 0) + 1;
    labels[index] = { noun, number, name: `${noun} ${number}`, site: instance.renderer.host.site(hook) };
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

function nextCell<S extends CellSlot>(pass: Pass, type: SlotClass<S>, kind: CellKind, hook: Hook): S {
  return nextSlot(pass, type, kind, kind, hook);
}

/** The component broke the rules of hooks, and React will say so. */
function dropSlots({ slots, view }: Instance, from: number): void {
  slots.length = from;
  view.cells = slots.flatMap((slot) => (slot instanceof CellSlot && slot.cell) || []);
}

type Choice<S> = Omit<StandIn<S>, 'recognises'>;

function recognises(standIn: StandIn<unknown>, first: unknown): boolean {
  try {
    return typeof first === 'object' && first !== null && standIn.recognises(first);
  } catch {
    // A revoked proxy.
    return false;
  }
}

/** Gives a hook's calls their slots. A library is recognised by the hook's first value, and from then on by its slot. */
function slotsFor<Name extends keyof SlotsByHook>(name: Name, usual: Choice<SlotsByHook[Name]>) {
  const standIns = KNOWN_LIBRARIES.flatMap(
    (it) => (it.standIns?.[name] as StandIn<SlotsByHook[Name]> | undefined) ?? [],
  );
  return (pass: Pass, first: unknown, hook: Hook): SlotsByHook[Name] => {
    const known = pass.instance.slots[pass.index];
    let choice = usual;
    // Nearly every call: the slot is there, and no library's.
    if (known?.constructor !== usual.type)
      for (const it of standIns) if (known ? known instanceof it.type : recognises(it, first)) choice = it;
    return nextSlot(pass, choice.type, choice.kind, choice.noun ?? choice.kind, hook);
  };
}

const stateSlot = slotsFor('useState', { type: StateSlot, kind: 'state' });
const reducerSlot = slotsFor('useReducer', { type: StateSlot, kind: 'reducer' });
const storeSlot = slotsFor('useSyncExternalStore', { type: StoreSlot, kind: 'store' });
const refSlot = slotsFor('useRef', { type: RefSlot, kind: 'ref' });
const WATCHERS_OF_STATE = KNOWN_LIBRARIES.filter((it) => 'afterState' in it);

function nextMemo(pass: Pass, kind: MemoRecord['kind'], hook: Hook): MemoSlot {
  const { instance } = pass;
  const index = pass.index++;
  const slot = instance.slots[index];
  if (slot instanceof MemoSlot) {
    if (instance.firstDefinition !== pass.definition) slot.watch.site = labelAt(pass, index, kind, hook).site;
    return slot;
  }
  instance.firstDefinition ??= pass.definition;
  if (slot) dropSlots(instance, index);
  return (instance.slots[index] = new MemoSlot(instance, new MemoWatch(kind, labelAt(pass, index, kind, hook).site)));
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
    // Both cells have the same site, so a source map would give them the same name.
    if (pending.label.site) pending.label = { name: pending.label.name };
    const { edit } = state;
    const edited: Action = (last, payload) => action(Object.is(last, edit?.over) ? edit?.value : last, payload);
    const [value, dispatch, isPending] = unwrapping(this, () => this.real[name](edit ? edited : action, ...rest));
    return [state.show(value), state.wrapStarter(dispatch, pending), pending.show(isPending)];
  };
}

// Our wrappers of React's hooks. `useInsertionEffect` is not wrapped, so not held: it adds the styles that a view needs
// in a replay, and can do little else.
export const HOOKS: Hooks & ThisType<Pass> = {
  useState: function hook(this: Pass, initial) {
    const pair = this.real.useState(initial);
    const { index } = this;
    const slot = stateSlot(this, pair[0], hook);
    slot.wrap(pair);
    if (slot instanceof StoreSlot) this.openStore = slot;
    for (const library of WATCHERS_OF_STATE)
      library.afterState!(this.instance.slots, index, (type, noun) => nextSlot(this, type, 'store', noun, hook));
    return pair;
  },

  useReducer: function hook(this: Pass, reducer, ...rest) {
    // Queued actions are reduced inside React's hook, with the reducer of this render.
    const known = this.instance.slots[this.index];
    if (known instanceof StateSlot) known.reducer = reducer;
    const pair = this.real.useReducer(applyUpdate, ...rest);
    const slot = reducerSlot(this, pair[0], hook);
    slot.reducer = reducer;
    return slot.wrap(pair);
  },

  useSyncExternalStore: function hook(this: Pass, subscribe, getSnapshot, getServerSnapshot) {
    const slot = this.openStore ?? storeSlot(this, this.instance.slots[this.index - 1], hook);
    if (!this.openStore) slot.prepare(getSnapshot);
    this.openStore = undefined;
    const read = slot.wrapGetSnapshot(getSnapshot);
    const snapshot = this.real.useSyncExternalStore(slot.wrapSubscribe(subscribe), read, getServerSnapshot);
    slot.rendered(snapshot);
    return snapshot;
  },

  useRef: function hook(this: Pass, initial) {
    const ref = this.real.useRef(initial);
    refSlot(this, ref, hook).read(ref);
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

  useMemo: function hook(this: Pass, create, dependencies) {
    const slot = nextMemo(this, 'memo', hook);
    if (!this.instance.renderer.host.inReplay) return slot.keep(this.real.useMemo(create, dependencies), dependencies);
    return this.real.useMemo(slot.isFor(dependencies) ? () => slot.value : create, dependencies);
  },

  useCallback: function hook(this: Pass, callback, dependencies) {
    const slot = nextMemo(this, 'callback', hook);
    if (!this.instance.renderer.host.inReplay)
      return slot.keep(this.real.useCallback(callback, dependencies), dependencies);
    return this.real.useCallback(slot.isFor(dependencies) ? slot.value : callback, dependencies);
  },

  /** The React Compiler's memo cache. A replay works on a copy, so that the present's values keep their identity. */
  useMemoCache(size) {
    const cache = this.real.useMemoCache(size);
    return this.instance.renderer.host.inReplay && !this.instance.isReplayed ? cache.slice() : cache;
  },
};
