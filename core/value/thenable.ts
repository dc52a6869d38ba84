/**
 * `instanceof Promise` misses the promises of polyfills and of zone.js, which makes even a native promise's `then`
 * return one of its own.
 */
export function isThenable(value: unknown): value is Promise<unknown> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === 'function';
}
