import type { Displayed } from './displayed.ts';

const WORD = /[\p{L}\p{N}]+/gu;
const NUMBER = /\d+(?:[.,'\u00a0\u202f]\d+)*/g;
/** Shorter texts and numbers turn up everywhere by chance. */
const MIN_LENGTH = 3;
const MIN_DIGITS_IN_TEXT = 4;
const MIN_REGROUPED = 8;
const MIN_PLAIN_WORD = 6;
/** As likely a name in the app's code as something of the user's. */
const PLAIN_WORD = /^\p{Ll}+$/u;

const wordsIn = (text: string): string[] => text.toLowerCase().match(WORD) ?? [];

/** `7,741.50` may be held as 7741.5 or as 774150, and `85,000.00` as 85000. */
function digitsOf(number: string): string[] {
  return [number, number.replace(/[.,]00?$|(?<=[.,]\d)0$/, '')].map((it) => it.replace(/\D/g, ''));
}

/**
 * Texts that the page showed in a private element, or that the user has named. An app makes what it shows from its
 * data, so a value is private if it is a part of such a text, and so is any text that has one as a part.
 */
export class PrivateTexts {
  /** What to look for inside other texts. It grows as values are found. */
  readonly phrases = new Set<string>();
  readonly #displayed: Displayed;
  readonly #whole = new Set<string>();
  readonly #words: ReadonlySet<string>;
  readonly #numbers: ReadonlySet<string>;
  readonly #spaced: string;
  readonly #joined: string;
  readonly #answers = new Map<string, boolean>();

  constructor(shown: readonly string[], named: readonly string[], displayed: Displayed) {
    this.#displayed = displayed;
    for (const text of shown.map((it) => it.trim().replace(/(…|\.{3}|:)$/, ''))) {
      if (text.length < MIN_LENGTH || this.#isPublicWord(text) || wordsIn(text).length === 0) continue;
      this.#whole.add(text);
      const isTelling = /\p{L}/u.test(text)
        ? !PLAIN_WORD.test(text)
        : text.replace(/\D/g, '').length >= MIN_DIGITS_IN_TEXT;
      if (isTelling) this.phrases.add(text);
    }
    for (const text of named.map((it) => it.trim()).filter(Boolean)) this.phrases.add(text);
    const words = [...this.#whole].map(wordsIn);
    this.#words = new Set(words.flat());
    this.#numbers = new Set(
      [...this.#whole, ...this.phrases].flatMap((it) => (it.match(NUMBER) ?? []).flatMap(digitsOf)),
    );
    this.#spaced = words.map((it) => ` ${it.join(' ')} `).join('\n');
    this.#joined = this.#spaced.replaceAll(' ', '');
  }

  get isEmpty(): boolean {
    return this.#whole.size + this.phrases.size === 0;
  }

  has(value: string): boolean {
    if (value.length < MIN_LENGTH || value.length > this.#spaced.length + 64) return false;
    let isPrivate = this.#answers.get(value);
    if (isPrivate === undefined) {
      this.#answers.set(value, (isPrivate = this.#isPart(value)));
      const isTelling = PLAIN_WORD.test(value) ? value.length >= MIN_PLAIN_WORD : !/^[\d.-]{1,3}$/.test(value);
      if (isPrivate && isTelling) this.phrases.add(value);
    }
    return isPrivate;
  }

  #isPart(value: string): boolean {
    if (/^-?\d+(\.\d+)?$/.test(value)) {
      const digits = value.replace(/\D/g, '');
      // A round hundred is more often a status or a limit.
      if (digits.length < MIN_LENGTH || /^\d00$/.test(digits)) return false;
      return this.#numbers.has(digits) || (digits.length >= MIN_REGROUPED && this.#joined.includes(digits));
    }
    if (PLAIN_WORD.test(value)) return this.#whole.has(value);
    const words = wordsIn(value);
    const joined = words.join('');
    if (joined.length < MIN_LENGTH) return false;
    if (words.every((it) => this.#words.has(it)) && this.#spaced.includes(` ${words.join(' ')} `))
      return !this.#isPublicWord(value);
    // An account's number is stored without the gaps that it is shown with.
    return joined.length >= MIN_REGROUPED && /\d{4}/.test(joined) && this.#joined.includes(joined);
  }

  /** A label such as "Total", which the page also showed outside. */
  #isPublicWord(text: string): boolean {
    return /^\p{L}+$/u.test(text) && this.#displayed.has(text);
  }
}
