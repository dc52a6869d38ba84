/** `instanceof Promise` misses those of zone.js, which even a native promise's `then` returns, and of polyfills. */
export function isThenable(value: unknown): value is Promise<unknown> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === 'function';
}
