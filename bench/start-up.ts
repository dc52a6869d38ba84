import assert from 'node:assert/strict';
import { printTable, Samples } from './figures.ts';
import { hasAgent, inTurns, RUNS, type Stand, TOOLS } from './stand.ts';

const TEXT = 'A page with no framework';

/** What the agent costs a page that has no app: the extension puts it into every page. */
export async function startUp(stand: Stand): Promise<void> {
  const url = await stand.serveText(`<!doctype html><html lang="en"><title>Plain</title><p>${TEXT}</p></html>`);
  const tools = TOOLS.filter((tool) => tool !== 'panel' && tool !== 'keeper');
  const samples = new Samples();
  for (let run = 0; run < RUNS * 3; run++) {
    const taken = new Map<string, number>();
    for (const tool of inTurns(tools, run)) {
      const subject = await stand.openBlank(tool);
      taken.set(`first ${tool}`, await subject.timeLoad(url, TEXT));
      taken.set(`next ${tool}`, await subject.timeLoad(`${url}next`, TEXT));
      assert.equal(await subject.page.evaluate(() => '__STRATA__' in window), hasAgent(tool));
      await subject.close();
    }
    for (const page of ['first', 'next']) {
      for (const tool of tools) {
        const bare = tool === 'bare' ? 0 : taken.get(`${page} bare`)!;
        samples.add(`${page} ${tool}`, taken.get(`${page} ${tool}`)! - bare);
      }
    }
  }
  const row = (label: string, page: string): string[] => [
    label,
    ...tools.map((it) => samples.durations(`${page} ${it}`)),
  ];
  const rows = [row('the first in its process', 'first'), row('the next', 'next')];
  printTable('Loading a page with no framework: the bare page, and what each tool adds', ['page', ...tools], rows);
}
