import { isDeepStrictEqual, types } from 'node:util';

export interface AsymmetricMatcher {
  asymmetricMatch(actual: unknown): boolean;
}

export function isAsymmetric(value: unknown): value is AsymmetricMatcher {
  return typeof (value as Partial<AsymmetricMatcher> | undefined)?.asymmetricMatch === 'function';
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/**
 * `expected`, with each asymmetric matcher that holds replaced by what it matched, so that a diff shows only what is
 * wrong. As in `toEqual`, classes and properties that are undefined do not count.
 */
export function settleExpected(expected: unknown, actual: unknown, open = new Map<unknown, unknown>()): unknown {
  if (isAsymmetric(expected)) return expected.asymmetricMatch(actual) ? actual : expected;
  if (open.has(expected)) return open.get(expected);
  const fill = <T>(copy: T, copyItems: (copy: T) => void): T => {
    open.set(expected, copy);
    copyItems(copy);
    open.delete(expected);
    return copy;
  };
  if (Array.isArray(expected) && Array.isArray(actual)) {
    return fill(expected.slice(), (copy) =>
      expected.forEach((item, i) => (copy[i] = settleExpected(item, actual[i], open))),
    );
  }
  if (types.isMap(expected) && types.isMap(actual)) {
    return fill(new Map(), (copy) =>
      expected.forEach((item, key) => copy.set(key, settleExpected(item, actual.get(key), open))),
    );
  }
  if (!isRecord(expected) || !isRecord(actual)) return expected;
  return fill(Object.create(Object.getPrototypeOf(actual)) as object, (copy) => {
    for (const key of new Set([...Object.keys(actual), ...Object.keys(expected)])) {
      const own = (record: Record<string, unknown>): unknown => (Object.hasOwn(record, key) ? record[key] : undefined);
      const value = settleExpected(own(expected), own(actual), open);
      if (value === undefined && !(Object.hasOwn(actual, key) && actual[key] === undefined)) continue;
      Object.defineProperty(copy, key, { value, enumerable: true });
    }
  });
}

export function isAsExpected(actual: unknown, expected: unknown): boolean {
  return isDeepStrictEqual(actual, settleExpected(expected, actual));
}
