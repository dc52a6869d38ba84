import type { CellKind } from '../../../../core/history/model.ts';
import { componentOf, isClass } from './tree.ts';
import type { Fiber, Hook, Update } from './types.ts';

const firstHookOf = (fiber: Fiber): Hook | null => fiber.memoizedState as Hook | null;

/** The actions and class payloads that this render left for a later one, such as a transition's. */
export function waitingUpdates(fiber: Fiber): Set<unknown> | undefined {
  if (fiber.lanes === 0) return undefined;
  const waiting = new Set<unknown>();
  const collect = (first: Update | null | undefined): void => {
    // A lane of zero marks an update that was applied, and is kept to be applied again after a skipped one.
    for (let update = first; update; update = update.next === first ? null : update.next) {
      if (update.lane !== 0) waiting.add(update.action ?? update.payload);
    }
  };
  if (isClass(fiber)) {
    collect(fiber.updateQueue?.firstBaseUpdate);
    collect(fiber.updateQueue?.shared.pending);
  } else {
    for (let hook = firstHookOf(fiber); hook; hook = hook.next) {
      collect(hook.baseQueue);
      if (hook.queue?.lastRenderedReducer) collect(hook.queue.pending);
    }
  }
  return waiting;
}

/** What can be told of a function's state without seeing its hook calls. */
export function storedHooks(fiber: Fiber): [CellKind, unknown][] {
  const found: [CellKind, unknown][] = [];
  for (let hook = firstHookOf(fiber); hook; hook = hook.next) {
    if (hook.queue?.getSnapshot) found.push(['store', hook.memoizedState]);
    else if (hook.queue?.lastRenderedReducer) found.push(['state', hook.memoizedState]);
  }
  return found;
}

/** React warns unless the instance, both fibers and their update queues have the same state. */
export function replaceClassState(fiber: Fiber, state: unknown): void {
  componentOf(fiber).state = state;
  for (const twin of [fiber, fiber.alternate]) {
    if (twin) twin.memoizedState = state;
    if (twin?.updateQueue) twin.updateQueue.baseState = state;
  }
}
