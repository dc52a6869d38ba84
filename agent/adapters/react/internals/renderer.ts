import { elementOf, isEmptyRoot, rootOf } from './roots.ts';
import { didCatch } from './tree.ts';
import type { Fiber, FiberRoot, Injected } from './types.ts';

export const versionOf = (injected: Injected): string => injected.reconcilerVersion ?? injected.version ?? '';
export const packageOf = (injected: Injected): string | undefined => injected.rendererPackageName;
export const isDevelopment = (injected: Injected): boolean =>
  Boolean(injected.getCurrentFiber && injected.scheduleUpdate);
/** The fiber being rendered, or whose effect or ref is being run. */
export const activeFiber = (injected: Injected): Fiber | null => injected.getCurrentFiber?.() ?? null;

/** The object and property through which `react` finds the implementation of each hook. */
export function dispatcherPlace({ currentDispatcherRef: holder }: Injected): [object, string] | undefined {
  return holder && [holder, 'H' in holder ? 'H' : 'current'];
}

export type DispatcherRole = 'render' | 'idle' | 'other';

/**
 * `idle` is the dispatcher between components. `other` is React's for invalid calls, the server renderer's or a tool's.
 */
export function roleOfDispatcher({ useEffect, useState }: { useEffect?: unknown; useState?: unknown }): DispatcherRole {
  if (useEffect === useState) return 'idle';
  const source = String(useEffect);
  return /["'`]useEffect["'`]/.test(source) && !source.includes('warnInvalid') ? 'render' : 'other';
}

export function forceRender(injected: Injected, fiber: Fiber): void {
  // Changed `memoizedProps` get past every bail-out. `memo` compares shallowly, hence the extra prop.
  for (const twin of [fiber, fiber.alternate]) {
    if (twin?.memoizedProps) twin.memoizedProps = { ...twin.memoizedProps, __strata: true };
  }
  injected.scheduleUpdate?.(fiber);
}

export function renderRoot(injected: Injected, root: FiberRoot, element: unknown): void {
  injected.scheduleRoot?.(root, element);
}

const lostElements = new WeakMap<FiberRoot, unknown>();

/** If an error that no boundary caught has just emptied the root: a way to render what it had, as Fast Refresh does. */
export function refillOf(injected: Injected, rootFiber: Fiber): (() => void) | undefined {
  if (!didCatch(rootFiber) || !isEmptyRoot(rootFiber)) return undefined;
  const root = rootOf(rootFiber);
  // The commit before was empty too, if the error came from filling the root again.
  const element = elementOf(rootFiber.alternate!) ?? lostElements.get(root);
  lostElements.set(root, element);
  return element ? () => injected.scheduleRoot?.(root, element) : undefined;
}

/** React asks DevTools before each class render whether to simulate an error; DevTools' answer still counts. */
export function beforeClassRender(injected: Injected, listener: (fiber: Fiber) => void): void {
  const { setErrorHandler } = injected;
  if (!setErrorHandler) return;
  injected.setErrorHandler = (handler) =>
    setErrorHandler((fiber) => {
      listener(fiber);
      return handler(fiber);
    });
  injected.setErrorHandler(() => null);
}
