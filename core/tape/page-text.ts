import type { Check, Cue, Tape } from './format.ts';

// The visible text of a page is a list of lines. A line is the number of the list that it is an item of, or nothing,
// and then its pieces of text, all parted by tabs. A field's value is a piece in square brackets.

export function piecesOf(line: string): string[] {
  return line.split('\t').slice(1);
}

export function listOf(line: string): string {
  return line.slice(0, Math.max(0, line.indexOf('\t')));
}

/** What turns one text into the next. */
export function spliceBetween(before: readonly string[], after: readonly string[]): NonNullable<Check['text']> {
  const shared = Math.min(before.length, after.length);
  let from = 0;
  while (from < shared && before[from] === after[from]) from++;
  let tail = 0;
  while (tail < shared - from && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from, drop: before.length - from - tail, lines: after.slice(from, after.length - tail) };
}

export function checkOf(cue: Cue | Tape['end']): Check | undefined {
  return 'check' in cue ? cue.check : undefined;
}

/** Each check that has a text, with the whole of that text. */
export function* textsOf({ cues, end }: Pick<Tape, 'cues' | 'end'>): Generator<[Check, readonly string[]]> {
  let lines: readonly string[] = [];
  for (const cue of [...cues, end]) {
    const check = checkOf(cue);
    if (!check?.text) continue;
    lines = lines.slice(0, check.text.from).concat(check.text.lines, lines.slice(check.text.from + check.text.drop));
    yield [check, lines];
  }
}
