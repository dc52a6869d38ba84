import type { Tape } from '../tape/format.ts';

// A rerun has two halves. The player, in the page, holds back timers and responses and gives them out in the recorded
// order. The driver, outside, gives real input and compares. This is what passes between them.

export interface Plan {
  /** With today's addresses, and the secrets that were given. */
  readonly tape: Tape;
  /** Requests go to their servers. */
  readonly isLive: boolean;
}

/** A request that is not on the tape, or whose body differs. */
export interface Stray {
  readonly method: string;
  readonly url: string;
  /** `blocked`: it went nowhere. `sent`: a read, which went to the server. `changed`: answered, but its body differs. */
  readonly fate: 'blocked' | 'sent' | 'changed';
  readonly sent?: string | undefined;
  readonly recorded?: string | undefined;
  readonly event?: number | undefined;
}

export interface PageActivity {
  /** Differs whenever the page has changed. */
  readonly version: string;
  /** It is rendering, or an animation is on its way to an end. */
  readonly isBusy: boolean;
  readonly hasApp: boolean;
}

export type Aim = { x: number; y: number } | { problem: string };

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
  aim(cue: number, mustHit: boolean): Promise<Aim>;
  hasFocus(cue: number): boolean;
  /** Does in the page what goes with the cue: scrolls, selects the text, or fills the clipboard. False if it cannot yet. */
  prepare(cue: number): Promise<boolean>;
  /** Resolves after a frame. */
  activity(): Promise<PageActivity>;
  text(): string[];
  /** The view that draws a line of `text`. */
  viewOfLine(line: number): number;
  takeStrays(): Stray[];
  /** What it could not give the page as it was. */
  notes(): string[];
  /** Lets time run again. */
  finish(): void;
}
