// Checks for the bulk of a message, made while it is decoded: one pass over 100,000 records instead of two.

export class MalformedError extends Error {
  override name = 'MalformedError';
}

export function malformed(problem: string): never {
  throw new MalformedError(problem);
}

export function expectString(value: unknown, what: string): string {
  return typeof value === 'string' ? value : malformed(`${what} must be a string`);
}

export function expectNumber(value: unknown, what: string): number {
  return Number.isFinite(value) ? (value as number) : malformed(`${what} must be a number`);
}

export function expectInteger(value: unknown, what: string): number {
  return Number.isSafeInteger(value) && (value as number) >= 0
    ? (value as number)
    : malformed(`${what} must be a whole number`);
}

export function expectArray(value: unknown, what: string): unknown[] {
  return Array.isArray(value) ? value : malformed(`${what} must be a list`);
}

export function expectObject(value: unknown, what: string): Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
    ? (value as Record<string, unknown>)
    : malformed(`${what} must be an object`);
}

export function expectOneOf<T>(value: unknown, choices: readonly T[], what: string): T {
  return choices.includes(value as T) ? (value as T) : malformed(`${what} must be one of ${choices.join(', ')}`);
}
