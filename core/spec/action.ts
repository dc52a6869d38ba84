/** One thing that the user did, as Playwright would do it. */
export interface Action {
  /** Statements, or a comment about what cannot be written. */
  readonly lines: readonly string[];
  /** A few words for a test's title. None for what only leads up to something. */
  readonly summary?: string | undefined;
  /** The step that it led to. */
  readonly step: number;
  /** The indexes on the tape of its first and last input. None for a hover on the way to something else. */
  readonly cues?: readonly [first: number, last: number];
}

/** One check of a test, which the user may leave out. */
export interface Assertion {
  /** What it checks, in a few words. */
  readonly label: string;
  readonly code: string;
}
