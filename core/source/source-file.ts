import type { Construct } from './constructs.ts';

/** A text, with its lines and its calls found when first asked for. */
export class SourceFile {
  readonly url: string;
  readonly text: string;
  #lineStarts: number[] | undefined;
  #constructs: Promise<Construct[]> | undefined;

  constructor(url: string, text: string) {
    this.url = url;
    this.text = text;
  }

  offsetAt(line: number, column: number): number {
    return (this.#starts()[line - 1] ?? this.text.length) + column - 1;
  }

  positionAt(offset: number): { line: number; column: number } {
    const starts = this.#starts();
    const index = lastAtOrBefore(starts, offset, (start) => start);
    return { line: index + 1, column: offset - starts[index]! + 1 };
  }

  /** The text of these lines, with their ends. */
  lines(first: number, last: number): string {
    return first < 1 ? '' : this.text.slice(this.offsetAt(first, 1), this.offsetAt(last + 1, 1));
  }

  /** The innermost call or function around a position. */
  async constructAt(line: number, column: number): Promise<Construct | undefined> {
    const constructs = await this.constructs();
    const offset = this.offsetAt(line, column);
    let found = constructs[lastAtOrBefore(constructs, offset, (it) => it.start)];
    while (found && found.end <= offset) found = found.parent;
    return found;
  }

  /** Every call and function, ordered by start, outer before inner. */
  constructs(): Promise<Construct[]> {
    // The parser is large, and many sessions never need it.
    this.#constructs ??= import('./constructs.ts').then(({ findConstructs }) => findConstructs(this.text, this.url));
    return this.#constructs;
  }

  #starts(): number[] {
    this.#lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|[\n\u2028\u2029]/g), (it) => it.index + it[0].length),
    ];
    return this.#lineStarts;
  }
}

export function lastAtOrBefore<T>(sorted: readonly T[], offset: number, startOf: (item: T) => number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (startOf(sorted[middle]!) <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
