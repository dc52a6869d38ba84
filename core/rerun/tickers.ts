function withoutNumbers(line: string): string {
  return line.replace(/\d[\d.,]*/g, '#');
}

/** Finds the lines of a page that count by themselves, as a stopwatch does, from looks with no input between them. */
export class Tickers {
  /** How often each line's numbers have changed, by its index. */
  readonly #changes = new Map<number, number>();
  #lines: readonly string[] = [];

  see(lines: readonly string[]): void {
    for (const [index, before] of this.#lines.entries()) {
      const line = lines[index] ?? '';
      if (line === before) continue;
      const hasCounted = withoutNumbers(line) === withoutNumbers(before);
      this.#changes.set(index, hasCounted ? (this.#changes.get(index) ?? 0) + 1 : 0);
    }
    this.#lines = lines;
  }

  /** The lines last seen, in which each that has changed so many times shows what it did in the recording. */
  stoppedAt(recorded: readonly string[], changes: number): readonly string[] {
    if (this.#changes.size === 0) return this.#lines;
    const shown = new Set(this.#lines);
    const gone = recorded.filter((line) => !shown.has(line));
    return this.#lines.map((line, index) => {
      if ((this.#changes.get(index) ?? 0) < changes || recorded.includes(line)) return line;
      const twin = gone.findIndex((it) => withoutNumbers(it) === withoutNumbers(line));
      return twin < 0 ? line : gone.splice(twin, 1)[0]!;
    });
  }
}
