import { type Form, formsOf } from './secret-forms.ts';

export interface Sighting {
  readonly start: number;
  readonly end: number;
  /** False for what could as well be the app's own text: the `admin` that begins `admin123`. */
  readonly isCertain: boolean;
}

interface Needle extends Form {
  /** Typed text also leaves its beginnings behind, one for each keystroke. */
  readonly isTyped: boolean;
}

// How many characters it takes before a match is no coincidence.
const WHOLE_SECRET = 6;
const WHOLE_MIXED_SECRET = 4;
const WHOLE_SECRET_AS_WORD = 3;
const MIXED_BEGINNING = 6;
const ANY_BEGINNING = 10;
const BASE64_RUN = 7;
const CUT_CREDENTIAL = 16;

const WORD = /[\p{L}\p{N}]/u;
const BASE64 = /[\w+/=-]/;

/** Finds secrets in any of their forms. The time goes with the text's length and the logarithm of their number. */
export class SecretFinder {
  readonly #needles: Needle[];
  readonly #firstUnits: Set<number>;

  constructor(typed: Iterable<string>, credentials: Iterable<string>) {
    const needlesOf = (secrets: Iterable<string>, isTyped: boolean): Needle[] =>
      [...secrets].flatMap(formsOf).map((form) => ({ ...form, isTyped }));
    // What a later keystroke extended is a beginning, not a secret of its own.
    const finished = [...new Set(typed)].sort().filter((text, i, all) => !all[i + 1]?.startsWith(text));
    const all = [...needlesOf(credentials, false), ...needlesOf(finished, true)];
    const byText = new Map<string, Needle>();
    for (const needle of all) if (!needle.isBase64 || !byText.has(needle.text)) byText.set(needle.text, needle);
    this.#needles = [...byText.keys()].sort().map((text) => byText.get(text)!);
    this.#firstUnits = new Set(this.#needles.map(({ text }) => text.charCodeAt(0)));
  }

  /** In order of their start. They may overlap. */
  find(text: string): Sighting[] {
    const found: Sighting[] = [];
    for (let start = 0; start < text.length; start++) {
      if (!this.#firstUnits.has(text.charCodeAt(start))) continue;
      const sighting = this.#sightingAt(text, start);
      if (!sighting) continue;
      found.push(sighting);
      // Another secret may begin in the last few characters; looking at all of them would take quadratic time.
      if (sighting.isCertain) start = Math.max(start, sighting.end - CUT_CREDENTIAL);
    }
    return found;
  }

  /** In sorted order, the needles that share most with the text stand on either side of where it would go. */
  #sightingAt(text: string, start: number): Sighting | undefined {
    let [low, high] = [0, this.#needles.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const needle = this.#needles[middle]!.text;
      const length = sharedLength(needle, text, start);
      if (length === needle.length || needle.charCodeAt(length) < text.charCodeAt(start + length)) low = middle + 1;
      else high = middle;
    }
    const [a, b] = [judge(this.#needles[low - 1], text, start), judge(this.#needles[low], text, start)];
    if (!a || !b) return a ?? b;
    return (a.isCertain === b.isCertain ? a.end >= b.end : a.isCertain) ? a : b;
  }
}

function sharedLength(needle: string, text: string, start: number): number {
  let length = 0;
  while (length < needle.length && needle.charCodeAt(length) === text.charCodeAt(start + length)) length++;
  return length;
}

function judge(needle: Needle | undefined, text: string, start: number): Sighting | undefined {
  const length = needle ? sharedLength(needle.text, text, start) : 0;
  if (!needle || length === 0) return undefined;
  const end = start + length;
  const isWhole = length === needle.text.length;
  if (!needle.isTyped && !isWhole && length < CUT_CREDENTIAL) return undefined;

  if (needle.isBase64) {
    // The characters on either side hold the secret's first and last bits.
    const tail = /^[\w+/-]?={0,2}/.exec(text.slice(end, end + 3))![0];
    const isCertain = length >= BASE64_RUN;
    const endsRun = (isWhole || tail.endsWith('=') || length % 4 === 0) && !BASE64.test(text[end + tail.length] ?? '');
    if (!isCertain && !(endsRun && (tail.endsWith('=') || length >= 4))) return undefined;
    const lead = BASE64.test(text[start - 1] ?? '') && text[start - 1] !== '=' ? 1 : 0;
    return { start: start - lead, end: end + tail.length, isCertain: isCertain || (isWhole && length >= 4) };
  }

  // The last character of an escape (`%3D`, `\n`) does not join the word after it.
  const startsWord =
    !WORD.test(text[start - 1] ?? '') || /(%\w\w|\\\w)$/.test(text.slice(Math.max(0, start - 3), start));
  const isWord = startsWord && !WORD.test(text[end] ?? '');
  if (!isWord && length < WHOLE_MIXED_SECRET) return undefined;
  const isMixed = !/^(\p{Lu}?\p{Ll}+|\p{Lu}+|\d+)[ ._/-]?$/u.test(text.slice(start, end));
  const isCertain = isWhole
    ? length >= (isMixed ? WHOLE_MIXED_SECRET : WHOLE_SECRET) ||
      (isWord && (length >= WHOLE_SECRET_AS_WORD || length === text.length))
    : length >= (isMixed ? MIXED_BEGINNING : ANY_BEGINNING);
  return isCertain || isWord || (startsWord && length >= WHOLE_MIXED_SECRET) || isWhole
    ? { start, end, isCertain }
    : undefined;
}
