import type { ReadonlySignal } from '@preact/signals';

/** Makes the running computed or effect depend on these. */
export function follow(...signals: ReadonlySignal<unknown>[]): unknown[] {
  return signals.map(({ value }) => value);
}

/**
 * Does `work` a while after any of the signals changes, once for all changes meanwhile. For work that reads the whole
 * tree, and must not hold up what the user is doing. Returns the function that stops it.
 */
export function trail(
  signals: ReadonlySignal<unknown>[],
  delayMs: number | (() => number),
  work: () => void,
): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const schedule = (): void => {
    timer ??= setTimeout(
      () => {
        timer = undefined;
        work();
      },
      typeof delayMs === 'number' ? delayMs : delayMs(),
    );
  };
  const stops = signals.map((it) => it.subscribe(schedule));
  return () => {
    for (const stop of stops) stop();
    clearTimeout(timer);
  };
}
