import type { EventId, EventKind, Named, Outcome, Reason } from '../../core/history/model.ts';
import type { Notice } from '../../core/protocol/messages.ts';
import type { LiveCell, LiveView } from './contract.ts';

// The part of the contract that adapters share with the watchers of side effects: events, and what caused them.

/** Something that later events may name as their cause. */
export interface Cause {
  /** For a cause from `recordIfCause`, the first read of this field is what records the event. */
  readonly event: EventId;
  readonly inferred: boolean;
  readonly view: LiveView | undefined;
}

export interface EventSpec extends Named {
  readonly kind: EventKind;
  /** Defaults to the view of the cause. */
  readonly view?: LiveView | undefined;
  /** Defaults to the current cause; null for none. */
  readonly cause?: Cause | null | undefined;
  readonly tag?: string | undefined;
  /** An app's value; it is captured. */
  readonly detail?: unknown;
  /** For an action that `cell.reduce` takes: `detail` is kept as that action. */
  readonly cell?: LiveCell | undefined;
  readonly why?: readonly Reason[] | undefined;
  /** When it began, for something that is recorded as it ends: a timer's wait. */
  readonly since?: number | undefined;
  /** `started` for work that will `end` later. */
  readonly outcome?: Outcome | undefined;
}

export interface Activity extends Cause {
  end(outcome: Outcome, status?: string): void;
}

/** An error that a `body` passed to these methods throws reaches the caller untouched. */
export interface CauseHost {
  notice(notice: Notice): void;
  /** Wraps our own code, where the page calls it, so that a fault is reported and never reaches the app. */
  guard<A extends unknown[], R>(body: (...args: A) => R): (...args: A) => R | undefined;
  /** The caller's stack, formatted only if someone reads it. Frames from `above` inward are left out. */
  site(above?: (...args: never[]) => unknown, frames?: number): NonNullable<Named['site']>;

  /** Records an event now. */
  record(event: EventSpec): Activity;
  /** Records an event only if it becomes the cause of another: for timers and pointer moves. */
  recordIfCause(event: EventSpec): Cause;
  readonly currentCause: Cause | undefined;
  withCause<R>(cause: Cause | undefined, body: () => R): R;

  /** The page shows an earlier step. */
  readonly inPast: boolean;
  /**
   * Ask before letting the app's write or notification through, outside a render. True means that the page is in the
   * past: do nothing now, and `retry` is called on the return to the present. Calls with the same `once` are retried
   * once.
   */
  hold(retry: () => void, once?: object): boolean;
}
