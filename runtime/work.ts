import { inspector, type Entry, type WorkKind, type WorkOutcome } from './inspector.ts';

/** Runs `body` unless the work has been cancelled. While the page shows the past, it waits. */
export type Resume = (body: () => void) => void;

export interface Work {
  start(): void;
  cancel(outcome?: 'cancelled' | 'debounced'): void;
}

export interface WorkSpec {
  readonly name: string;
  readonly kind: WorkKind;
  run(signal: AbortSignal, resume: Resume): unknown;
  /** Called once, however the work ends. */
  onEnd(outcome: WorkOutcome, error: unknown): void;
  /** The app's own function, for the panel's source link. */
  readonly code?: Entry;
  readonly detail?: unknown;
}

/** Makes a failure an unhandled rejection, as it would be in an async function that nobody awaits. */
export function reportFailure(outcome: WorkOutcome, error: unknown): void {
  if (outcome === 'failed') void Promise.reject(error);
}

/** One run of a task, a store effect or a channel's handler. */
export function createWork(spec: WorkSpec): Work {
  const controller = new AbortController();
  const report = process.env.NODE_ENV !== 'production' && inspector?.work(spec.name, spec.kind, spec.code, spec.detail);
  let ended = false;

  const resume: Resume = (body) => {
    const unlessCancelled = (): void => {
      if (!controller.signal.aborted) body();
    };
    if (process.env.NODE_ENV !== 'production' && report) report.resume(unlessCancelled);
    else unlessCancelled();
  };
  const end = (outcome: WorkOutcome, error?: unknown): void => {
    if (ended) return;
    ended = true;
    if (process.env.NODE_ENV !== 'production' && report) report.end(outcome, error);
    spec.onEnd(outcome, error);
  };
  const finish = (): void => resume(() => end('finished'));
  const fail = (error: unknown): void => resume(() => end('failed', error));

  return {
    start: () =>
      resume(() => {
        try {
          const result = spec.run(controller.signal, resume) as Partial<PromiseLike<unknown>> | undefined;
          if (result?.then) result.then(finish, fail);
          else finish();
        } catch (error) {
          fail(error);
        }
      }),
    cancel(outcome = 'cancelled') {
      controller.abort();
      end(outcome);
    },
  };
}
