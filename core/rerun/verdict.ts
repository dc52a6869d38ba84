import { counted } from '../text/numbers.ts';
import { type Accepted, isAcceptedBy } from './accepted.ts';
import { endsRun, type FoundDifference } from './difference.ts';
import { CANNOT_TELL, placesText, reportOf } from './report.ts';
import type { RerunResult } from './result.ts';
import { sharedWith, VARIES, withoutUnheld } from './varying.ts';

/** What one run found, before any of it is passed over. */
export interface RunOutcome {
  readonly differences: readonly FoundDifference[];
  readonly notes: readonly string[];
  /** What may be to blame, should a difference stand. */
  readonly caveats: readonly string[];
  /** The random values and clock readings that the app got, and that the file does not hold. */
  readonly unheld: readonly string[];
  readonly inputs: number;
  /** Where it ended. */
  readonly load: number;
  readonly step: number;
  /** It got as far as the recording. */
  readonly isWhole: boolean;
}

export interface KeptDifferences {
  /** The run that is reported. */
  readonly run: RunOutcome;
  /** Those that no evidence excuses. The user may have accepted them. */
  readonly differences: readonly FoundDifference[];
  readonly notes: readonly string[];
}

const mayBeExcused = (it: FoundDifference): boolean => !endsRun(it) && it.kind !== 'unknown';

function withoutUnheldOf({ differences, unheld }: RunOutcome): FoundDifference[] {
  return differences.flatMap((it) => (mayBeExcused(it) ? withoutUnheld([it], unheld) : it));
}

export function needsSecondRun(first: RunOutcome, accepted: readonly Accepted[]): boolean {
  return withoutUnheldOf(first).some((it) => it.kind !== 'unknown' && !isAcceptedBy(accepted, it));
}

function isBefore(a: Pick<RunOutcome, 'load' | 'step'>, b: Pick<RunOutcome, 'load' | 'step'>): boolean {
  return a.load < b.load || (a.load === b.load && a.step < b.step);
}

function passedOver(why: string, differences: readonly FoundDifference[]): string[] {
  return differences.length > 0 ? [`Passed over, because ${why}: ${placesText(differences)}.`] : [];
}

/** Passes over what came of values that the file does not hold, and what two runs of the same code do not share. */
export function weigh([first, second]: readonly RunOutcome[]): KeptDifferences {
  const isFirstFurther = second && !second.isWhole && (first!.isWhole || isBefore(second, first!));
  const [run, other] = second && !isFirstFurther ? [second, first] : [first!, second];
  const held = withoutUnheldOf(run);
  const unheld = run.differences.filter((it) => !held.includes(it));
  const notes = passedOver('they show random values or clock readings that the file does not hold', unheld);
  if (!other) return { run, differences: held, notes };

  const others = withoutUnheldOf(other);
  const shared = new Set(sharedWith(held, others, (it) => other.isWhole || !isBefore(other, it)));
  const differences = held.flatMap((it): FoundDifference[] => {
    if (shared.has(it) || it.kind === 'unknown') return [it];
    return endsRun(it) ? [{ ...it, doubt: 'two runs of the same code did not end alike' }] : [];
  });
  const varying = held.filter((it) => mayBeExcused(it) && !shared.has(it));
  const wasAloneIn = differences.length + varying.length === 0 ? others : [];
  notes.push(...passedOver('they also differ between two runs of the same code', [...varying, ...wasAloneIn]));
  if (isFirstFurther) notes.push(`A second run stopped at step ${second.step}, where the page has been left.`);
  return { run, differences, notes };
}

export interface AboutRerun {
  readonly accepted: readonly Accepted[];
  readonly acceptedPath: string | undefined;
  readonly namesLoads: boolean;
  readonly totalInputs: number;
  readonly notes: readonly string[];
}

export function resultOf({ run, differences: all, notes }: KeptDifferences, about: AboutRerun): RerunResult {
  const { accepted, acceptedPath, namesLoads, totalInputs } = about;
  const standing = all.filter((it) => endsRun(it) || !isAcceptedBy(accepted, it));
  // An input that cannot be given to a page that already differs is no news.
  const last = standing.findLast(mayBeExcused);
  for (const it of standing) if (it.kind === 'target') it.cause = last;
  const differences = reportOf(standing, namesLoads);
  const acceptedCount = all.length - standing.length;
  const hasVarying = standing.some(({ now }) => now?.includes(VARIES));
  return {
    verdict:
      differences.length === 0
        ? 'same'
        : differences.every(({ name }) => name === CANNOT_TELL)
          ? CANNOT_TELL
          : 'differs',
    differences,
    logs: [],
    inputs: run.inputs,
    totalInputs,
    step: run.step,
    ...(namesLoads && { load: run.load }),
    notes: [
      ...about.notes,
      ...run.notes,
      ...(standing.length > 0 ? run.caveats : []),
      ...notes,
      ...(hasVarying ? ['Some of the words that differ are not the same from run to run.'] : []),
      ...(acceptedCount > 0 ? [`${acceptedPath} accepts ${counted(acceptedCount, 'difference')}.`] : []),
    ],
  };
}
