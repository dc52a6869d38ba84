/** One thing that the user did, as Playwright would do it. */
export interface Action {
  /** Statements, or a comment about what cannot be written. */
  readonly lines: readonly string[];
  /** A few words for a test's title. None for what only leads up to something. */
  readonly summary?: string | undefined;
  /** The step that it led to. */
  readonly step: number;
}
