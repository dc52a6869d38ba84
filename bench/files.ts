import assert from 'node:assert/strict';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openRecording } from '../core/recording/open.ts';
import { printTable, Samples } from './figures.ts';
import { turnWheel } from './gestures.ts';
import { openGrid } from './history.ts';
import { chosen, RUNS, type Stand, type Subject, WORKLOADS_APP } from './stand.ts';

interface Recorded {
  open(stand: Stand): Promise<Subject>;
  act(subject: Subject): Promise<unknown>;
}

const grid = (ticks: number): Recorded => ({
  open: (stand) => openGrid(stand, 'keeper'),
  act: ({ page }) => turnWheel(page, ticks),
});

const updates = (size: number): Recorded => ({
  async open(stand) {
    const subject = await stand.open(WORKLOADS_APP, 'preact11', 'keeper', `?views=${size}&rows=${size}`);
    await subject.run('mount');
    return subject;
  },
  act: (subject) => subject.run('updates', size),
});

/** A minute of the grid is taken as 80 ticks of the wheel. */
const RECORDINGS = {
  'grid-80': grid(80),
  'grid-800': grid(800),
  'views-1000': updates(1e3),
  'views-10000': updates(1e4),
};

/** Saving a recording with its picture, opening it, and loading it into a fresh page. */
export async function files(stand: Stand): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'strata-bench-'));
  const file = join(folder, 'bench.strata');
  const rows: string[][] = [];
  for (const name of chosen('RECORDINGS', Object.keys(RECORDINGS) as (keyof typeof RECORDINGS)[])) {
    const samples = new Samples();
    const measure = async <T>(part: string, work: () => Promise<T>): Promise<T> => {
      const start = performance.now();
      return work().finally(() => samples.add(part, performance.now() - start));
    };
    for (let run = 0; run < RUNS; run++) {
      const subject = await RECORDINGS[name].open(stand);
      await RECORDINGS[name].act(subject);
      await measure('save', () => subject.strata!.save(file));
      await subject.close();
      const bytes = await readFile(file);
      const { last, steps } = (await measure('open', () => openRecording(bytes))).history;
      samples.add('size', bytes.length);
      samples.add('steps', steps.length);
      const fresh = await RECORDINGS[name].open(stand);
      await measure('load', () => fresh.strata!.load(file));
      assert.equal(await fresh.strata!.step(), last);
      await fresh.close();
    }
    const size = `${Math.round(samples.median('size') / 1000)} kB`;
    const times = ['save', 'open', 'load'].map((part) => samples.durations(part));
    rows.push([name, samples.median('steps').toLocaleString('en'), size, ...times]);
  }
  await rm(folder, { recursive: true });
  printTable('Recordings', ['recording', 'steps', 'file', 'save', 'open', 'load'], rows);
}
