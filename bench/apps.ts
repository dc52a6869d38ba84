import { Comparison } from './comparison.ts';
import { printTable } from './figures.ts';
import { REAL_APPS } from './gestures.ts';
import { chosen, inTurns, RUNS, type Stand, type Tool, TOOLS } from './stand.ts';

/** What recording costs apps made of npm libraries: loading the page, and one gesture. */
export async function apps(stand: Stand): Promise<void> {
  const names = chosen('APPS', Object.keys(REAL_APPS));
  const gestures = new Comparison(TOOLS);
  const loads = new Comparison(TOOLS.filter((tool) => tool !== 'panel'));
  for (let run = 0; run < RUNS; run++) {
    for (const name of names) {
      const app = REAL_APPS[name]!;
      const [loading, acting] = [new Map<Tool, number>(), new Map<Tool, number>()];
      for (const tool of inTurns(TOOLS, run)) {
        const subject = await stand.openBlank(tool);
        const { page } = subject;
        const url = await stand.serve(app.entry, 'react19');
        loading.set(tool, await subject.timeLoad(url, app.ready));
        if (tool === 'panel') await subject.openPanel();
        await app.prepare(page);
        acting.set(tool, await subject.time(() => app.perform(page)));
        await app.check(page);
        await subject.checkRecorded();
        await subject.close();
      }
      loads.add(name, loading);
      gestures.add(name, acting);
    }
  }
  const rows = (comparison: Comparison, label: (name: string) => string): string[][] => [
    ...names.map((name) => [label(name), ...comparison.cells(name)]),
    ['geometric mean', ...comparison.meanCells(names)],
  ];
  const withGesture = (name: string): string => `${name}, ${REAL_APPS[name]!.gesture}`;
  printTable('A gesture in real apps', ['app', ...gestures.head], rows(gestures, withGesture));
  printTable('Loading real apps', ['app', ...loads.head], rows(loads, String));
}
