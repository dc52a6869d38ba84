import type { Payload, Tape } from '../tape/format.ts';
import type { LeftOut } from './page-lines.ts';

// A rerun has two halves. The player, in the page, holds back timers and responses and gives them out in the recorded
// order. The driver, outside, gives real input and compares. This is what passes between them.

export interface Plan {
  /** With today's addresses, and the secrets that were given. */
  readonly tape: Tape;
  /** Requests go to their servers. */
  readonly isLive: boolean;
  /** Milliseconds that are added to each clock reading which the tape does not hold, to see what depends on those. */
  readonly clockShift?: number | undefined;
  /** The names of the stored items that the page load before has left, and that are not restored. */
  readonly carried?: Record<'localStorage' | 'sessionStorage', readonly string[]> | undefined;
}

/** A request that is not on the tape. */
export interface UnansweredRequest {
  readonly method: string;
  readonly url: string;
  /** `blocked`: it went nowhere. `sent`: a read, which went to the server. */
  readonly fate: 'blocked' | 'sent';
  readonly sent?: string | undefined;
  readonly event?: number | undefined;
  readonly isNavigation?: boolean | undefined;
}

/** Values that one caller got, and that may not be those that it got in the recording. */
export interface UnrecordedValue {
  readonly kind: 'random' | 'clock';
  /**
   * `changed caller`: it got the values of the recorded caller that is most like it. `not kept`: it asked more often
   * than it did, or than the tape notes callers for.
   */
  readonly why: 'older file' | 'new caller' | 'changed caller' | 'masked' | 'not kept';
  /** The first few. Bytes are in hexadecimal. */
  readonly values: (number | string)[];
  readonly stack: string;
}

export interface PageActivity {
  /** Differs whenever the page has changed. */
  readonly version: string;
  /** It is rendering, or an animation is on its way to an end. */
  readonly isBusy: boolean;
  readonly hasApp: boolean;
}

export type PointerPosition = { x: number; y: number } | { problem: string };

/** A number is the index of a cue. */
export interface PagePlayer {
  /** Gives out what arrived before this cue. Stops at, and returns, a cue whose request the app has not made yet. */
  advance(cue: number): Promise<number>;
  /** Stops waiting for that request. If it comes later, it is answered at once. */
  giveUpOn(cue: number): void;
  /** Fires the timers that are nearly due, for code that waits longer than it did. Says whether there were any. */
  nudge(): Promise<boolean>;
  /** Shows the renders that the framework is putting off. It counts that wait in real time, so no cue fits it. */
  reveal(): Promise<void>;
  /** Sets the clock and the random values for an input, and resolves when that may be given. */
  begin(cue: number): Promise<void>;
  /** The element that the cue is for, if it is in the page. */
  find(cue: number): unknown;
  /** Where to point. With `mustHit`, at a place where a press reaches the target. */
  aim(cue: number, mustHit: boolean): Promise<PointerPosition>;
  hasFocus(cue: number): boolean;
  /** Does in the page what goes with the cue: scrolls, selects the text, or fills the clipboard. False if it cannot yet. */
  prepare(cue: number): Promise<boolean>;
  /** Resolves after a frame. */
  activity(): Promise<PageActivity>;
  /** The page's `PageLines` as JSON, which crosses to the driver many times faster. */
  page(leftOut: readonly LeftOut[]): string;
  /** The views that draw these lines of the page that was read last. 0 for none. */
  viewsOfLines(lines: readonly number[]): number[];
  /** The recorded targets of this role and name have another name today. */
  rename(role: string, recorded: string, now: string): void;
  /** This page's own, from that index on. */
  payloads(from: number): Promise<Payload[]>;
  takeUnanswered(): UnansweredRequest[];
  /** Since the last call. */
  takeUnheld(): UnrecordedValue[];
  /** What it could not give the page as it was. */
  notes(): string[];
  /** For a breakpoint's condition: hands `send` a `Hit` as JSON, unless the rerun is over. */
  log(id: number, read: () => unknown, send: (json: string) => void): void;
  /** Lets time run again. */
  finish(): void;
}
