import { ownValue } from '../../../core/value/shape.ts';
import type { Entry, WorkReport } from '../../../runtime/inspector.ts';
import type { Activity, EventSpec } from '../cause-contract.ts';
import type { ReplayHost } from '../replay-contract.ts';
import { quietEffects, renderingView } from '../preact/annotations.ts';

const CODE_LENGTH = 200;

export function reasonOf(error: unknown): string | undefined {
  if (error instanceof DOMException) return error.message;
  const reason = typeof error === 'object' && error ? ownValue(error, 'message') : error;
  return typeof reason === 'string' ? reason : undefined;
}

/** Keeps one of the runtime's own effects off the timeline, and makes its view's render the cause of what it starts. */
export function serveRuntime<R>(host: ReplayHost, effect: () => R): () => R {
  const view = renderingView();
  const quiet = (): R => host.withCause(view && { event: view.lastRender, inferred: false, view }, effect);
  quietEffects.add(quiet);
  return quiet;
}

/** A task, a store's effect or a channel's handler: one event, from when it is asked for until it ends. */
export function reportWork(host: ReplayHost, event: Omit<EventSpec, 'kind'>, code: Entry | undefined): WorkReport {
  const inPresent = (body: () => void): void => {
    if (!host.hold(body)) body();
  };
  const site = code && { code: Function.prototype.toString.call(code).slice(0, CODE_LENGTH) };
  let activity: Activity | undefined;
  let hasStarted = false;
  inPresent(() => (activity = host.record({ ...event, kind: 'effect', named: true, site, outcome: 'started' })));
  return {
    resume: (body) =>
      inPresent(() => {
        // Later parts follow from whatever the work waited for, such as its request.
        const cause = (hasStarted && host.currentCause) || activity;
        hasStarted = true;
        host.withCause(cause, body);
      }),
    end: (outcome, error) => inPresent(() => activity?.end(outcome, reasonOf(error))),
  };
}
