import type { Cause } from '../adapters/cause-contract.ts';
import { shorten } from './request-event.ts';
import { listen } from '../page/listeners.ts';
import type { Watch } from './watch.ts';

const causes = new WeakMap<object, Cause | undefined>();

/** A rejection is reported in a later task, when only the error itself can tell where it came from. */
export function explainError(error: unknown, cause: Cause | undefined): void {
  if (error instanceof Object) causes.set(error, cause);
}

export function watchErrors(watch: Watch): void {
  const { host, ambient, secrets } = watch;
  let last: unknown;

  const record = (event: Event, tag: string, error: unknown, fallback: string, place?: string): void => {
    const isError = error instanceof Error;
    const text = isError ? `${error.name}: ${error.message}` : error instanceof Object ? fallback : String(error);
    const stack = isError && typeof error.stack === 'string' ? error.stack : place;
    ambient.withholdCause(event);
    const recorded = watch.record({
      kind: 'error',
      tag,
      name: shorten(secrets.mask(text)),
      named: true,
      site: stack ? { stack: secrets.mask(stack) } : undefined,
      cause: causes.get(error as object),
      detail: isError || typeof error === 'string' ? undefined : error,
      outcome: 'failed',
    });
    ambient.explainEvent(event, recorded);
  };

  const onError = (event: Event): void => {
    if (!(event instanceof ErrorEvent)) return;
    const { error, message, filename, lineno, colno } = event;
    // React 18 reports a handler's error, and then throws it again.
    if (error instanceof Object && error === last) return;
    last = error;
    record(event, 'uncaught', error ?? message, message, `    at ${filename}:${lineno}:${colno}`);
  };
  listen(window, 'error', host.guard(onError));
  listen(
    window,
    'unhandledrejection',
    host.guard((event: PromiseRejectionEvent) => record(event, 'rejection', event.reason, 'Unhandled rejection')),
  );
}
