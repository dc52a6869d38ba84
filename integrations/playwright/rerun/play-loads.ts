import type { FoundDifference } from '../../../core/rerun/difference.ts';
import type { LoadPlan, RerunPlan } from '../../../core/rerun/plan-loads.ts';
import type { RunOutcome } from '../../../core/rerun/verdict.ts';
import { isCounted } from '../../../core/tape/cues.ts';
import type { Session } from '../session.ts';
import { RequestFilter } from './request-filter.ts';
import { openLoad } from './open-load.ts';
import { runLoad } from './run-load.ts';
import type { RunParts } from './page-load-run.ts';
import { devToolsOf, restoreSurroundings } from './surroundings.ts';

/** Over a second, so that it shows in a time of day. */
const CLOCK_SHIFT_MS = 1_007;

export interface RerunProgress {
  /** The input that is about to be given, and its number from 1. */
  input: string;
  number: number;
  total: number;
}

export interface PlayParts extends Pick<
  RunParts,
  'session' | 'recordedPages' | 'secrets' | 'accepted' | 'onFound' | 'watch'
> {
  readonly onProgress: ((progress: RerunProgress) => void) | undefined;
  /** Whether notes name their page load. */
  readonly namesLoads: boolean;
  /** For the second run, what the first found. */
  readonly foundBefore?: readonly FoundDifference[];
}

const filters = new WeakMap<Session, RequestFilter>();

export function inputsIn(loads: readonly LoadPlan[]): number {
  return loads.flatMap(({ plan }) => plan.tape.cues.slice(0, plan.length)).filter(isCounted).length;
}

/** One run: opens the app in the session's page, and gives it the inputs and responses of each page load. */
export async function playLoads({ loads, elsewhere, endsAt }: RerunPlan, parts: PlayParts): Promise<RunOutcome> {
  const { session, onProgress, namesLoads, foundBefore } = parts;
  const page = session.frame.page();
  await filters.get(session)?.remove();
  const devTools = await devToolsOf(page);
  const filter = new RequestFilter(page, devTools, loads[0]!.plan, elsewhere);
  filters.set(session, filter);
  await filter.install();
  // With a listener, no dialog opens for a file field.
  const ignore = (): void => {};
  page.on('filechooser', ignore);
  try {
    const total = inputsIn(loads);
    let all: RunOutcome = {
      differences: [],
      notes: [],
      caveats: [],
      unheld: [],
      inputs: 0,
      step: 0,
      load: 0,
      isWhole: true,
    };
    for (const [place, load] of loads.entries()) {
      const before = inputsIn(loads.slice(0, place));
      const unrestored = await restoreSurroundings(page, devTools, load.plan.tape.start);
      const own = await runLoad(
        {
          ...parts,
          page,
          devTools,
          filter,
          isFirst: place === 0,
          isLast: place === loads.length - 1,
          clockShift: foundBefore && CLOCK_SHIFT_MS,
          // A timer that fires early makes differences of its own, and it did not help before.
          mayHurry: (step) => !foundBefore?.some((it) => it.load === load.number && it.step === step),
          beforeInput: (input, number) => onProgress?.({ input, number: before + number, total }),
        },
        load,
      );
      const named = (note: string): string => (namesLoads ? `Page load ${load.number}: ${note}` : note);
      all = {
        ...own,
        load: load.number,
        differences: [...all.differences, ...own.differences],
        notes: [...all.notes, ...[...unrestored, ...own.notes].map(named)],
        caveats: [...all.caveats, ...own.caveats.map(named)],
        unheld: [...all.unheld, ...own.unheld],
        inputs: all.inputs + own.inputs,
      };
      if (!own.isWhole) return all;
    }
    // Nothing is compared there, so a server that cannot give it is no fault of the run.
    if (endsAt) await openLoad(page, filter, endsAt, 'address').catch(ignore);
    return all;
  } finally {
    page.off('filechooser', ignore);
    filter.endRun();
  }
}
