function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** What an object holds where its own keys do not show it. */
function contentsOf(value: object): object {
  if (value instanceof Map || value instanceof Set) return [...value];
  const isText = value instanceof Date || value instanceof RegExp || value instanceof Error;
  return Object.assign({}, value, isText && { text: show(value) }, Array.isArray(value) && { length: value.length });
}

export function show(value: unknown): string {
  if (value instanceof Error || value instanceof RegExp || !(isObject(value) || typeof value === 'string')) {
    return String(value);
  }
  try {
    return JSON.stringify(value, (_, part) => (part instanceof Map || part instanceof Set ? [...part] : part));
  } catch {
    return '[object]';
  }
}

/** A `-` line (expected) and a `+` line (actual) for each place where two values differ. */
export function difference(expected: unknown, actual: unknown, path: string, above: unknown[] = []): string[] {
  if (Object.is(expected, actual) || above.includes(actual)) return [];
  if (!isObject(expected) || !isObject(actual) || Object.getPrototypeOf(expected) !== Object.getPrototypeOf(actual)) {
    return [`- ${path}: ${show(expected)}`, `+ ${path}: ${show(actual)}`];
  }
  const a = contentsOf(expected) as typeof expected;
  const b = contentsOf(actual) as typeof actual;
  return Object.keys({ ...a, ...b }).flatMap((key) => difference(a[key], b[key], `${path}.${key}`, [...above, actual]));
}
