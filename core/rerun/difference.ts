import type { EventId } from '../history/model.ts';

/** The `name` of a difference that is no state or context. */
export type Subject = 'text' | 'request' | 'message' | 'storage' | 'error' | 'address' | 'target' | 'page';

/** Where to send the user. */
export interface Blame {
  readonly view: string | null;
  readonly source: string | null;
  /** What the line has to do with it: `written at`. */
  readonly sourceIs: string;
}

/** One place at which a run is not as recorded. A `RerunDifference` tells the user of one, or of several. */
export interface Difference extends Partial<Blame> {
  readonly kind: Subject | 'state' | 'unknown';
  /** For state, the variable or the context. */
  readonly name?: string | undefined;
  /** In words: `tasks[1]`, `the body.vat of POST /api/pay`. */
  readonly place: string;
  /** What stands at that place, whole. Undefined if nothing does. */
  readonly recorded: string | undefined;
  readonly now: string | undefined;
  /** The two in a line each, if that takes more than cutting them. */
  readonly shown?: { readonly recorded: string; readonly now: string } | undefined;
  /** The whole variable or body. By default the two texts. */
  readonly values?: (() => { recorded: unknown; now: unknown }) | undefined;
  /** Those that were found together and share it are reported as one. */
  readonly group?: unknown;
  readonly event?: EventId | undefined;
  readonly recordedEvent?: EventId | undefined;
  /** A request for which the file has no answer, and what became of it. */
  readonly fate?: 'blocked' | 'sent' | undefined;
  /** What the file lacks, so that the app may not be to blame. */
  readonly doubt?: string | undefined;
}

/** A difference, with when it was found. */
export interface FoundDifference extends Difference {
  readonly load: number;
  readonly step: number;
  readonly input: string;
  /** Found with it or before it, and the reason for it. */
  cause?: FoundDifference | undefined;
}

/** The same for a difference that is still there at a later input, or in another run. */
export function placeOf({ kind, place, view }: Difference): string {
  return kind === 'state' && view ? `${place} in ${view}` : place;
}

/** Something happened that should not have, or the reverse. Every other difference is in how things stand. */
export function isOccurrence({ kind }: Difference): boolean {
  return kind === 'request' || kind === 'message' || kind === 'error';
}

/** The run could not go on after it. */
export function endsRun({ kind }: Difference): boolean {
  return kind === 'target' || kind === 'page';
}

/** For what the file lacks, so that a part of the run cannot be compared. */
export function unknown(place: string, why: string): Difference {
  return { kind: 'unknown', place, recorded: why, now: undefined };
}
