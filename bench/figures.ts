export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

export function geometricMean(ratios: readonly number[]): number {
  return ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
}

export const times = (ratio: number): string => `${ratio.toFixed(2)}x`;
export const milliseconds = (time: number): string => `${time.toFixed(Math.abs(time) < 1 ? 3 : time < 100 ? 1 : 0)} ms`;
export const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MB`;

/** Collects repeated measurements by name. */
export class Samples {
  readonly #samples = new Map<string, number[]>();

  add(name: string, sample: number): void {
    this.#samples.set(name, [...(this.#samples.get(name) ?? []), sample]);
  }

  median(name: string): number {
    return median(this.#samples.get(name)!);
  }

  all(name: string): readonly number[] {
    return this.#samples.get(name)!;
  }

  /** `1.20x (1.15–1.31)`: the median, then the lowest and the highest. */
  ratios(name: string): string {
    return this.#withSpread(name, times);
  }

  durations(name: string): string {
    return this.#withSpread(name, milliseconds);
  }

  #withSpread(name: string, print: (sample: number) => string): string {
    if (this.all(name).length === 1) return print(this.median(name));
    const ends = [Math.min(...this.all(name)), this.highest(name)].map((end) => print(end).replace(/[^\d.-]/g, ''));
    return `${print(this.median(name))} (${ends.join('–')})`;
  }

  highest(name: string): number {
    return Math.max(...this.#samples.get(name)!);
  }
}

export function printTable(title: string, head: readonly string[], rows: readonly (readonly string[])[]): void {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n${title}\n\n${lines.join('\n')}`);
}
