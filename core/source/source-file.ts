import { lastAtOrBefore } from '../value/sorted.ts';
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
    return (this.#lineStarts ??= lineStartsIn(this.text));
  }
}

function lineStartsIn(text: string): number[] {
  const starts = [0];
  const lineEnd = /\r\n?|[\n\u2028\u2029]/g;
  // Not `matchAll`, which would make an array for each of a bundle's lines.
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  return starts;
}
