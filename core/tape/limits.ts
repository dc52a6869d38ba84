/** Every bound on the tape. docs/limits.md lists them for users. */
export const TAPE_LIMITS = {
  /** One response, as the app read it. */
  bodyBytes: 8 * 1024 * 1024,
  sentLength: 100_000,
  /** All of `localStorage` and `sessionStorage` together. */
  storageLength: 4 * 1024 * 1024,
  /** All of IndexedDB together. */
  databaseLength: 4 * 1024 * 1024,
  databaseRecords: 10_000,
  /** Random values between two inputs. */
  draws: 5_000,
  /** A quicker timer only yields, and is neither noted nor held back. */
  timerDelay: 25,
} as const;
