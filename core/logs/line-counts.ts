import type { Link, WrittenFile } from '../source/written-file.ts';
import { lastAtOrBefore } from '../value/sorted.ts';

/** A part of a script, and how often it ran. */
export interface CountedRange {
  readonly startOffset: number;
  readonly endOffset: number;
  readonly count: number;
}

/** A bracket or a comment runs in no sense that helps. */
const NO_CODE = /^\s*(\/\/|\{?\/\*|\*|[^\w]*$)/;

/** Turns the engine's counts for a script into counts for the lines of one of its files. */
export class LineCounts {
  /** In the served order. */
  readonly #links: readonly (Link & { line: number })[];
  /** Each function's extent, by its start. */
  readonly #functions = new Map<number, CountedRange>();

  constructor({ links, written }: WrittenFile) {
    this.#links = links.flatMap((link) => {
      const line = link.written < 0 ? 0 : written.positionAt(link.written).line;
      return line > 0 && !NO_CODE.test(written.lines(line, line)) ? { ...link, line } : [];
    });
  }

  /** `functions` has a list of ranges for each function, its whole extent first. Gives the lines that ran. */
  count(functions: readonly (readonly CountedRange[])[]): [line: number, count: number][] {
    const links = this.#links;
    const counts = new Float64Array(links.length);
    // After an `await` the engine leaves out inner functions that did not run, which would get the count around them.
    for (const [whole] of functions) this.#functions.set(whole!.startOffset, { ...whole!, count: 0 });
    const ranges = [...this.#functions.values(), ...functions.flat()];
    const indexOf = (offset: number): number => lastAtOrBefore(links, offset - 1, ({ served }) => served) + 1;
    for (const it of ranges.sort((a, b) => a.startOffset - b.startOffset || b.endOffset - a.endOffset))
      counts.fill(it.count, indexOf(it.startOffset), indexOf(it.endOffset));

    // A line has the count of its first part that ran.
    const first = new Map<number, { written: number; count: number }>();
    for (const [index, { line, written }] of links.entries()) {
      const count = counts[index]!;
      if (count > 0 && written < (first.get(line)?.written ?? Infinity)) first.set(line, { written, count });
    }
    return Array.from(first, ([line, { count }]) => [line, count]);
  }
}
