export interface FileText {
  readonly path: string;
  readonly text: string;
}

/** The lines that ran while the recording made these steps of one page load. */
export interface Stretch {
  readonly load: number;
  readonly firstStep: number;
  readonly lastStep: number;
  readonly files: readonly (readonly [path: string, lines: readonly (readonly [line: number, count: number])[]])[];
}

export interface RanLines {
  /** The user's files, as the rerun ran them. */
  readonly files: readonly FileText[];
  readonly stretches: readonly Stretch[];
}

/** For each file, how often each line ran in the stretches that hold any of these steps. Without steps, in all. */
export function linesThatRan(
  { stretches }: RanLines,
  within?: { readonly load: number; readonly steps: readonly number[] },
): Map<string, Map<number, number>> {
  const counts = new Map<string, Map<number, number>>();
  for (const { load, firstStep, lastStep, files } of stretches) {
    if (within && !(load === within.load && within.steps.some((it) => it >= firstStep && it <= lastStep))) continue;
    for (const [path, lines] of files) {
      const ofFile = counts.get(path) ?? counts.set(path, new Map()).get(path)!;
      for (const [line, count] of lines) ofFile.set(line, (ofFile.get(line) ?? 0) + count);
    }
  }
  return counts;
}
