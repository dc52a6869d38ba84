import type { LiveKey, LiveView } from '../contract.ts';
import { inMicrotask } from '../../page/clock.ts';
import { contextOfKey } from './contexts.ts';
import { type Instance, instanceOf } from './instance.ts';
import {
  COMPONENT,
  type Component,
  CONTEXT_ID,
  CONTEXT_MAP,
  type ContextMap,
  PARENT,
  willResumeHydration,
  type VNode,
} from './internals.ts';
import { force } from './running.ts';
import { likeSignal } from './signal-cells.ts';

// Overrides of contexts. No provider is changed or added: for the length of its render, a view under an override gets a
// context map with a fake provider for the key. So there is nothing to undo, and a real provider need not exist.

/** The views that have overrides. While there are none, renders pay nothing. */
export const overriding = new Set<LiveView>();

export function overridesAt(view: LiveView): Map<LiveKey, unknown> {
  const found = new Map<LiveKey, unknown>();
  const provided = new Set<LiveKey>();
  let isolated = false;
  for (let at: LiveView | undefined = view; at; at = at.parent) {
    for (const [key, value] of at.overrides ?? []) {
      if (!found.has(key) && !provided.has(key) && (!isolated || key.kind === 'context')) found.set(key, value);
    }
    if (at !== view) for (const { key } of at.provides) provided.add(key);
    isolated ||= at.kind === 'isolated';
  }
  return found;
}

const suspendedHydrations = new WeakSet<Component>();

/** The vnode has thrown. If that interrupted hydration, its next output hydrates. */
export function noteThrow(vnode: VNode): void {
  if (vnode[COMPONENT] && willResumeHydration(vnode)) suspendedHydrations.add(vnode[COMPONENT]);
}

function isHydrating(instance: Instance): boolean {
  if (!instance.isNew) return false;
  for (let at: Instance | undefined = instance; at; at = at.parent) if (at.mayHydrate) return true;
  for (let at: VNode | null | undefined = instance.vnode; at; at = at[PARENT]) {
    const component = at[COMPONENT];
    if (!component || !suspendedHydrations.has(component)) continue;
    inMicrotask(() => suspendedHydrations.delete(component));
    return true;
  }
  return false;
}

export function showOverrides(instance: Instance, view: LiveView): void {
  const overrides = overridesAt(view);
  // Preact 10's portal passes its context map on to its content, which would keep the fake providers for good.
  if (overrides.size === 0 || view.kind === 'portal') return;
  const { component, type } = instance;
  if (isHydrating(instance)) {
    // Hydration leaves the server's attributes as they are, so a reader needs a render of its own afterwards.
    return inMicrotask(() => {
      if (view.mounted && view.reads.some((key) => overrides.has(key))) force(() => component.forceUpdate());
    });
  }
  const real = component[CONTEXT_MAP];
  const { context: realContext } = component;
  const standIns: ContextMap = {};
  for (const [key, override] of overrides) {
    const context = contextOfKey.get(key);
    if (!context) continue;
    const provider = real[context[CONTEXT_ID]];
    const value = likeSignal(override, provider ? provider.props.value : key.value);
    const sub = (reader: Component): void => provider?.sub(reader);
    const standIn = {
      constructor: context.Provider,
      sub,
      get props() {
        instance.read(key);
        return { value };
      },
    };
    standIns[context[CONTEXT_ID]] = standIn;
    if (type.contextType === context) component.context = value;
  }
  component[CONTEXT_MAP] = { ...real, ...standIns };
  if (!type.contextType) component.context = { ...(realContext as ContextMap), ...standIns };
  instance.onRendered(() => {
    component[CONTEXT_MAP] = real;
    if (!type.contextType) component.context = realContext;
  });
}

/** The views at and below `view` that read the key. */
export function readersOf(view: LiveView, key: LiveKey): LiveView[] {
  const readers: LiveView[] = [];
  const queue = [instanceOf(view)];
  for (const instance of queue) {
    if (instance?.view?.reads.includes(key)) readers.push(instance.view);
    for (const child of instance?.children ?? []) queue.push(child);
  }
  return readers;
}
