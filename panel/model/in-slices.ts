import { effect, type ReadonlySignal, type Signal, untracked } from '@preact/signals';
import { nextTask } from '../../core/protocol/next-task.ts';

const SLICE_MS = 4;
const ITEMS_PER_LOOK = 2_000;

/** A generator that yields wherever its work may be paused. */
export type Work<Result = void> = Generator<void, Result>;

export function* visitEach<T>(items: readonly T[], visit: (item: T, index: number) => void): Work {
  for (let from = 0; from < items.length; from += ITEMS_PER_LOOK) {
    // The inner loop is a plain function, since it would run slower inside the generator.
    visitRange(items, from, Math.min(items.length, from + ITEMS_PER_LOOK), visit);
    yield;
  }
}

function visitRange<T>(items: readonly T[], from: number, to: number, visit: (item: T, index: number) => void): void {
  for (let i = from; i < to; i++) visit(items[i]!, i);
}

export function atOnce<Result>(work: Work<Result>): Result {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/**
 * Makes `target` follow `source`, once the work that `prepare` gives for the new value has been done, a slice for each
 * task. With no work it follows at once, and a newer value abandons the work. Returns the function that stops it.
 */
export function followInSlices<T>(
  source: ReadonlySignal<T>,
  target: Signal<T>,
  prepare: (value: T) => Work<unknown> | undefined,
): () => void {
  return effect(() => {
    const { value } = source;
    const work = untracked(() => prepare(value));
    if (!work) return void (target.value = value);
    let isWanted = true;
    const run = async (): Promise<void> => {
      for (let isDone = false; !isDone;) {
        await nextTask();
        if (!isWanted) return;
        for (const end = performance.now() + SLICE_MS; !isDone && performance.now() < end;) isDone = !!work.next().done;
      }
    };
    // The value is passed on even if the work fails. Its reader then meets the same error, where it can be shown.
    const finish = (): unknown => isWanted && (target.value = value);
    run().then(finish, finish);
    return () => (isWanted = false);
  });
}
