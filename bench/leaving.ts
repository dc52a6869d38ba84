import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import { printTable, Samples } from './figures.ts';
import { turnWheel } from './gestures.ts';
import { openGrid } from './history.ts';
import { surveyHistory } from './page-commands.ts';
import { RUNS, type Stand, type Subject } from './stand.ts';

const TICKS = Number(process.env.LEAVING_TICKS ?? 800);
/** The bare page holds nothing of its past, so it need not scroll as long. */
const BARE_TICKS = 40;
/** Longer than the agent waits before it takes the page for idle. */
const IDLE_MS = 2_000;
const NEXT_PAGE = '<script>window.arrivedAt = Date.now()</script>';

/** From the page's call to the first script of the next one, in milliseconds. */
async function timeLeaving({ page }: Subject, url: string): Promise<number> {
  const go = (to: string): unknown => setTimeout(() => location.assign(`${to}#${Date.now()}`));
  await Promise.all([page.waitForEvent('load'), page.evaluate(go, url)]);
  return page.evaluate(() => window.arrivedAt - Number(location.hash.slice(1)));
}

/** How long a tab takes to leave a grid that has been scrolled, with Playwright's keeper. */
export async function leaving(stand: Stand): Promise<void> {
  const url = await stand.serveText(NEXT_PAGE);
  const rows: string[][] = [];
  for (const way of ['bare', 'after a pause', 'in mid-scroll']) {
    const samples = new Samples();
    let steps = '';
    for (let run = 0; run < RUNS; run++) {
      const subject = await openGrid(stand, way === 'bare' ? 'bare' : 'keeper');
      await turnWheel(subject.page, way === 'bare' ? BARE_TICKS : TICKS);
      // `time` goes on until the page has gone quiet, and so has sent all.
      if (way === 'after a pause') await subject.time(() => pause(IDLE_MS));
      const made = way === 'after a pause' ? (await surveyHistory(subject.page)).last : 0;
      samples.add('leave', await timeLeaving(subject, url));
      const kept = (await subject.strata?.loads())?.at(-1);
      if (subject.strata) {
        const [{ step: first }] = await kept!.events('kind:input');
        assert.ok((await kept!.step()) >= made);
        steps = `${first} to ${await kept!.step()}`;
      }
      await subject.close();
    }
    rows.push([way, samples.durations('leave'), steps]);
  }
  printTable(`Leaving a grid after ${TICKS} wheel ticks`, ['page', 'leaving', 'steps kept'], rows);
}
