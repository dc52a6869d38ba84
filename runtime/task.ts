import { useLifetime } from './lifetime.ts';
import { createWork, reportFailure } from './work.ts';

/**
 * Starts `run` after the view mounts. Its signal is aborted at unmount, and before it starts again because a
 * dependency changed. A failure is an unhandled rejection; whatever it throws after the abort is ignored.
 */
export function useTask(
  name: string,
  run: (signal: AbortSignal) => unknown,
  dependencies: readonly unknown[] = [],
): void {
  useLifetime(() => {
    const work = createWork({ name, kind: 'task', run: (signal) => run(signal), onEnd: reportFailure, code: run });
    work.start();
    return () => work.cancel();
  }, dependencies);
}
