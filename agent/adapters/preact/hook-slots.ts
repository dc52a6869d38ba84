import { MemoWatch } from '../memos.ts';
import { hookInfo } from './component-types.ts';
import { EffectSlot } from './effects.ts';
import type { Instance } from './instance.ts';
import {
  CALLBACK_HOOK,
  type Component,
  EFFECT_HOOK,
  HOOKS,
  ID_HOOK,
  LAYOUT_HOOK,
  MEMO_HOOK,
  PENDING_EFFECTS,
  REDUCER_HOOK,
  REF_HOOK,
  SLOTS,
  STATE_HOOK,
} from './internals.ts';
import { MemoSlot } from './memo-slot.ts';
import { host, running } from './running.ts';
import { Slot, slotsOf } from './slot.ts';
import { StateSlot } from './state-slot.ts';

/** Our function that Preact called. Sites leave out the frames from there inward. */
type Caller = (...args: never[]) => unknown;

function createSlot(instance: Instance, index: number, type: number, caller: Caller): object | undefined {
  if (type === REF_HOOK || type === ID_HOOK) return new MemoSlot(instance, index, type);
  const memo = type === MEMO_HOOK ? 'memo' : type === CALLBACK_HOOK ? 'callback' : undefined;
  if (type > LAYOUT_HOOK && !memo) return undefined;
  const { info, component } = instance;
  const site = info.hooks[index]?.site ?? host.site(caller);
  if (memo) return new MemoSlot(instance, index, type, new MemoWatch(memo, hookInfo(info, index, memo, site).site));
  if (type === STATE_HOOK) return new StateSlot(instance, index, 'state', site);
  if (type === REDUCER_HOOK) return new StateSlot(instance, index, 'reducer', site);
  // The two effects inside `useSyncExternalStore` get no label, and so make no events.
  const store = slotsOf(component)[index - (type === LAYOUT_HOOK ? 1 : 2)];
  const label = store instanceof StateSlot && store.isStore ? '' : type === EFFECT_HOOK ? 'effect' : 'layout effect';
  return new EffectSlot(instance, hookInfo(info, index, label, site), type === EFFECT_HOOK);
}

export function beforeHook(component: Component, index: number, type: number, caller: Caller): void {
  const instance = running.rendering;
  if (instance?.component !== component || instance.info.role === 'text' || instance.info.role === 'suspense') return;
  const slots = (component[HOOKS] ??= { [SLOTS]: [], [PENDING_EFFECTS]: [] })[SLOTS];
  let slot = slots[index];
  if (!slot && (slot = createSlot(instance, index, type, caller))) slots[index] = slot;
  else if (host.inReplay && slot instanceof MemoSlot) slot.notePresent();
  else if (instance.wasEdited && (slot instanceof StateSlot || slot instanceof EffectSlot)) {
    slot.moveTo(instance.info.hooks[index]?.site ?? host.site(caller));
  }
  if (type === MEMO_HOOK && instance.counters) for (const counter of instance.counters) counter.beforeFactory();
  instance.slot = slot instanceof Slot ? slot : undefined;
}

export function disownSignals(instance: Instance): void {
  if (instance.ownsSignals)
    for (const slot of slotsOf(instance.component)) if (slot instanceof Slot) slot.disownSignals();
}
