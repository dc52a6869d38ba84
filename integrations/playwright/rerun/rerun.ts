import type { Recording } from '../../../core/recording/format.ts';
import { type PlanOptions, prepare, RerunError } from '../../../core/rerun/plan.ts';
import type { RerunResult } from '../../../core/rerun/result.ts';
import type { Session } from '../session.ts';
import { Gate } from './gate.ts';
import { armPage, openApp, PageGoneError } from './remote-player.ts';
import { type RerunProgress, Run, type RunParts } from './run.ts';
import { devToolsOf, restoreSurroundings } from './surroundings.ts';

/** A dev server reloads the page when it finds a dependency that it has not bundled yet. */
const MAX_LOADS = 4;

export interface RerunOptions extends PlanOptions {
  onProgress?: ((progress: RerunProgress) => void) | undefined;
}

const gates = new WeakMap<Session, Gate>();

async function playUntilWhole(parts: RunParts): Promise<RerunResult> {
  const { page, plan } = parts;
  let leftAfter = -1;
  for (let loads = 1; ; loads++) {
    let run: Run | undefined;
    try {
      run = new Run(parts, await openApp(page, plan.tape.start.url));
      await run.play();
      return run.result();
    } catch (error) {
      if (!(error instanceof PageGoneError)) throw error;
      const inputs = run?.report.inputs ?? 0;
      // Starting again would send the same writes a second time.
      if (run && inputs > 0 && (plan.isLive || inputs === leftAfter || loads === MAX_LOADS)) {
        run.reportLeaving(page.url());
        return run.result();
      }
      if (loads === MAX_LOADS)
        throw new RerunError(`The page at ${plan.tape.start.url} keeps loading another: ${page.url()}.`);
      leftAfter = inputs;
    }
  }
}

/** Opens the app in the session's page, gives it the recording's inputs and responses, and compares. */
export async function rerun(session: Session, recording: Recording, options: RerunOptions): Promise<RerunResult> {
  const page = session.frame.page();
  if (session.frame !== page.mainFrame())
    throw new RerunError("A rerun takes the whole page. Call it on the page's handle, not on a frame's.");
  const plan = prepare(recording, options);
  await gates.get(session)?.remove();
  const gate = new Gate(page, plan);
  gates.set(session, gate);
  const devTools = await devToolsOf(page);
  const notes = await restoreSurroundings(page, devTools, plan.tape.start);
  await gate.install();
  const disarm = await armPage(page, { tape: plan.tape, isLive: plan.isLive });
  // With a listener, no dialog opens for a file field.
  const ignore = (): void => {};
  page.on('filechooser', ignore);
  try {
    const { secrets = {}, onProgress } = options;
    const result = await playUntilWhole({ page, session, devTools, gate, recording, plan, secrets, onProgress });
    return { ...result, notes: [...notes, ...result.notes] };
  } finally {
    page.off('filechooser', ignore);
    gate.endRun();
    await disarm().catch(ignore);
  }
}
