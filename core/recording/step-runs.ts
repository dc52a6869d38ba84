// Most of a file is its steps. Parsed in one go they take several times the memory of the history that they become, so
// they are cut out of the text in runs, and each run is parsed when it is needed. The cuts are only a guess at the
// structure, which parsing then proves: if the rest is JSON and each run is the inside of a list, so is the whole.

/** How Strata writes the end of one step and the start of the next. A string cannot hold this: its quotes are escaped. */
const BETWEEN_STEPS = /\},\{"number":\d+,"time":/;
const LEAST_RUN = 128 * 1024;

export interface FileInRuns {
  /** The file, but for most of its history's steps. */
  readonly file: Record<string, unknown>;
  /** All of them, to be read once. */
  readonly steps: Iterable<unknown>;
}

/** A file's text, divided at some of the commas between its steps. */
export class StepRuns {
  readonly #parts: string[] = [];
  #last = '';

  add(piece: string): void {
    const isDue = this.#parts.length === 0 || this.#last.length >= LEAST_RUN;
    const comma = isDue ? piece.search(BETWEEN_STEPS) + 1 : 0;
    if (comma > 0) this.#parts.push(this.#last + piece.slice(0, comma));
    this.#last = comma > 0 ? piece.slice(comma + 1) : this.#last + piece;
  }

  get text(): string {
    return [...this.#parts, this.#last].join(',');
  }

  /** Undefined if there are no runs. Throws, also while the steps are read, if the text is not what it seemed. */
  parse(): FileInRuns | undefined {
    const [head, ...runs] = this.#parts;
    if (runs.length === 0) return undefined;
    const gap = Math.random();
    const file = JSON.parse(`${head},${gap},${this.#last}`);
    const outer: unknown[] = file.history.steps;
    if (!outer.includes(gap)) throw new SyntaxError('The runs are not steps.');
    function* steps(): Generator {
      for (const step of outer) {
        if (step !== gap) yield step;
        else for (const run of runs) yield* JSON.parse(`[${run}]`);
      }
    }
    return { file, steps: steps() };
  }
}
