import type { Cause, EventSpec } from '../adapters/cause-contract.ts';
import { afterTask } from '../page/clock.ts';
import { listen } from '../page/listeners.ts';
import { shorten } from '../page/shorten.ts';
import { isToolSignal } from '../page/tools.ts';
import type { Watch } from './watch.ts';

/** What is known of an error besides the thrown value. */
export interface ErrorFacts extends Pick<EventSpec, 'view' | 'cause'> {
  readonly tag: string;
  readonly site?: EventSpec['site'];
  readonly detail?: object | undefined;
}

const causes = new WeakMap<object, Cause | undefined>();

/** A rejection is reported in a later task, when only the error itself can tell where it came from. */
export function explainError(error: unknown, cause: Cause | undefined): void {
  if (error instanceof Object) causes.set(error, cause);
}

export function watchErrors(watch: Watch): void {
  const { host, ambient, secrets } = watch;
  /** A framework throws an error on to the window after it has told its adapter, at once or from a timer. */
  const fromFramework = new WeakMap<object, Cause>();
  /** React 18 reports a handler's error and then throws it again. Preact hands one to each view above in turn. */
  let last: { error: unknown; cause: Cause } | undefined;

  const record = (error: unknown, facts: ErrorFacts, fallback: string, place?: string): Cause | undefined => {
    if (last && last.error === error) return last.cause;
    const isError = error instanceof Error;
    const text = isError ? `${error.name}: ${error.message}` : error instanceof Object ? fallback : String(error);
    if (isToolSignal(text)) return undefined;
    const stack = isError && typeof error.stack === 'string' ? error.stack : place;
    const message = secrets.mask(text);
    const name = shorten(message);
    const thrown = isError || typeof error === 'string' ? undefined : error;
    const more = { ...(name !== message && { message }), ...facts.detail };
    const cause = watch.record({
      ...facts,
      kind: 'error',
      name,
      named: true,
      site: facts.site ?? (stack ? { stack: secrets.mask(stack) } : undefined),
      cause: causes.get(error as object) ?? facts.cause,
      detail: Object.keys(more).length === 0 ? thrown : { ...(thrown !== undefined && { thrown }), ...more },
      outcome: 'failed',
    });
    last = { error, cause };
    afterTask(() => (last = undefined));
    return cause;
  };

  const hear = (event: Event, tag: string, error: unknown, fallback: string, place?: string): void => {
    ambient.withholdCause(event);
    ambient.explainEvent(event, fromFramework.get(error as object) ?? record(error, { tag }, fallback, place));
  };

  const onError = (event: Event): void => {
    if (!(event instanceof ErrorEvent)) return;
    const { error, message, filename, lineno, colno } = event;
    if (host.claimError(error)) return;
    hear(event, 'uncaught', error ?? message, message, `    at ${filename}:${lineno}:${colno}`);
  };
  listen(window, 'error', host.guard(onError));
  listen(
    window,
    'unhandledrejection',
    host.guard((event: PromiseRejectionEvent) => hear(event, 'rejection', event.reason, 'Unhandled rejection')),
  );
  host.onThrown((error, facts) => {
    const cause = record(error, facts, 'A view threw an object');
    if (cause && error instanceof Object) fromFramework.set(error, cause);
  });
}
