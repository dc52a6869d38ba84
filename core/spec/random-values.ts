import { spellingsOf } from '../secrets/mask-draws.ts';
import type { Cue, Draws, DrawnValue, Tape, ValueSource } from '../tape/format.ts';

/** A word counts as a number's digits only if it is less likely than this to fit one of them by accident. */
const ACCIDENT = 1e-3;
const MAX_NUMBERS = 2_000;

export function drawsOn(cues: readonly Cue[]): Draws[] {
  return cues.flatMap((cue) => ('check' in cue && cue.check?.draws) || []);
}

export function allDraws({ start, cues }: Tape): Draws[] {
  return [...(start.draws ? [start.draws] : []), ...drawsOn(cues)];
}

/** What these sources gave. A null is not kept. */
export function valuesFrom(draws: readonly Draws[], ...sources: ValueSource[]): (DrawnValue | null)[] {
  return draws.flatMap(({ byCaller = [], numbers, ids }) => [
    ...byCaller.flatMap(({ source, values }) => (sources.includes(source) ? values : [])),
    ...(sources.includes('random') ? numbers : []),
    ...(sources.includes('bytes') ? ids : []),
  ]);
}

export function randomNumbers(draws: readonly Draws[]): number[] {
  return valuesFrom(draws, 'random').filter((it) => typeof it === 'number');
}

/** How the ids begin that were made of random bytes. */
export function idStarts(draws: readonly Draws[]): string[] {
  return valuesFrom(draws, 'uuid', 'bytes').flatMap((it) => (typeof it === 'string' ? spellingsOf(it) : []));
}

/** Each of the numbers whose digits make one of the words, as in `Math.random().toString(36).slice(2, 8)`, with that word. */
export function spelledNumbers(numbers: readonly number[], words: Iterable<string>): Map<number, string> {
  const pieces = new Set([...words].flatMap((it) => it.split(/[_-]/)));
  const spelled = new Map<number, string>();
  const find = (digits: string, base: number): string | undefined => {
    for (
      let length = digits.length;
      (numbers.length * digits.length) / base ** length < ACCIDENT && length > 0;
      length--
    )
      for (let at = 0; at + length <= digits.length; at++) {
        const part = digits.slice(at, at + length);
        const found = [part, part.toUpperCase()].find((it) => pieces.has(it));
        if (found) return found;
      }
    return undefined;
  };
  for (const number of numbers.slice(-MAX_NUMBERS)) {
    // Adding 1 first, as TanStack Router does, rounds the last digits differently.
    const word = [36, 16, 10]
      .flatMap((base) => [number, number + 1].map((it) => find(it.toString(base).slice(2), base) ?? ''))
      .reduce((longest, it) => (it.length > longest.length ? it : longest));
    if (word) spelled.set(number, word);
  }
  return spelled;
}

/** The ranges of steps in which the app drew random bytes that the tape does not keep. */
export function unkeptDraws({ start, cues, end }: Tape): [from: number, to: number][] {
  const checks = cues.flatMap((cue) => ('check' in cue && cue.check ? { step: cue.step, draws: cue.check.draws } : []));
  return [{ step: -1, draws: start.draws }, ...checks].flatMap(({ step, draws }, i): [number, number][] =>
    draws && valuesFrom([draws], 'uuid', 'bytes').includes(null) ? [[step, checks[i]?.step ?? end.step]] : [],
  );
}
