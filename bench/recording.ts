import assert from 'node:assert/strict';
import type { Framework } from '../e2e/harness/bundle.ts';
import { geometricMean, milliseconds, printTable, Samples, times } from './figures.ts';
import { countMutations } from './page-commands.ts';
import { FRAMEWORKS, RUNS, type Stand, type Subject, type Tool, WORKLOADS_APP } from './stand.ts';

const WORKLOADS = ['mount', 'context', 'updates', 'rows', 'unmount'];
const TYPING = 'typing in MUI';
const TYPED = 'The quick brown fox jumps over the lazy dog, twice over.';

type Subjects = Map<Tool, Subject>;

function toolsFor(framework: Framework): Tool[] {
  const tools: Tool[] =
    framework === 'react19' ? ['bare', 'strata', 'panel', 'react-devtools'] : ['bare', 'strata', 'panel'];
  return tools.filter((tool) => tool === 'bare' || (process.env.TOOLS ?? tool).split(',').includes(tool));
}

/** A machine's speed drifts, so each tool is set against the bare page's time from the moment before or after. */
async function compare(
  name: string,
  subjects: Subjects,
  samples: Samples,
  work: (subject: Subject) => Promise<unknown>,
): Promise<void> {
  const taken = new Map<Tool, number>();
  for (const [tool, subject] of subjects) taken.set(tool, await subject.time(() => work(subject)));
  samples.add(name, taken.get('bare')!);
  for (const [tool, time] of taken) samples.add(`${name} ${tool}`, time / taken.get('bare')!);
}

async function runWorkloads(subjects: Subjects, samples: Samples): Promise<void> {
  for (const workload of WORKLOADS) {
    for (const subject of workload === 'unmount' ? subjects.values() : []) {
      assert.deepEqual(await subject.run('outcome'), { views: 10_000, dark: 10_000, counted: 500, sold: 200 });
    }
    await compare(workload, subjects, samples, (subject) => subject.run(workload));
    if (workload === 'mount') await subjects.get('panel')?.panel?.row('App').waitFor();
  }
  for (const [tool, { page, strata }] of subjects) {
    assert.equal(await page.locator('p').count(), 0);
    if (strata) assert.equal(await countMutations(page), 1 + 500 + 200);
    if (tool === 'react-devtools') assert.ok((await page.evaluate(() => window.treeOperations)) >= 2);
  }
}

async function typeInMui(subjects: Subjects, samples: Samples): Promise<void> {
  const fieldOf = ({ page }: Subject) => page.getByRole('combobox', { name: 'City' });
  for (const subject of subjects.values()) await fieldOf(subject).click();
  await compare(TYPING, subjects, samples, (subject) => fieldOf(subject).pressSequentially(TYPED));
  for (const subject of subjects.values()) {
    assert.equal(await fieldOf(subject).inputValue(), TYPED);
    if (subject.strata) assert.ok((await subject.strata.events('kind:mutation')).some(({ after }) => after === TYPED));
  }
}

/** What recording costs the page, against the bare page and against React DevTools. */
export async function recording(stand: Stand): Promise<void> {
  for (const framework of FRAMEWORKS) {
    const samples = new Samples();
    const tools = toolsFor(framework);
    const apps = new Map([[WORKLOADS_APP, runWorkloads]]);
    if (framework === 'react19') apps.set('e2e/real/fidelity/apps/mui.tsx', typeInMui);
    for (let run = 0; run < RUNS; run++) {
      for (const [app, measure] of apps) {
        const subjects: Subjects = new Map();
        for (const tool of run % 2 ? tools.toReversed() : tools) {
          subjects.set(tool, await stand.open(app, framework, tool));
        }
        await measure(subjects, samples);
        for (const subject of subjects.values()) await subject.close();
      }
    }
    const others = tools.slice(1);
    const ratio = (workload: string, tool: Tool): number => samples.median(`${workload} ${tool}`);
    const row = (workload: string): string[] => [
      workload,
      milliseconds(samples.median(workload)),
      ...others.map((tool) => times(ratio(workload, tool))),
    ];
    const mean = others.map((tool) => times(geometricMean(WORKLOADS.map((workload) => ratio(workload, tool)))));
    const rows = [...WORKLOADS.map(row), ['geometric mean', '', ...mean]];
    if (apps.size > 1) rows.push(row(TYPING));
    printTable(`Recording on ${framework}`, ['workload', ...tools], rows);
  }
}
