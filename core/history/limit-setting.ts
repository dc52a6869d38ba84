import { LIMITS } from '../value/limits.ts';

export const MEGABYTE = 1024 * 1024;
export const DEFAULT_HISTORY_LIMIT = LIMITS.historyBytes / MEGABYTE;
/** A page's whole heap ends at about 4 GB. */
export const MAX_HISTORY_LIMIT = 2_048;
/** Where a plugin or a test leaves the limit, in megabytes, for the agent to find. */
export const HISTORY_LIMIT_GLOBAL = '__STRATA_HISTORY_LIMIT__';

export function isHistoryLimit(megabytes: unknown): megabytes is number {
  return typeof megabytes === 'number' && megabytes >= 1 && megabytes <= MAX_HISTORY_LIMIT;
}

/** `name` is what the user calls the setting. */
export function checkHistoryLimit(megabytes: unknown, name = 'historyLimit'): number {
  if (isHistoryLimit(megabytes)) return megabytes;
  const given = typeof megabytes === 'string' ? JSON.stringify(megabytes) : String(megabytes);
  throw new RangeError(`${name} is ${given}, but must be a number of megabytes from 1 to ${MAX_HISTORY_LIMIT}.`);
}

/** A statement that sets the limit in a page, before or after the agent has started. Empty for no limit. */
export function historyLimitScript(megabytes: unknown, name?: string): string {
  if (megabytes === undefined) return '';
  const limit = checkHistoryLimit(megabytes, name);
  return `Object.defineProperty(globalThis, '${HISTORY_LIMIT_GLOBAL}', { value: ${limit}, configurable: true });`;
}
