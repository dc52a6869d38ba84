import { ACTIVITY, PASSIVE_WORK, ROOT, SUSPENSE } from './constants.ts';
import type { Fiber, FiberRoot } from './types.ts';

export const rootOf = (rootFiber: Fiber): FiberRoot => rootFiber.stateNode as FiberRoot;
export const currentOf = (root: FiberRoot): Fiber => root.current;
export const containerOf = (root: FiberRoot): unknown => root.containerInfo;
export const elementOf = (rootFiber: Fiber): unknown => (rootFiber.memoizedState as { element: unknown }).element;
export const isEmptyRoot = (rootFiber: Fiber): boolean => elementOf(rootFiber) == null;
export const hasPassiveWork = (fiber: Fiber): boolean => ((fiber.flags | fiber.subtreeFlags) & PASSIVE_WORK) !== 0;

/** Work that waits for data does not count; a finished render that waits out React's reveal throttle does. */
export function hasWork(root: FiberRoot): boolean {
  return (root.pendingLanes & (~root.suspendedLanes | root.pingedLanes)) !== 0 || root.timeoutHandle !== -1;
}

/** React keeps a Suspense fallback up for some 300 ms, so that it does not flash. -1 if it is not waiting. */
export function revealTimerOf(root: FiberRoot): unknown {
  return root.timeoutHandle;
}

/** Asked during the fiber's render: React is matching its output against markup from the server. */
export function isHydrating(fiber: Fiber): boolean {
  if (fiber.alternate) return false;
  for (let above = fiber.return; above; above = above.return) {
    const before = above.alternate?.memoizedState as { isDehydrated?: boolean; dehydrated?: unknown } | null;
    if (above.tag === ROOT) return before?.isDehydrated === true;
    if ((above.tag === SUSPENSE || above.tag === ACTIVITY) && before?.dehydrated) return true;
  }
  return false;
}

const REPORTERS = { onCaughtError: 'caught', onUncaughtError: 'uncaught', onRecoverableError: 'recovered' } as const;

/** From 19, React tells the root of each error in a render or an effect, with its fiber active. 18 has only the last. */
export function hearRenderErrors(
  root: FiberRoot,
  listener: (error: unknown, tag: (typeof REPORTERS)[keyof typeof REPORTERS]) => void,
): void {
  for (const name of Object.keys(REPORTERS) as (keyof typeof REPORTERS)[]) {
    const report = root[name];
    if (!report) continue;
    root[name] = (error, info) => {
      listener(error, REPORTERS[name]);
      report(error, info);
    };
  }
}

export const isRenderLoopError = (error: unknown): boolean =>
  error instanceof Error && error.message.startsWith('Too many re-renders');
