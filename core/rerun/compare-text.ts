import { listOf, piecesOf } from '../tape/page-text.ts';
import { fitsMasked, isMasked, withoutTimes } from './generated.ts';

// Markup may change and parts may move, so two texts are the same if they hold the same words in the same phrases.
// Order counts only among the items of one list.

const WORD = /\p{L}+|\p{N}+|\S/gu;

/** Indexes of lines. */
export interface TextDifference {
  readonly missing: readonly number[];
  readonly extra: readonly number[];
}

interface Line {
  readonly index: number;
  readonly list: string;
  readonly text: string;
  readonly words: readonly string[];
  /** The same for an item whose parts have changed places. */
  readonly identity: string;
}

export function lineText(line: string): string {
  return piecesOf(line).join(' ');
}

/** The lines of `lines` that `others` has no twin for. */
function without(lines: readonly Line[], others: readonly Line[]): Line[] {
  const counts = new Map<string, number>();
  for (const { identity } of others) counts.set(identity, (counts.get(identity) ?? 0) + 1);
  return lines.filter(({ identity }) => counts.set(identity, (counts.get(identity) ?? 0) - 1).get(identity)! < 0);
}

function isRegrouped(
  missing: readonly Line[],
  extra: readonly Line[],
  recorded: readonly Line[],
  now: readonly Line[],
): boolean {
  const bag = (lines: readonly Line[]): string =>
    lines
      .flatMap(({ words }) => words)
      .sort()
      .join(' ');
  const run = (lines: readonly Line[]): string => ` ${lines.flatMap(({ words }) => words).join(' ')} `;
  const areAllIn = (lines: readonly Line[], whole: string): boolean => lines.every((it) => whole.includes(run([it])));
  if (bag(missing) !== bag(extra)) return false;
  return missing.length !== extra.length || areAllIn(missing, run(now)) || areAllIn(extra, run(recorded));
}

function listsOf(lines: readonly Line[]): Line[][] {
  const lists = new Map<string, Line[]>();
  for (const line of lines) if (line.list && !lists.get(line.list)?.push(line)) lists.set(line.list, [line]);
  return [...lists.values()];
}

function reordering(recorded: readonly Line[], now: readonly Line[]): TextDifference | undefined {
  const contents = (items: readonly Line[]): string =>
    items
      .map(({ identity }) => identity)
      .sort()
      .join('\n');
  const todays = new Map<string, Line[][]>();
  for (const items of listsOf(now)) if (!todays.get(contents(items))?.push(items)) todays.set(contents(items), [items]);
  for (const items of listsOf(recorded)) {
    const others = todays.get(contents(items))?.shift();
    const at = others ? items.findIndex(({ identity }, i) => identity !== others[i]!.identity) : -1;
    if (at >= 0)
      return { missing: items.slice(at).map(({ index }) => index), extra: others!.slice(at).map(({ index }) => index) };
  }
  return undefined;
}

/** Compares visible texts. `plain` takes out what is generated. */
export class TextComparer {
  readonly #plain: (text: string) => string;
  readonly #known = new Map<string, Omit<Line, 'index'>>();

  constructor(plain: (text: string) => string) {
    this.#plain = plain;
  }

  compare(recordedLines: readonly string[], nowLines: readonly string[]): TextDifference | undefined {
    const [recorded, now] = [this.#read(recordedLines), this.#read(nowLines)];
    const extra = without(now, recorded);
    const missing = without(recorded, now).filter(({ text }) => {
      const twin = isMasked(text) ? extra.findIndex((it) => fitsMasked(text, it.text)) : -1;
      if (twin >= 0) extra.splice(twin, 1);
      // A secret field's value is in neither text, unless it was found to be secret only later.
      return twin < 0 && !/^\[?\[masked\]\]?$/.test(text);
    });
    if (missing.length + extra.length > 0 && !isRegrouped(missing, extra, recorded, now))
      return { missing: missing.map(({ index }) => index), extra: extra.map(({ index }) => index) };
    return reordering(recorded, now);
  }

  /** Whether `lines` has all of `present` and none of `absent`. */
  shows(lines: readonly string[], present: readonly string[], absent: readonly string[]): boolean {
    const identities = new Set(this.#read(lines).map(({ identity }) => identity));
    const has = ({ identity }: Line): boolean => identities.has(identity);
    return this.#read(present).every(has) && !this.#read(absent).some(has);
  }

  #read(lines: readonly string[]): Line[] {
    return lines.map((line, index) => {
      if (!this.#known.has(line)) {
        const text = withoutTimes(this.#plain(lineText(line)));
        const words = text.match(WORD) ?? [];
        const list = listOf(line);
        const parts = list
          ? piecesOf(line)
              .flatMap((it) => withoutTimes(this.#plain(it)).match(WORD) ?? [])
              .sort()
          : words;
        this.#known.set(line, { list, text, words, identity: parts.join(' ') });
      }
      return { ...this.#known.get(line)!, index };
    });
  }
}
