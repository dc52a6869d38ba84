import { INCOMPLETE, UNLOADED_LAZY } from './constants.ts';
import { componentOf, didCatch, functionOf, isClass } from './tree.ts';
import type { Fiber, Injected } from './types.ts';

export const isUnloadedLazy = (fiber: Fiber): boolean => fiber.tag === UNLOADED_LAZY;
export const showsFallback = (suspense: Fiber): boolean => suspense.memoizedState !== null;
export const scheduleUpdate = (injected: Injected, fiber: Fiber): void => injected.scheduleUpdate?.(fiber);

/** What React hands a boundary that a tool has forced. It is no error of the app's. */
export function isSimulatedError(error: unknown): boolean {
  return error instanceof Error && error.message === 'Simulated error coming from DevTools';
}

export function isErrorBoundary(fiber: Fiber): boolean {
  return (
    isClass(fiber) && ('getDerivedStateFromError' in functionOf(fiber)! || 'componentDidCatch' in componentOf(fiber))
  );
}

/** Before it renders a class or a Suspense, React asks DevTools whether to show the fallback. `answer` is asked first. */
export function answerForBoundaries(
  injected: Injected,
  setter: 'setErrorHandler' | 'setSuspenseHandler',
  answer: (fiber: Fiber) => boolean | undefined,
): void {
  const setHandler = injected[setter];
  if (!setHandler) return;
  injected[setter] = (handler) => setHandler((fiber) => answer(fiber) || handler(fiber));
  injected[setter](() => null);
}

/**
 * What threw promises at a Suspense, and those promises. It can be told only while React asks about that boundary again,
 * straight after the throw: the unfinished fibers are dropped next.
 */
export function suspendedIn(suspense: Fiber): { fibers: Fiber[]; promises: PromiseLike<unknown>[] } | undefined {
  const promises: unknown = suspense.updateQueue;
  if (!didCatch(suspense) || !(promises instanceof Set)) return undefined;
  const throwersBelow = (parent: Fiber): Fiber[] => {
    const found: Fiber[] = [];
    for (let child = parent.child; child; child = child.sibling) {
      const below = child.flags & INCOMPLETE ? throwersBelow(child) : undefined;
      if (below) found.push(...(below.length > 0 ? below : [child]));
    }
    return found;
  };
  return { fibers: throwersBelow(suspense), promises: [...promises] };
}

/** Calls `visit` with the fiber and the field for its next props, and the same for its twin as soon as it has one. */
export function forEachPropsField(fiber: Fiber, visit: (holder: Fiber, field: string) => void): void {
  visit(fiber, 'pendingProps');
  if (fiber.alternate) return visit(fiber.alternate, 'pendingProps');
  Object.defineProperty(fiber, 'alternate', {
    get: () => null,
    set(twin: Fiber | null) {
      Object.defineProperty(fiber, 'alternate', { value: twin, writable: true });
      if (twin) visit(twin, 'pendingProps');
    },
  });
}
