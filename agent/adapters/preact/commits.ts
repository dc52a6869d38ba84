import { inMicrotask } from '../../page/clock.ts';
import { listFreshContexts } from './contexts.ts';
import { type Component, isDirty } from './internals.ts';
import { host, running } from './running.ts';
import { keepFreshSignals } from './signal-cells.ts';

// Preact commits each dirty component by itself and says nothing when its queue is empty. The queue is flushed in one
// synchronous run, so a microtask queued during it marks the end.

/** @preact/signals updates bound text and attributes two microtasks after a write. */
const BINDING_DELAY = 3;

const queued: Component[] = [];
let microtasksLeft = 0;
let onFlushed = (): void => {};

/** `listener` runs when Preact has emptied its queue, before the commit is reported. */
export function whenFlushed(listener: () => void): void {
  onFlushed = listener;
}

function hasQueuedRenders(): boolean {
  while (queued.length > 0 && !isDirty(queued[queued.length - 1]!)) queued.pop();
  return queued.length > 0;
}

function finish(): void {
  // After an uncaught error Preact 10 empties its queue, and leaves the components in it dirty for good.
  if (running.working) queued.length = 0;
  onFlushed();
  // A state that is recorded and not yet rendered belongs with the flush that is coming.
  if (hasQueuedRenders()) return;
  listFreshContexts();
  keepFreshSignals();
  host.committed();
}

function countDown(): void {
  if (--microtasksLeft > 0) inMicrotask(countDown);
  else host.guard(finish)();
}

export function expectCommit(microtasks = 1): void {
  if (microtasksLeft === 0) inMicrotask(countDown);
  microtasksLeft = Math.max(microtasksLeft, microtasks);
}

export function expectBindings(): void {
  // One more microtask, as a countdown that is already queued runs before the first one of @preact/signals.
  expectCommit(BINDING_DELAY + 1);
}

/** Call it before asking for the render. */
export function expectRender(component: Component): void {
  if (!isDirty(component)) queued.push(component);
}

export function isRendering(): boolean {
  return microtasksLeft > 0 || hasQueuedRenders();
}
