import { geometricMean, milliseconds, Samples } from './figures.ts';
import type { Tool } from './stand.ts';

/** The tools' times for several pieces of work, each divided by the bare page's time from the same run. */
export class Comparison {
  readonly #samples = new Samples();
  readonly #tools: readonly Tool[];

  constructor(tools: readonly Tool[]) {
    this.#tools = tools.filter((tool) => tool !== 'bare');
  }

  get head(): string[] {
    return ['bare', ...this.#tools];
  }

  add(name: string, taken: ReadonlyMap<Tool, number>): void {
    this.#samples.add(name, taken.get('bare')!);
    for (const [tool, time] of taken) this.#samples.add(`${name} ${tool}`, time / taken.get('bare')!);
  }

  cells(name: string): string[] {
    const ratios = this.#tools.map((tool) => this.#samples.ratios(`${name} ${tool}`));
    return [milliseconds(this.#samples.median(name)), ...ratios];
  }

  /** The mean is taken within each run, so that it has a spread too. */
  meanCells(names: readonly string[]): string[] {
    const means = new Samples();
    for (const tool of this.#tools) {
      const columns = names.map((name) => this.#samples.all(`${name} ${tool}`));
      for (const run of columns[0]!.keys()) means.add(tool, geometricMean(columns.map((column) => column[run]!)));
    }
    return ['', ...this.#tools.map((tool) => means.ratios(tool))];
  }
}
