import type { Request } from '@playwright/test';
import { type Departure, isDeparture, type LoadPlan } from '../../../core/rerun/plan-loads.ts';
import { RerunError } from '../../../core/rerun/plan.ts';
import { fitsMasked } from '../../../core/value/mask.ts';
import { openLoad } from './open-load.ts';
import { armPage, PageGoneError, playerOf } from './remote-player.ts';
import { type LoadOutcome, Run, type RunParts } from './page-load-run.ts';

/** A dev server reloads the page when it finds a dependency that it has not bundled yet. */
const MAX_TRIES = 4;
const SESSION_NOTE =
  "The server may want a session that began with a form or a sign-on. With network: 'live', or --network live, forms are sent.";

export interface LoadParts extends RunParts {
  readonly isFirst: boolean;
  readonly isLast: boolean;
  readonly clockShift: number | undefined;
}

export interface LoadResult extends LoadOutcome {
  /** The page got as far as the recorded one, so the next load can follow. */
  readonly isWhole: boolean;
}

function departureText({ method, url }: Pick<Departure, 'method' | 'url'>): string {
  return `it ${method === 'GET' ? 'loaded' : `sent a ${method} to`} ${url ?? 'another page'}`;
}

/** Where the app has to leave, any way out is held back and then checked. Only a dev server's reload passes. */
function isHeld(request: Request, departure: Departure, pageUrl: string): boolean {
  const isReload = request.method() === 'GET' && request.url() === pageUrl.replace(/#.*/s, '');
  return isDeparture(departure, request.method(), request.url()) || (departure.isRequired && !isReload);
}

/** False if the run cannot go on. */
async function play(run: Run, { page, filter, isFirst }: LoadParts, load: LoadPlan): Promise<boolean> {
  const { departure, plan } = load;
  const { url } = plan.tape.start;
  if (!isFirst && !fitsMasked(new URL(url).pathname, new URL(filter.opened ?? url).pathname)) {
    run.reportPage(
      `it loaded ${url}`,
      `the server sent it on to ${filter.opened}`,
      page.url(),
      plan.isLive ? undefined : SESSION_NOTE,
    );
    return false;
  }
  if (!(await run.play())) return false;
  if (!departure?.isRequired) return true;
  await run.waitFor(() => filter.held !== undefined);
  const now = filter.held && { method: filter.held.method(), url: filter.held.url() };
  if (now && isDeparture(departure, now.method, now.url)) return true;
  run.reportPage(departureText(departure), now ? departureText(now) : 'it stayed', now?.url ?? page.url());
  return false;
}

/** Opens one page load and plays it. Unless it is the last, its timers are still held afterwards. */
export async function runLoad(parts: LoadParts, load: LoadPlan): Promise<LoadResult> {
  const { page, filter, isFirst, isLast, clockShift } = parts;
  const { plan, departure } = load;
  const { tape, isLive } = plan;
  let leftAfter = -1;
  for (let tries = 1; ; tries++) {
    let run: Run | undefined;
    // The try before has written to the storage.
    const disarm = await armPage(page, { tape, isLive, clockShift, carried: tries === 1 ? plan.carried : undefined });
    filter.holds = (request: Request): boolean =>
      !!departure && (run?.cue ?? -1) >= departure.fromCue && isHeld(request, departure, page.url());
    try {
      if (isFirst && page.url() !== 'about:blank') await page.goto('about:blank');
      parts.watch?.beginLoad(load);
      await openLoad(page, filter, tape.start.url, tries === 1 ? load.openBy : 'reload');
      run = new Run(parts, load, await playerOf(page, tape.start.url));
      // The session finds out only by asking that the document it was connected to has gone.
      await parts.session.attempt(() => {}, false);
      const isWhole = await play(run, parts, load);
      if (isLast || !isWhole) await run.finish();
      return { ...run.outcome(), isWhole };
    } catch (error) {
      if (!(error instanceof PageGoneError)) throw error;
      // What a service worker answers never reaches the request filter.
      if (run && departure?.isRequired && run.cue >= departure.fromCue && isDeparture(departure, 'GET', page.url()))
        return { ...run.outcome(), isWhole: true };
      const inputs = run?.inputs.count ?? 0;
      // Starting again would send the same writes a second time.
      const isFinal = tries === MAX_TRIES || (inputs > 0 && (isLive || inputs === leftAfter));
      if (run && isFinal && (inputs > 0 || !isFirst || departure)) {
        run.reportPage('it stayed', `it loaded ${page.url()}`, page.url());
        return { ...run.outcome(), isWhole: false };
      }
      if (isFinal) throw new RerunError(`The page at ${tape.start.url} keeps loading another: ${page.url()}.`);
      leftAfter = inputs;
    } finally {
      await disarm().catch(() => {});
    }
  }
}
