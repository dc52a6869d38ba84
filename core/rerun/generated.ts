import { MASK } from '../recording/credentials.ts';

// What differs from run to run by its nature, and so is no difference.

const UUID = /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/gi;
/** React's and Preact's `useId`. */
const USE_ID = /[:«_][rR]_?[\da-zA-Z]{1,12}[:»_]|\bP\d+-\d+\b/g;
/** Long, with digits among its letters. */
const RANDOM_WORD = /(?<![\w-])(?=[\w-]*\d[\w-]*[a-z])(?=[\w-]*[a-z][\w-]*\d)[\w-]{16,}/gi;
const BLOB = /\bblob:\S+/g;
const TIMES = [
  /\b\d{4}-\d\d-\d\dT\d\d:\d\d[\d:.]*(?:Z|[+-]\d\d:?\d\d)?/g,
  /\b\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?:\s?[ap]m\b)?/gi,
  /\b[12]\d{12}\b/g,
  /\b\d+(?:[.,]\d+)?\s?(?:ms|µs)\b/g,
  /\b(?:\d+|an?|a few) ?(?:s|secs?|seconds?|mins?|minutes?) ago\b|\bjust now\b/gi,
];
const MASKS = /\[masked(?: \d+)?\]|%5Bmasked%5D/;

/** `isKnown` spares an id that came with the data, which must stay what it was. */
export function withoutIds(text: string, isKnown: (id: string) => boolean = () => false): string {
  const replace = (id: string): string => (isKnown(id) ? id : '‹id›');
  return text.replace(BLOB, '‹id›').replace(UUID, replace).replace(RANDOM_WORD, replace).replace(USE_ID, '‹id›');
}

export function withoutTimes(text: string): string {
  return TIMES.reduce((rest, time) => rest.replace(time, '‹time›'), text);
}

export function isMasked(text: string): boolean {
  return text.includes(MASK.slice(0, -1)) || text.includes('%5Bmasked');
}

/** Equality, where each mask in the recorded text stands for anything. */
export function fitsMasked(recorded: string, now: string): boolean {
  if (!isMasked(recorded)) return recorded === now;
  const [first, ...rest] = recorded.split(MASKS) as [string, ...string[]];
  const last = rest.pop();
  if (last === undefined) return recorded === now;
  let at = now.startsWith(first) ? first.length : -1;
  for (const part of rest) if (at >= 0) at = now.includes(part, at) ? now.indexOf(part, at) + part.length : -1;
  return at >= 0 && now.length - last.length >= at && now.endsWith(last);
}

/** For names and addresses, in which any id or time may have changed. */
export function readsAlike(recorded: string, now: string): boolean {
  return recorded === now || fitsMasked(withoutTimes(withoutIds(recorded)), withoutTimes(withoutIds(now)));
}
