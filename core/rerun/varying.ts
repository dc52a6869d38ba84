import { diffArrays } from 'diff';
import { fitsMasked, isMasked, MASK } from '../value/mask.ts';
import { type FoundDifference, placeOf } from './difference.ts';

// The evidence on which a difference is passed over. It counts word by word, so that an id which varies does not
// excuse the wrong total beside it.

/** Stands for the words that vary, in what is reported and accepted. */
export const VARIES = '[varies]';
const WORD_END = /([\s"/?&=,;()[\]{}]+)/;
const MAX_EDITS = 500;
/** A shorter value could stand in any text. */
const MIN_TELLING = 8;

export function fitsVarying(pattern: string, text: string): boolean {
  return pattern === text || fitsMasked(pattern.replaceAll(VARIES, MASK), text);
}

/** What two texts share. */
function patternOf(one: string, other: string): string {
  const [ones, others] = [one.split(WORD_END), other.split(WORD_END)];
  if (ones.length === others.length) return ones.map((it, i) => (it === others[i] ? it : VARIES)).join('');
  const parts = diffArrays(ones, others, { maxEditLength: MAX_EDITS });
  return parts?.map(({ added, removed, value }) => (added || removed ? VARIES : value.join(''))).join('') ?? one;
}

/** Undefined if the words that vary are all that differs. */
function withPattern(difference: FoundDifference, pattern: string): FoundDifference | undefined {
  const { recorded, now } = difference;
  if (pattern === now) return difference;
  if (recorded !== undefined && fitsVarying(pattern, recorded)) return undefined;
  // Both have blanks, so only the words that both know can be compared.
  const [olds, news] = [recorded ?? '', pattern].map((it) =>
    it.replace(/\[(masked( \d+)?|varies)\]/g, '\0').split(WORD_END),
  );
  const isSameWord = (word: string, i: number): boolean => word === news![i] || `${word}${news![i]}`.includes('\0');
  if (recorded && isMasked(recorded) && olds!.length === news!.length && olds!.every(isSameWord)) return undefined;
  return Object.assign(difference, { now: pattern });
}

/** Without those that show nothing but random values or clock readings which the file does not hold. */
export function withoutUnheld(differences: readonly FoundDifference[], unheld: readonly string[]): FoundDifference[] {
  const telling = unheld.filter((it) => it.length >= MIN_TELLING);
  return differences.flatMap((difference) => {
    const held = telling.filter((it) => difference.now?.includes(it));
    const pattern = held.reduce((text, it) => text.replaceAll(it, VARIES), difference.now ?? '');
    return held.length === 0 ? difference : (withPattern(difference, pattern) ?? []);
  });
}

/** Those of a run's differences that another run of the same code has too, as far as it `reached`. */
export function sharedWith(
  differences: readonly FoundDifference[],
  others: readonly FoundDifference[],
  reached: (difference: FoundDifference) => boolean,
): FoundDifference[] {
  const left = new Set(others);
  const twins = new Map<FoundDifference, FoundDifference>();
  const pairUp = (keyOf: (it: FoundDifference) => unknown[]): void => {
    const keyed = new Map<string, FoundDifference[]>();
    const key = (it: FoundDifference): string => JSON.stringify([it.load, it.kind, ...keyOf(it)]);
    for (const it of left) if (!keyed.get(key(it))?.push(it)) keyed.set(key(it), [it]);
    for (const it of differences) {
      const twin = twins.has(it) ? undefined : keyed.get(key(it))?.shift();
      if (twin && left.delete(twin)) twins.set(it, twin);
    }
  };
  pairUp((it) => [placeOf(it), it.recorded, it.now]);
  pairUp((it) => [placeOf(it), it.recorded]);
  // The place may itself hold what varies.
  pairUp((it) => [it.step, it.name]);
  return differences.flatMap((difference) => {
    const twin = twins.get(difference);
    if (!twin) return reached(difference) ? [] : difference;
    if (difference.now === undefined || twin.now === undefined || twin.recorded !== difference.recorded)
      return difference;
    return withPattern(difference, patternOf(difference.now, twin.now)) ?? [];
  });
}
