import assert from 'node:assert/strict';
import { milliseconds, printTable, Samples } from './figures.ts';
import { inTurns, RUNS, type Stand, type Tool } from './stand.ts';

const TEXT = 'A page with no framework';

/** What the agent costs a page that has no app: the extension puts it into every page. */
export async function startUp(stand: Stand): Promise<void> {
  const url = await stand.serveText(`<!doctype html><html lang="en"><title>Plain</title><p>${TEXT}</p></html>`);
  const samples = new Samples();
  for (let run = 0; run < RUNS * 3; run++) {
    const taken = new Map<string, number>();
    for (const tool of inTurns<Tool>(['bare', 'strata'], run)) {
      const subject = await stand.openBlank(tool);
      taken.set(`first ${tool}`, await subject.timeLoad(url, TEXT));
      taken.set(`next ${tool}`, await subject.timeLoad(`${url}next`, TEXT));
      assert.equal(await subject.page.evaluate(() => '__STRATA__' in window), tool === 'strata');
      await subject.close();
    }
    for (const page of ['first', 'next']) {
      samples.add(`${page} bare`, taken.get(`${page} bare`)!);
      samples.add(page, taken.get(`${page} strata`)! - taken.get(`${page} bare`)!);
    }
  }
  const row = (label: string, page: string): string[] => [
    label,
    milliseconds(samples.median(`${page} bare`)),
    samples.durations(page),
  ];
  const rows = [row('the first in its process', 'first'), row('the next', 'next')];
  printTable('Loading a page with no framework', ['page', 'bare', 'the agent adds'], rows);
}
