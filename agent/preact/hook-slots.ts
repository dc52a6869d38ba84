import type { CellKind, Site } from '../../core/model.ts';
import { ownValue } from '../../core/value/shape.ts';
import type { LiveCell, LiveView, Write } from '../adapter.ts';
import { type HookInfo, hookInfo } from './component-types.ts';
import { type Dependencies, EffectSlot, sameDependencies } from './effects.ts';
import { type Instance, instanceOf } from './instance.ts';
import {
  CALLBACK_HOOK,
  type Component,
  DEPENDENCIES,
  EFFECT_HOOK,
  HOOKS,
  ID_HOOK,
  isStoreState,
  LAYOUT_HOOK,
  MEMO_HOOK,
  NEXT_VALUE,
  PENDING_EFFECTS,
  REDUCER_HOOK,
  REF_HOOK,
  SLOTS,
  STATE_HOOK,
  storeSnapshot,
  VALUE,
} from './internals.ts';
import { force, host, mustWait, now } from './now.ts';
import type { SignalNote } from './signal-cells.ts';

// Preact announces a hook call before it makes the hook's slot. We make the slot instead, with an accessor for its
// value. The hook assigns it when it computes a value, and reads it last of all to return it.

type Pair = [state: unknown, dispatch: (action: unknown) => void];

function isPrimitive(value: unknown): boolean {
  return Object(value) !== value;
}

/** The cell that stands in for one whose owner staging has re-mounted, perhaps more than once. */
export function latest(cell: LiveCell): LiveCell {
  return cell.successor ? latest(cell.successor) : cell;
}

export abstract class Slot {
  readonly #instance: Instance;
  readonly #index: number;
  #signals: SignalNote[] | undefined;
  #newSignals: SignalNote[] | undefined;
  #cell: LiveCell | undefined;

  constructor(instance: Instance, index: number) {
    this.#instance = instance;
    this.#index = index;
  }

  get instance(): Instance {
    return this.#instance;
  }

  get index(): number {
    return this.#index;
  }

  get cell(): LiveCell | undefined {
    return this.#cell;
  }

  info(label: string, site?: () => Site | undefined): HookInfo {
    return hookInfo(this.#instance.info, this.#index, label, site);
  }

  /** A signal made by the hook's factory belongs to the view. Returns the site that all its instances share. */
  claim(note: SignalNote): Site {
    const { signalSites } = this.#instance.info.hooks[this.#index] ?? this.info('memo');
    return (signalSites[(this.#newSignals ??= []).push(note) - 1] ??= host.site());
  }

  disownSignals(): void {
    for (const note of this.#signals ?? []) note.disown();
  }

  protected forgetNewSignals(): void {
    this.#newSignals = undefined;
  }

  /** The view, if this read of the value is the one that the hook returns. */
  protected returning(): LiveView | undefined {
    const instance = this.#instance;
    if (instance.slot !== this) return undefined;
    instance.slot = undefined;
    if (this.#newSignals) {
      this.disownSignals();
      this.#signals = this.#newSignals;
      this.#newSignals = undefined;
    }
    if (this.#signals) for (const note of this.#signals) note.listIn(instance);
    return instance.view;
  }

  /** Lists the slot's cell. A view that Suspense has brought back needs a new one. */
  protected listCell(view: LiveView, kind: CellKind, value: unknown, site?: () => Site | undefined): LiveCell {
    if (this.#cell?.owner !== view) {
      const info = this.info(kind, site);
      const write = kind === 'store' ? undefined : (next: unknown): void => this.write(next);
      this.#cell = host.createCell({ owner: view, kind, name: info.name, site: info.site, write }, value);
    }
    this.#instance.list(this.#cell);
    return this.#cell;
  }

  protected write(_value: unknown): void {}
}

class StateSlot extends Slot {
  declare [NEXT_VALUE]: Pair | undefined;
  #kind: CellKind;
  #pair: Pair | undefined;
  #storeWrite: Write | undefined;

  constructor(instance: Instance, index: number, kind: CellKind) {
    super(instance, index);
    this.#kind = kind;
  }

  get isStore(): boolean {
    return this.#kind === 'store';
  }

  get #state(): unknown {
    return (this[NEXT_VALUE] ?? this.#pair)?.[0];
  }

  set [VALUE](pair: Pair) {
    if (!this.#pair) {
      if (this.#kind === 'state' && typeof pair[0] === 'object' && isStoreState(pair[0])) this.#kind = 'store';
      pair[1] = this.#watch(pair[1]);
    }
    this.#pair = pair;
  }

  get [VALUE](): Pair {
    const pair = this.#pair!;
    const view = this.returning();
    if (!view) return pair;
    if (this.isStore) return (this.#listStore(view), pair);
    const cell = this.listCell(view, this.#kind, pair[0], siteOfHook);
    const pin = host.staging && host.pinned(view, cell);
    return pin ? [pin.value, pair[1]] : pair;
  }

  /** compat calls `getSnapshot` before any hook, so a store can be recorded and cannot be pinned. */
  #listStore(view: LiveView): void {
    const { instance, index } = this;
    const cell = this.listCell(view, 'store', undefined, siteOfHook);
    instance.onRendered(() => {
      const value = storeSnapshot(instance.component, index);
      const pin = host.staging && host.pinned(view, cell);
      if (!Object.is(value, cell.value)) host.setCell(cell, value, this.#storeWrite);
      this.#storeWrite = undefined;
      if (!pin || Object.is(pin.value, value)) return;
      const text = `${view.name} shows the present value of an outside store: Preact cannot render a recorded one.`;
      host.notice({ topic: 'travel', text, view: view.id, cell: cell.id });
    });
  }

  #watch(original: Pair[1]): Pair[1] {
    const dispatch = (action: unknown): void => {
      const { cell, instance } = this;
      if (mustWait() && host.hold(() => dispatch(action), this.isStore ? this : undefined)) return;
      if (cell?.successor && !this.isStore) return slotOf(latest(cell))?.[VALUE][1](action);
      const before = this.#state;
      // A render of recorded values must not change the present. Refs report real nodes, so they may.
      const isNode = action instanceof Node || before instanceof Node;
      if (host.staging && cell && instance.view && !isNode && host.pinned(instance.view, cell)) return;
      original(action);
      if (!cell || !instance.view || Object.is(before, this.#state)) return;
      const write = host.beginWrite({ action: this.#kind === 'reducer' ? action : undefined, above: dispatch });
      if (this.isStore) this.#storeWrite = write;
      else host.setCell(cell, this.#state, write);
    };
    return dispatch;
  }

  protected override write(value: unknown): void {
    this[NEXT_VALUE] = [value, this.#pair![1]];
    host.setCell(this.cell!, value);
    force(() => this.instance.component.forceUpdate());
  }
}

function slotsOf(instance: Instance | undefined): object[] {
  return instance?.component[HOOKS]?.[SLOTS] ?? [];
}

function slotOf(cell: LiveCell): StateSlot | undefined {
  return slotsOf(instanceOf(cell.owner)).find((it): it is StateSlot => it instanceof StateSlot && it.cell === cell);
}

/** `useMemo`, `useCallback`, `useRef` and `useId`. */
class MemoSlot extends Slot {
  declare [DEPENDENCIES]: Dependencies;
  readonly #type: number;
  #value: unknown;
  #present: { value: unknown; dependencies: Dependencies; round: object } | undefined;

  constructor(instance: Instance, index: number, type: number) {
    super(instance, index);
    this.#type = type;
  }

  /** Before the hook runs in a staged render. */
  notePresent(): void {
    if (this.#present?.round === now.stagingRound) return;
    this.#present = { value: this.#value, dependencies: this[DEPENDENCIES], round: now.stagingRound };
  }

  /**
   * Back on the present's dependencies, the hook gives the present's object, so that effects on it need not run again.
   * The factory has run all the same: some fill refs as they go.
   */
  #keepIdentity(): void {
    const present = this.#present;
    if (present?.round !== now.stagingRound || isPrimitive(present.value)) return;
    if (!sameDependencies(this[DEPENDENCIES], present.dependencies)) return;
    this.#value = present.value;
    this.forgetNewSignals();
  }

  set [VALUE](value: unknown) {
    this.#value = value;
  }

  get [VALUE](): unknown {
    if (this.#present) this.#keepIdentity();
    const value = this.#value;
    if (this.#type === ID_HOOK) return value && this.#id(value);
    const view = this.returning();
    if (view && this.#type === REF_HOOK) this.#showRef(view, value as { current: unknown });
    return value;
  }

  /** `useId` reads its slot more than once. */
  #id(value: unknown): unknown {
    const view = this.returning();
    if (view) this.listCell(view, 'id', value);
    const owner = host.staging && this.instance.view;
    return (owner && this.cell && host.pinned(owner, this.cell)?.value) || value;
  }

  /** Only primitives are recorded: a ref's object is usually a node or a live instance, which must stay real. */
  #showRef(view: LiveView, ref: { current: unknown }): void {
    const real = ownValue(ref, 'current');
    const recorded = isPrimitive(real) ? real : undefined;
    const cell = this.listCell(view, 'ref', recorded);
    if (!host.staging) return Object.is(cell.value, recorded) ? undefined : host.setCell(cell, recorded);
    const pin = host.pinned(view, cell);
    // On the present's value the ref is left alone, since the last real render may have moved it on.
    if (pin?.value == null || pin.value === cell.value || !isPrimitive(real) || !isPrimitive(pin.value)) return;
    ref.current = pin.value;
    this.instance.onRendered(() => isPrimitive(ref.current) && (ref.current = real));
  }

  protected override write(value: unknown): void {
    const ref = this.#value as { current: unknown };
    if (this.#type === ID_HOOK) this.#value = value;
    else if (value != null && isPrimitive(ref.current)) ref.current = value;
    host.setCell(this.cell!, value);
  }
}

let hookCall: (...args: never[]) => unknown;
let callSite: Site | undefined;

function siteOfHook(): Site | undefined {
  return callSite;
}

function createSlot(instance: Instance, index: number, type: number, slots: object[]): object | undefined {
  // The site is taken here, where the fewest frames lie above the app's call.
  const needsSite = type <= LAYOUT_HOOK && !instance.info.hooks[index];
  callSite = needsSite ? host.site(hookCall) : instance.info.hooks[index]?.site;
  if (type === STATE_HOOK || type === REDUCER_HOOK) {
    return new StateSlot(instance, index, type === STATE_HOOK ? 'state' : 'reducer');
  }
  if (type === EFFECT_HOOK || type === LAYOUT_HOOK) {
    const storeSlot = slots[index - (type === LAYOUT_HOOK ? 1 : 2)];
    const label =
      storeSlot instanceof StateSlot && storeSlot.isStore ? '' : type === EFFECT_HOOK ? 'effect' : 'layout effect';
    return new EffectSlot(instance, hookInfo(instance.info, index, label, siteOfHook), type === EFFECT_HOOK);
  }
  const isMemo = type === REF_HOOK || type === MEMO_HOOK || type === CALLBACK_HOOK || type === ID_HOOK;
  return isMemo ? new MemoSlot(instance, index, type) : undefined;
}

export function beforeHook(component: Component, index: number, type: number, caller: typeof hookCall): void {
  const instance = now.rendering;
  if (instance?.component !== component || instance.info.role === 'text' || instance.info.role === 'suspense') return;
  const slots = (component[HOOKS] ??= { [SLOTS]: [], [PENDING_EFFECTS]: [] })[SLOTS];
  let slot = slots[index];
  hookCall = caller;
  if (!slot && (slot = createSlot(instance, index, type, slots))) slots[index] = slot;
  else if (host.staging && slot instanceof MemoSlot) slot.notePresent();
  instance.slot = slot instanceof Slot ? slot : undefined;
}

export function disownSignals(instance: Instance): void {
  if (instance.ownsSignals) for (const slot of slotsOf(instance)) if (slot instanceof Slot) slot.disownSignals();
}
