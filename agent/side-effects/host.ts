import type { Cause, CauseHost } from '../adapters/cause-contract.ts';
import type { Host, LiveView, Rendering } from '../adapters/contract.ts';
import type { ErrorFacts } from './errors.ts';

/** What the watchers of side effects are given. */
export interface SideEffectsHost extends CauseHost, Pick<Host, 'beginWrite' | 'viewAt'> {
  /** Calls back when the first adapter registers, or at once if one has. */
  whenActive(callback: () => void): void;
  /** What any of the frameworks is working on. */
  rendering(): Rendering | undefined;
  /** Lets an event name a view that may never mount. */
  keepView(view: LiveView): void;
  /** During a render, whose own event comes only with the commit: what led to it. */
  causeOfRender(): Cause | undefined;
  /** True if an adapter will report this error of the window's by itself, or has. */
  claimError(error: unknown): boolean;
  /** Sets who records the errors that adapters report. */
  onThrown(listener: (error: unknown, facts: ErrorFacts) => void): void;
  /** Asked whenever no cause has been entered: the event being dispatched, the response just delivered. */
  setAmbientCause(read: () => Cause | undefined): void;
  /** A replay is on show, so what the page does is not the app's own doing. */
  readonly inReplay: boolean;
}
