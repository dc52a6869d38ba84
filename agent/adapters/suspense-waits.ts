import { SUSPENSE_WAIT, type Site } from '../../core/history/model.ts';
import type { CauseHost } from './cause-contract.ts';
import type { LiveView } from './contract.ts';

/** A component that has thrown a promise at a Suspense boundary. */
export interface Wait {
  readonly promise: PromiseLike<unknown>;
  /** Undefined for a `lazy` component, which has no name until its code has come. */
  readonly name: string | undefined;
  /** Where its element is written. */
  readonly placement: Site | undefined;
}

/** A boundary that renders again while it waits meets the same promises again. */
const recorded = new WeakMap<LiveView, WeakSet<object>>();

/** Records that the boundary shows its fallback, as an event that ends when the promise settles. */
export function recordWait(host: CauseHost, boundary: LiveView, { promise, name, placement }: Wait): void {
  if (!recorded.has(boundary)) recorded.set(boundary, new WeakSet());
  if (host.inPast || recorded.get(boundary)!.has(promise)) return;
  recorded.get(boundary)!.add(promise);
  const activity = host.record({
    kind: 'effect',
    tag: SUSPENSE_WAIT,
    name: name ?? '',
    site: placement,
    view: boundary,
    outcome: 'started',
  });
  promise.then(
    () => activity.end('finished'),
    () => activity.end('failed'),
  );
}
