export const LOG_LIMITS = {
  logs: 20,
  /** Characters of one `file:line=expression`. */
  length: 2_000,
  /** Of each log. */
  hits: 1_000,
  /** Characters of JSON in all the hits of one log. */
  characters: 10_000_000,
} as const;
