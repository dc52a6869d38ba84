import { isMasked, withoutIds, withoutTimes } from '../rerun/generated.ts';
import type { Check, Tape } from '../tape/format.ts';
import { checkOf, piecesOf, textsOf } from '../tape/page-text.ts';
import { quote } from './code-text.ts';

const MAX_TEXTS = 3;
const [MIN_LENGTH, MAX_LENGTH] = [3, 80];

/** Statements that check the last few texts which came onto the page from step `from` on, and are there at step `to`. */
export function textAssertionsFor(tape: Tape, from: number, to: number): string[] {
  const steps = new Map([...tape.cues, tape.end].map((it) => [checkOf(it), it.step]));
  let before: readonly string[] | undefined;
  let after: readonly string[] | undefined;
  const afterScrolling = checksAfterScrolling(tape);
  const scrolledIn = new Set<string>();
  const cameAt = new Map<string, number>();
  let previous: readonly string[] = [];
  for (const [check, lines] of textsOf(tape)) {
    const step = steps.get(check)!;
    if (step < from || !before) before = lines;
    if (step === to || (check === tape.end.check && step < to)) after = check.sealed ? [] : lines;
    if (step > to) break;
    for (const it of freshTextChecks(previous, lines)) {
      cameAt.set(it, step);
      if (afterScrolling.has(check)) scrolledIn.add(it);
    }
    previous = lines;
  }
  const fresh = freshTextChecks(before ?? [], after ?? []);
  // A virtual list that stops a few pixels off has other rows at its edges.
  const rows = fresh.filter((it) => scrolledIn.has(it));
  const middle = rows[rows.length >> 1];
  const steady = fresh.filter((it) => it === middle || !scrolledIn.has(it));
  const newest = steady.toSorted((a, b) => (cameAt.get(b) ?? 0) - (cameAt.get(a) ?? 0)).slice(0, MAX_TEXTS);
  return steady.filter((it) => newest.includes(it));
}

/** The checks with a text that is the first to be read since something scrolled. */
function checksAfterScrolling({ cues, end }: Tape): Set<Check> {
  const found = new Set<Check>();
  let hasScrolled = false;
  for (const cue of [...cues, end]) {
    const check = checkOf(cue);
    if (check?.text && hasScrolled) found.add(check);
    hasScrolled = ('type' in cue && cue.type === 'scroll') || (hasScrolled && !check?.text);
  }
  return found;
}

export function freshTextChecks(before: readonly string[], after: readonly string[]): string[] {
  return freshTexts(before, after).map(textCheck);
}

export function textCheck(text: string): string {
  return `await expect(page.locator('body')).toContainText(${quote(text)});`;
}

/** The texts of the page that are new, and will be the same in the next run. */
export function freshTexts(before: readonly string[], after: readonly string[]): string[] {
  const old = before.join('\n');
  const isSteady = (text: string): boolean => !isMasked(text) && withoutTimes(withoutIds(text)) === text;
  const fits = (text: string): boolean =>
    text.length >= MIN_LENGTH &&
    text.length <= MAX_LENGTH &&
    !text.startsWith('[') &&
    !old.includes(text) &&
    isSteady(text);
  return [...new Set(after.flatMap(piecesOf))].filter(fits);
}
