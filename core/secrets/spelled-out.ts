import type { Place } from './rewrite.ts';

const MIN_LENGTH = 4;

/**
 * Finds the places that hold a secret one character at a time, as the boxes of a one-time code do. Such a place has
 * held every character of one secret, none that was not typed, and none before the typing began.
 */
export class SpelledOut {
  readonly #secrets: readonly (readonly string[])[];
  readonly #typed: ReadonlySet<string>;
  readonly #typingFrom: number;
  /** Null for a place that has held some other character. */
  readonly #held = new Map<string, Set<string> | null>();

  constructor(secrets: readonly string[], typingFrom: number) {
    this.#secrets = secrets.filter((it) => it.length >= MIN_LENGTH).map((it) => it.replace(/[ -]/g, '').split(''));
    this.#typed = new Set(secrets.flatMap((it) => it.split('')));
    this.#typingFrom = typingFrom;
  }

  /** Also notes the text, so the answer is final only once every text has been asked about. */
  holds(text: string, { holder, name, step }: Place): boolean {
    if (text.length !== 1 || !/[\p{L}\d]/u.test(text) || this.#secrets.length === 0) return false;
    const place = `${holder}\n${name.replace(/\d+/g, '')}`;
    if (step < this.#typingFrom || !this.#typed.has(text)) this.#held.set(place, null);
    if (!this.#held.has(place)) this.#held.set(place, new Set());
    const held = this.#held.get(place)?.add(text);
    return held !== undefined && this.#secrets.some((secret) => secret.every((character) => held.has(character)));
  }
}
