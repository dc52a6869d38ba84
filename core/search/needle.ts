const MAX_LENGTH = 1_000;
/** How much of a long text is shown on each side of a match. */
const CONTEXT = 30;

export function checkSearchText(text: string): void {
  if (typeof text !== 'string' || !text.trim()) throw new TypeError('Give the text to look for.');
  if (text.length > MAX_LENGTH) throw new RangeError(`The text to look for can have at most ${MAX_LENGTH} characters.`);
}

/** What the user looks for. Letter case counts only if they typed a capital, so that "NaN" does not find "finance". */
export class Needle {
  readonly #text: string;
  readonly #number: number;
  readonly #ignoresCase: boolean;

  constructor(text: string) {
    checkSearchText(text);
    this.#text = text;
    this.#number = Number(text);
    this.#ignoresCase = text === text.toLowerCase();
  }

  /** A text matches in any part. Any other value must match as a whole: 12.5 is found by "12.50", and not by "2". */
  isIn(value: string | number | bigint | boolean | null | undefined): boolean {
    if (typeof value === 'string') return this.#indexIn(value) >= 0;
    return value === this.#number || String(value) === this.#text;
  }

  /** The match with a little of what surrounds it. */
  excerptOf(text: string): string {
    const at = Math.max(0, this.#indexIn(text));
    const [start, end] = [Math.max(0, at - CONTEXT), at + this.#text.length + CONTEXT];
    return (start > 0 ? '…' : '') + text.slice(start, end) + (end < text.length ? '…' : '');
  }

  #indexIn(text: string): number {
    return (this.#ignoresCase ? text.toLowerCase() : text).indexOf(this.#text);
  }
}
