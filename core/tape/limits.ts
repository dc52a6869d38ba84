/** Every bound on the tape. docs/internals/limits.md lists them. */
export const TAPE_LIMITS = {
  /** One response, as the app read it. */
  bodyBytes: 8 * 1024 * 1024,
  /** All the images, audio and video that the app has fetched from its own server. More come from there again. */
  mediaBytes: 8 * 1024 * 1024,
  sentLength: 100_000,
  /** All payloads that are kept whole. Of any more, a checksum is kept. */
  payloadsLength: 4 * 1024 * 1024,
  /** All of `localStorage` and `sessionStorage` together. */
  storageLength: 4 * 1024 * 1024,
  /** All of IndexedDB together. */
  databaseLength: 4 * 1024 * 1024,
  databaseRecords: 10_000,
  /** The random values or clock readings of one caller, between two inputs. */
  draws: 5_000,
  /** Clock readings in one run of code. More come from a loop that waits. */
  readingsAtOnce: 200,
  /** The frames of an animation, between two inputs. */
  frames: 5_000,
  /** The rounds of an interval that one cue stands for. */
  rounds: 1_000,
  /** A quicker timeout only yields, and is neither noted nor held back. */
  shortestTimeout: 1,
  /** The same on a tape of version 3, for intervals too. */
  timerDelay: 25,
} as const;
