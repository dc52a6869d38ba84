import { Comparison } from './comparison.ts';
import { median, printTable, Samples } from './figures.ts';
import { REAL_APPS, type RealApp } from './gestures.ts';
import { giveInTurns, timeInTurns } from './in-turns.ts';
import { timesToPaint } from './paint.ts';
import { chosen, inTurns, RUNS, type Stand, type Subject, type Tool, TOOLS } from './stand.ts';

/** A tick of the wheel is drawn by the compositor, without waiting for the page. */
const waitsForPage = (app: RealApp): boolean => app.gesture !== 'scroll';

async function openAll(stand: Stand, app: RealApp, run: number) {
  const url = await stand.serve(app.entry, 'react19');
  const subjects: Subject[] = [];
  const loading = new Map<Tool, number>();
  for (const tool of inTurns(TOOLS, run)) {
    const subject = await stand.openBlank(tool);
    loading.set(tool, await subject.timeLoad(url, app.ready));
    if (tool === 'panel') await subject.openPanel();
    subjects.push(subject);
  }
  for (const { page } of subjects) await app.prepare(page);
  return { subjects, loading };
}

/** What recording costs apps made of npm libraries: loading the page, one gesture, and the wait for each frame. */
export async function apps(stand: Stand): Promise<void> {
  const names = chosen('APPS', Object.keys(REAL_APPS));
  const gestures = new Comparison(TOOLS);
  const loads = new Comparison(TOOLS.filter((tool) => tool !== 'panel'));
  const paints = new Samples();
  for (let run = 0; run < RUNS; run++) {
    for (const name of names) {
      const app = REAL_APPS[name]!;
      const { subjects, loading } = await openAll(stand, app, run);
      loads.add(name, loading);
      gestures.add(name, await timeInTurns(subjects, app.inputs, ({ page }, i) => app.give(page, i)));
      // Further inputs, since tracing has a cost of its own.
      const traced = waitsForPage(app) ? Math.floor(app.inputs / 3) : 0;
      if (traced > 0) {
        const give = ({ page }: Subject, i: number) => app.give(page, app.inputs + i);
        const times = await timesToPaint(stand.browser, subjects, () => giveInTurns(subjects, traced, give));
        const bare = median(times.get('bare')!);
        for (const [tool, all] of times) paints.add(`${name} ${tool}`, median(all) - (tool === 'bare' ? 0 : bare));
      }
      for (const subject of subjects) {
        await app.check(subject.page, app.inputs + traced);
        await subject.checkRecorded();
        await subject.close();
      }
    }
  }
  const rows = (comparison: Comparison, label: (name: string) => string): string[][] => [
    ...names.map((name) => [label(name), ...comparison.cells(name)]),
    ['geometric mean', ...comparison.meanCells(names)],
  ];
  const withGesture = (name: string): string => `${name}, ${REAL_APPS[name]!.gesture}`;
  printTable('A gesture in real apps', ['app', ...gestures.head], rows(gestures, withGesture));
  printTable(
    'From a key or a move to its frame: the bare page, and what each tool adds',
    ['app', ...TOOLS],
    names
      .filter((name) => waitsForPage(REAL_APPS[name]!))
      .map((name) => [withGesture(name), ...TOOLS.map((tool) => paints.durations(`${name} ${tool}`))]),
  );
  printTable('Loading real apps', ['app', ...loads.head], rows(loads, String));
}
