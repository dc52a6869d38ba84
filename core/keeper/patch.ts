import { malformed } from '../protocol/expect.ts';

/** `[value]` replaces, `[]` removes, and an object patches the fields or items that it names. */
export type Patch = [unknown?] | { [key: string]: Patch };

type Container = Record<string, unknown>;

const isContainer = (value: unknown): value is Container => typeof value === 'object' && value !== null;

/** What turns one JSON value into another, or undefined if they are equal. A text that is shared is never read. */
export function patchBetween(before: unknown, after: unknown): Patch | undefined {
  if (before === after) return undefined;
  if (after === undefined) return [];
  if (!isContainer(before) || !isContainer(after) || Array.isArray(before) !== Array.isArray(after)) return [after];
  if (Array.isArray(after) && after.length < (before.length as number)) return [after];
  let patch: Record<string, Patch> | undefined;
  for (const key of Object.keys(after)) {
    const inner = patchBetween(Object.hasOwn(before, key) ? before[key] : undefined, after[key]);
    if (inner) (patch ??= Object.create(null) as Record<string, Patch>)[key] = inner;
  }
  if (Array.isArray(after)) return patch;
  for (const key of Object.keys(before)) {
    if (before[key] !== undefined && !Object.hasOwn(after, key))
      (patch ??= Object.create(null) as Record<string, Patch>)[key] = [];
  }
  return patch;
}

/** Changes `value` in place where it can. The patch comes from a page, and is not trusted. */
export function patched(value: unknown, patch: unknown): unknown {
  if (Array.isArray(patch)) return patch[0];
  if (!isContainer(patch) || !isContainer(value)) return malformed('a patch does not fit');
  for (const key of Object.keys(patch)) {
    if (Array.isArray(value) && !(/^\d+$/.test(key) && Number(key) <= value.length)) malformed('a patch does not fit');
    const item = patched(Object.hasOwn(value, key) ? value[key] : undefined, patch[key]);
    if (item === undefined) delete value[key];
    // Defined and not assigned, since the key may be `__proto__`.
    else Object.defineProperty(value, key, { value: item, writable: true, enumerable: true, configurable: true });
  }
  return value;
}

/** Unlike `structuredClone`, it shares the texts, which are most of the bytes. */
export function copyOf<T>(value: T): T {
  if (!isContainer(value)) return value;
  if (Array.isArray(value)) return value.map(copyOf) as T;
  const copy: Container = { ...value };
  for (const key of Object.keys(copy)) if (isContainer(copy[key])) copy[key] = copyOf(copy[key]);
  return copy as T;
}
