/** The names around a value in a text. */
export interface Names {
  /** The nearest name, and the one above it. */
  readonly name: string;
  readonly outer: string;
  /** All that holds it. */
  readonly above?: readonly { name: string }[] | undefined;
  /** What the text beside it calls it, as in `{ name: 'password', value }`. */
  readonly alias?: string | undefined;
  /** The alias is only the first item of a list of two. */
  readonly isGuess?: boolean | undefined;
}

/** What a format asks about the values that it finds. A format knows no secrets, and a reader no syntax. */
export interface Reader {
  /** False if nothing is masked for this name. */
  readonly minds: (name: string) => boolean;
  /** The mask for a value that is secret under these names. */
  readonly named: (value: string, names: Names) => string | undefined;
  /** Masks a text that has just been decoded, and may be in any format itself. */
  readonly inner: (text: string) => string;
}

/**
 * Replaces values and leaves the rest as it is written. Content types are often wrong or absent, and one format stands
 * in another, so each is tried on every text. The text may be cut short.
 */
export type Format = (text: string, reader: Reader) => string;

/** Collects replacements, which must come in the text's order. */
export class Edits {
  readonly #text: string;
  #result = '';
  #copied = 0;

  constructor(text: string) {
    this.#text = text;
  }

  put(start: number, end: number, replacement: string | undefined): void {
    if (replacement === undefined) return;
    this.#result += this.#text.slice(this.#copied, start) + replacement;
    this.#copied = end;
  }

  toString(): string {
    return this.#result + this.#text.slice(this.#copied);
  }
}
