import assert from 'node:assert/strict';
import type { Framework } from '../e2e/harness/bundle.ts';
import { geometricMean, milliseconds, printTable, Samples, times } from './figures.ts';
import { FRAMEWORKS, RUNS, type Stand, type Subject, type Tool, WORKLOADS_APP } from './stand.ts';

const WORKLOADS = ['mount', 'context', 'updates', 'rows', 'unmount'];
const TYPED = 'The quick brown fox jumps over the lazy dog, twice over.';

function toolsFor(framework: Framework): Tool[] {
  const tools: Tool[] =
    framework === 'react19' ? ['bare', 'strata', 'panel', 'react-devtools'] : ['bare', 'strata', 'panel'];
  return tools.filter((tool) => tool === 'bare' || (process.env.TOOLS ?? tool).split(',').includes(tool));
}

async function runWorkloads(subject: Subject, tool: Tool, samples: Samples): Promise<void> {
  for (const workload of WORKLOADS) {
    if (workload === 'unmount') {
      assert.deepEqual(await subject.run('outcome'), { views: 10_000, dark: 10_000, counted: 500, sold: 200 });
    }
    samples.add(`${workload} ${tool}`, await subject.time(() => subject.run(workload)));
    if (workload === 'mount') await subject.panel?.row('App').waitFor();
  }
  assert.equal(await subject.page.locator('p').count(), 0);
  if (subject.strata) assert.equal((await subject.strata.events('kind:mutation')).length, 1 + 500 + 200);
  if (tool === 'react-devtools') assert.ok((await subject.page.evaluate(() => window.treeOperations)) >= 2);
}

async function typeInMui(subject: Subject, tool: Tool, samples: Samples): Promise<void> {
  const field = subject.page.getByRole('combobox', { name: 'City' });
  await field.click();
  samples.add(`typing in MUI ${tool}`, await subject.time(() => field.pressSequentially(TYPED)));
  assert.equal(await field.inputValue(), TYPED);
  if (subject.strata) assert.ok((await subject.strata.events('kind:mutation')).some(({ after }) => after === TYPED));
}

/** What recording costs the page, against the bare page and against React DevTools. */
export async function recording(stand: Stand): Promise<void> {
  for (const framework of FRAMEWORKS) {
    const samples = new Samples();
    const tools = toolsFor(framework);
    const apps = new Map([[WORKLOADS_APP, runWorkloads]]);
    if (framework === 'react19') apps.set('e2e/fidelity/apps/mui.tsx', typeInMui);
    for (let run = 0; run < RUNS; run++) {
      for (const [app, measure] of apps) {
        for (const tool of tools) {
          const subject = await stand.open(app, framework, tool);
          await measure(subject, tool, samples);
          await subject.close();
        }
      }
    }
    const others = tools.slice(1);
    const ratio = (workload: string, tool: Tool): number =>
      samples.median(`${workload} ${tool}`) / samples.median(`${workload} bare`);
    const row = (workload: string): string[] => [
      workload,
      milliseconds(samples.median(`${workload} bare`)),
      ...others.map((tool) => times(ratio(workload, tool))),
    ];
    const mean = others.map((tool) => times(geometricMean(WORKLOADS.map((workload) => ratio(workload, tool)))));
    const rows = [...WORKLOADS.map(row), ['geometric mean', '', ...mean]];
    if (apps.size > 1) rows.push(row('typing in MUI'));
    printTable(`Recording on ${framework}`, ['workload', ...tools], rows);
  }
}
