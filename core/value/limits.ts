/** Every bound on what is recorded. docs/internals/limits.md lists them. */
export const LIMITS = {
  historySteps: 10_000,
  historyBytes: 64 * 1024 * 1024,
  textLength: 16 * 1024 * 1024,
  /** Of one typed array or buffer. */
  binaryBytes: 16 * 1024 * 1024,
  valueDepth: 10_000,
  /** Items in one array, map, set or object. */
  valueItems: 1_000_000,
  /** Objects met for the first time in one value. */
  valueObjects: 250_000,
  /** Class instances inside other instances, in one value: such graphs tend to reach a whole library. */
  nestedInstances: 2_000,
} as const;
