import assert from 'node:assert/strict';
import { Comparison } from './comparison.ts';
import { printTable } from './figures.ts';
import { timeInTurns } from './in-turns.ts';
import { surveyHistory } from './page-commands.ts';
import {
  FRAMEWORKS,
  hasAgent,
  inTurns,
  RUNS,
  type Stand,
  type Subject,
  type Tool,
  TOOLS,
  WORKLOADS_APP,
} from './stand.ts';

const WORKLOADS = ['mount', 'context', 'updates', 'rows', 'unmount'];

/** A machine's speed drifts, so each tool is set against the bare page's time from the moment before or after. */
async function runWorkloads(subjects: Map<Tool, Subject>, comparison: Comparison): Promise<void> {
  for (const workload of WORKLOADS) {
    for (const subject of workload === 'unmount' ? subjects.values() : []) {
      assert.deepEqual(await subject.run('outcome'), { views: 10_000, dark: 10_000, counted: 500, sold: 200 });
    }
    comparison.add(workload, await timeInTurns([...subjects.values()], 1, (subject) => subject.run(workload)));
    if (workload === 'mount') await subjects.get('panel')?.panel?.row('App').waitFor();
  }
  for (const subject of subjects.values()) {
    assert.equal(await subject.page.locator('p').count(), 0);
    if (hasAgent(subject.tool)) assert.equal((await surveyHistory(subject.page)).mutations, 1 + 500 + 200);
    await subject.checkRecorded();
  }
}

/** What recording costs the page, against the bare page and against React DevTools. */
export async function recording(stand: Stand): Promise<void> {
  for (const framework of FRAMEWORKS) {
    const tools = TOOLS.filter((tool) => tool !== 'react-devtools' || framework === 'react19');
    const comparison = new Comparison(tools);
    for (let run = 0; run < RUNS; run++) {
      const subjects = new Map<Tool, Subject>();
      for (const tool of inTurns(tools, run)) subjects.set(tool, await stand.open(WORKLOADS_APP, framework, tool));
      await runWorkloads(subjects, comparison);
      for (const subject of subjects.values()) await subject.close();
    }
    const rows = WORKLOADS.map((workload) => [workload, ...comparison.cells(workload)]);
    rows.push(['geometric mean', ...comparison.meanCells(WORKLOADS)]);
    printTable(`Recording on ${framework}`, ['workload', ...comparison.head], rows);
  }
}
