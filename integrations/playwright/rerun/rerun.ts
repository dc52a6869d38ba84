import type { Recording } from '../../../core/recording/format.ts';
import type { SaveOptions } from '../../../core/recording/save.ts';
import { acceptedOf, isAcceptedBy } from '../../../core/rerun/accepted.ts';
import { endsRun, type FoundDifference } from '../../../core/rerun/difference.ts';
import { planLoads } from '../../../core/rerun/plan-loads.ts';
import { type PlanOptions, RerunError } from '../../../core/rerun/plan.ts';
import type { RerunResult } from '../../../core/rerun/result.ts';
import { needsSecondRun, resultOf, type RunOutcome, weigh } from '../../../core/rerun/verdict.ts';
import type { Session } from '../session.ts';
import { acceptedPathOf, readAcceptedFile, writeAcceptedFile } from './accepted-file.ts';
import { type FailureFile, FailureFiles } from './failure-files.ts';
import type { LineCounter } from './logs/line-counter.ts';
import { inputsIn, playLoads, type PlayParts, type RerunProgress } from './play-loads.ts';
import { checkProjectServer } from './check-server-owner.ts';
import { RecordedPages } from './recorded-pages.ts';

export interface RerunOptions extends PlanOptions {
  /** Writes the differences to the file of accepted ones, beside the recording. */
  accept?: boolean | undefined;
  /** Each is `file:line=expression`. The file is matched by the end of its path. */
  logs?: readonly string[] | undefined;
  onProgress?: ((progress: RerunProgress) => void) | undefined;
}

export interface RerunSource {
  readonly recording: Recording;
  /** Undefined if it came from no file. */
  readonly path: string | undefined;
}

/** Asks for the screenshots and the new recording of a rerun that fails. */
export interface FailureListener {
  readonly saveOptions: SaveOptions;
  onFiles(files: readonly FailureFile[]): Promise<void>;
}

function checkOptions(session: Session, { path }: RerunSource, { accept, network }: RerunOptions): void {
  if (session.frame !== session.frame.page().mainFrame())
    throw new RerunError("A rerun takes the whole page. Call it on the page's handle, not on a frame's.");
  if (accept && path === undefined)
    throw new RerunError('Accepted differences are kept beside the recording. Name its file.');
  if (accept && network === 'live')
    throw new RerunError(
      'Differences cannot be accepted with the live network, whose answers change and are not masked.',
    );
}

/** Runs the app on a recording, and once more if it differs, to see which differences are the same each time. */
export async function rerun(
  session: Session,
  source: RerunSource,
  options: RerunOptions,
  listener?: FailureListener,
  lines?: LineCounter,
): Promise<RerunResult> {
  checkOptions(session, source, options);
  const { recording, path } = source;
  const { secrets = {}, onProgress } = options;
  const plan = planLoads(recording, options);
  const isWatched = lines !== undefined || options.logs !== undefined;
  const watch = isWatched ? (await import('./logs/run-watch.ts')).RunWatch.of(options.logs, lines) : undefined;
  if (options.url === undefined)
    await checkProjectServer(plan.loads[0]!.plan.tape.start.url, session.frame.url(), true);
  const acceptedPath = path && acceptedPathOf(path);
  let accepted = acceptedPath ? await readAcceptedFile(acceptedPath) : [];
  const isOpen = (difference: FoundDifference): boolean => !isAcceptedBy(accepted, difference);
  const maskTexts = [...(listener?.saveOptions.maskTexts ?? []), ...Object.values(secrets)];
  const files = listener && new FailureFiles(session, { ...listener.saveOptions, maskTexts });
  const recordedPages = new RecordedPages(session.frame.page());
  const namesLoads = recording.loads.length > 1;
  const onFound: PlayParts['onFound'] = async (found) => files?.notePage(found.filter(isOpen));
  const parts: PlayParts = { session, recordedPages, secrets, accepted, namesLoads, onProgress, onFound };
  try {
    const playFirst = (): Promise<RunOutcome> => playLoads(plan, { ...parts, watch });
    const runs = [await (watch ? watch.during(session.frame.page(), playFirst) : playFirst())];
    // With the live network a second run would send the app's writes again.
    if (options.network !== 'live' && needsSecondRun(runs[0]!, accepted)) {
      files?.beginRun();
      runs.push(await playLoads(plan, { ...parts, onProgress: undefined, foundBefore: runs[0]!.differences }));
    }
    const weighed = weigh(runs);
    if (options.accept) {
      // What a part of the run did not reach stays accepted.
      const isPart = !weighed.run.isWhole || options.to !== undefined || options.load !== undefined;
      const kept = accepted.filter((it) => isPart || weighed.differences.some((own) => isAcceptedBy([it], own)));
      accepted = [...kept, ...weighed.differences.filter((it) => isOpen(it) && !endsRun(it)).map(acceptedOf)];
      await writeAcceptedFile(acceptedPath!, accepted);
    }
    const about = { accepted, acceptedPath, namesLoads, totalInputs: inputsIn(plan.loads), notes: plan.notes };
    const result = resultOf(weighed, about);
    watch?.addLogsTo(result, weighed.differences, secrets);
    if (listener && files && result.verdict !== 'same') {
      const { load, isWhole } = runs.at(-1)!;
      const loadCount = plan.loads.filter(({ number }) => number <= load).length + Number(isWhole && !!plan.endsAt);
      await listener.onFiles(
        await files.gather(weighed.differences.filter(isOpen), recording, recordedPages, loadCount),
      );
    }
    return result;
  } finally {
    await recordedPages.close();
  }
}
