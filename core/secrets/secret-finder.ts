import { type Form, formsOf } from './secret-forms.ts';

export interface Sighting {
  readonly start: number;
  readonly end: number;
  /**
   * False for a match that could as well be the app's own text, such as the `admin` that begins the password
   * `admin123`.
   */
  readonly isCertain: boolean;
  readonly isPhrase?: boolean;
}

/**
 * A `typed` secret's prefixes are looked for too, since each keystroke left one in the history. A `credential` may have
 * been cut short. A `phrase` reads like ordinary text, and counts only whole and between words.
 */
type Kind = 'typed' | 'credential' | 'phrase';

interface Needle extends Form {
  readonly kind: Kind;
  /** The longest other needle that this one begins with. */
  prefix?: Needle | undefined;
}

// How many characters it takes before a match is no coincidence.
const WHOLE_SECRET = 6;
const WHOLE_MIXED_SECRET = 4;
const WHOLE_SECRET_AS_WORD = 3;
const MIXED_BEGINNING = 6;
const ANY_BEGINNING = 10;
const BASE64_RUN = 7;
const CUT_CREDENTIAL = 16;

/** Scripts with no letter case often put no gaps between words. */
const WORD = /[\p{Ll}\p{Lu}\p{N}]/u;
const BASE64 = /[\w+/=-]/;

/** Drops each text that is a prefix of another: it is a secret half typed, not a secret of its own. */
export function finishedTexts(typed: Iterable<string>): string[] {
  return [...new Set(typed)].sort().filter((text, i, all) => !all[i + 1]?.startsWith(text));
}

/** Finds secrets in any of their forms. The time goes with the text's length and the logarithm of their number. */
export class SecretFinder {
  /** Sorted lists. The needles of one list are judged by the same rules, so the longest match in it is the best. */
  readonly #lists: Needle[][];
  /** 1 for the hash of each needle's first characters, and for each code unit that a typed one starts with. */
  readonly #starts = new Uint8Array(0x10000);
  readonly #firstUnits = new Uint8Array(0x10000);

  constructor(secrets: Readonly<Record<Kind, readonly string[]>>) {
    this.#lists = [
      ...listsOf(finishedTexts(secrets.typed), 'typed'),
      ...listsOf(secrets.credential, 'credential'),
      ...listsOf(secrets.phrase, 'phrase'),
    ].filter((it) => it.length > 0);
    for (const { text } of this.#lists.flat()) this.#starts[startOf(text, 0)] = 1;
    for (const { text, kind } of this.#lists.flat()) if (kind === 'typed') this.#firstUnits[text.charCodeAt(0)] = 1;
  }

  get isEmpty(): boolean {
    return this.#lists.length === 0;
  }

  /** In order of their start. They may overlap. */
  find(text: string): Sighting[] {
    const found: Sighting[] = [];
    for (let start = 0; start < text.length; start++) {
      if (this.#firstUnits[text.charCodeAt(start)] === 0 && this.#starts[startOf(text, start)] === 0) continue;
      const sighting = this.#sightingAt(text, start);
      if (!sighting) continue;
      found.push(sighting);
      // Another secret may begin in the last few characters; looking at all of them would take quadratic time.
      if (sighting.isCertain) start = Math.max(start, sighting.end - CUT_CREDENTIAL);
    }
    return found;
  }

  #sightingAt(text: string, start: number): Sighting | undefined {
    let best: Sighting | undefined;
    for (const needles of this.#lists) {
      // The needles with the longest common prefix are the two neighbours of the text's place in the sorted list.
      const index = insertionIndex(needles, text, start);
      for (let needle = needles[index - 1]; needle; needle = needle.prefix)
        best = better(best, judge(needle, text, start));
      if (index < needles.length) best = better(best, judge(needles[index]!, text, start));
    }
    return best;
  }
}

function listsOf(secrets: readonly string[], kind: Kind): Needle[][] {
  const needles = [...new Set(secrets)].flatMap(formsOf).map((form): Needle => ({ ...form, kind }));
  needles.sort((a, b) => (a.text < b.text ? -1 : Number(a.text > b.text)));
  const lists = [needles.filter((it) => !it.isBase64), needles.filter((it) => it.isBase64)];
  for (const list of kind === 'typed' ? [] : lists) {
    for (const [i, needle] of list.entries()) {
      needle.prefix = list[i - 1];
      while (needle.prefix && !needle.text.startsWith(needle.prefix.text)) needle.prefix = needle.prefix.prefix;
    }
  }
  return lists;
}

function startOf(text: string, at: number): number {
  return (text.charCodeAt(at) * 251 + (at + 1 < text.length ? text.charCodeAt(at + 1) : 0)) & 0xffff;
}

function better(a: Sighting | undefined, b: Sighting | undefined): Sighting | undefined {
  if (!a || !b) return a ?? b;
  return (a.isCertain === b.isCertain ? a.end >= b.end : a.isCertain) ? a : b;
}

function insertionIndex(needles: readonly Needle[], text: string, start: number): number {
  let low = 0;
  let high = needles.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const needle = needles[middle]!.text;
    const length = sharedLength(needle, text, start);
    if (length === needle.length || needle.charCodeAt(length) < text.charCodeAt(start + length)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function sharedLength(needle: string, text: string, start: number): number {
  let length = 0;
  while (length < needle.length && needle.charCodeAt(length) === text.charCodeAt(start + length)) length++;
  return length;
}

function judge(needle: Needle, text: string, start: number): Sighting | undefined {
  const length = sharedLength(needle.text, text, start);
  if (length === 0) return undefined;
  const end = start + length;
  const isWhole = length === needle.text.length;
  if (needle.kind === 'phrase') {
    const isCopy = needle.isBase64 ? length > BASE64_RUN : startsWord(text, start) && !WORD.test(text[end] ?? '');
    return isWhole && isCopy ? { start, end, isCertain: true, isPhrase: true } : undefined;
  }
  // An id may begin like a credential, but goes on where one that was cut ends.
  const isCut = length >= CUT_CREDENTIAL && (needle.isBase64 || !WORD.test(text[end] ?? ''));
  if (needle.kind === 'credential' && !isWhole && !isCut) return undefined;
  return needle.isBase64 ? judgeBase64(text, start, end, isWhole) : judgePlain(text, start, end, isWhole);
}

function judgeBase64(text: string, start: number, end: number, isWhole: boolean): Sighting | undefined {
  const length = end - start;
  // The characters on either side hold the secret's first and last bits.
  const lead = /[\w+/-]/.test(text[start - 1] ?? '') ? 1 : 0;
  const tail = /^[\w+/-]?={0,2}/.exec(text.slice(end, end + 3))![0];
  const endsRun = !BASE64.test(text[end + tail.length] ?? '') && (tail.endsWith('=') || length >= 4);
  if (length < BASE64_RUN && !endsRun) return undefined;
  return { start: start - lead, end: end + tail.length, isCertain: length >= (isWhole ? 4 : BASE64_RUN) };
}

/**
 * Whether matched digits are likely an unrelated number: for the security code 123, `$123.50`, `app.js:123:7` or
 * `#123`. One or two digits could be anything.
 */
function isOtherNumber(text: string, start: number, end: number): boolean {
  if (!/^\d+$/.test(text.slice(start, end))) return false;
  const [before, after] = [text.slice(Math.max(0, start - 2), start), text.slice(end, end + 2)];
  return end - start < WHOLE_SECRET_AS_WORD || /(\d[.,:]|[$€£#])$/.test(before) || /^([.,:]\d|%(?!\w))/.test(after);
}

/** The last character of an escape (`%3D`, `\n`) does not join the word after it. */
function startsWord(text: string, start: number): boolean {
  return !WORD.test(text[start - 1] ?? '') || /(%\w\w|\\\w)$/.test(text.slice(Math.max(0, start - 3), start));
}

function judgePlain(text: string, start: number, end: number, isWhole: boolean): Sighting | undefined {
  const length = end - start;
  if (!isWhole && text.slice(start, end).trim() === '') return undefined;
  const isAtWord = startsWord(text, start);
  const isWord = isAtWord && !WORD.test(text[end] ?? '');
  if (!isWord && length < WHOLE_MIXED_SECRET) return undefined;
  if (length < WHOLE_SECRET && isOtherNumber(text, start, end))
    return isWord ? { start, end, isCertain: false } : undefined;
  const isMixed = !/^(\p{Lu}?\p{Ll}+|\p{Lu}+|\d+)[ ._/-]?$/u.test(text.slice(start, end));
  const isCertain = isWhole
    ? length >= (isMixed ? WHOLE_MIXED_SECRET : WHOLE_SECRET) ||
      (isWord && (length >= WHOLE_SECRET_AS_WORD || length === text.length))
    : length >= (isMixed ? MIXED_BEGINNING : ANY_BEGINNING);
  return isCertain || isWord || (isAtWord && length >= WHOLE_MIXED_SECRET) || isWhole
    ? { start, end, isCertain }
    : undefined;
}
