import type { ViewKind } from '../../../core/history/model.ts';
import type { LiveCell, LiveKey, LiveView } from '../contract.ts';
import { running } from './running.ts';

// What a library built on Preact, such as our runtime, can tell the adapter about its own objects.

/** Signals that only notify. They get no cell; a view that subscribes to one lists the mapped cells in its place. */
export const standIns = new WeakMap<object, () => readonly LiveCell[]>();
/** Cells that a view owns besides those of its hooks. */
export const ownedCells = new WeakMap<LiveView, LiveCell[]>();
/** The key of each context. Set one right after `createContext` to replace the adapter's. */
export const contextKeys = new WeakMap<object, LiveKey>();
/** The kind of view for a component type, where it is not a plain component. */
export const viewKinds = new WeakMap<object, ViewKind>();
/** Effect callbacks whose runs and cleanups are not events. */
export const quietEffects = new WeakSet<object>();

/** The view whose render function is running. */
export function renderingView(): LiveView | undefined {
  return running.rendering?.view;
}
