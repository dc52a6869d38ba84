import assert from 'node:assert/strict';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { openRecording } from '../core/recording/open.ts';
import { megabytes, milliseconds, printTable, Samples } from './figures.ts';
import { RUNS, type Stand, WORKLOADS_APP } from './stand.ts';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** The time that `work` takes, and the most that the heap was seen to have grown between its turns. */
async function measure(samples: Samples, name: string, work: () => Promise<unknown>): Promise<void> {
  collectGarbage();
  const heap = (): number => getHeapStatistics().used_heap_size;
  const [base, start] = [heap(), performance.now()];
  let peak = base;
  const watcher = setInterval(() => (peak = Math.max(peak, heap())));
  await work();
  samples.add(`${name} time`, performance.now() - start);
  samples.add(`${name} heap`, Math.max(peak, heap()) - base);
  clearInterval(watcher);
}

/** Saving and opening a recording, and one ten times as large. */
export async function files(stand: Stand): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'strata-bench-'));
  const file = join(folder, 'bench.strata');
  const rows: string[][] = [];
  for (const size of [1_000, 10_000]) {
    const samples = new Samples();
    for (let run = 0; run < RUNS; run++) {
      const subject = await stand.open(WORKLOADS_APP, 'preact11', 'strata', `?views=${size}&rows=${size}`);
      await subject.run('mount');
      await subject.run('updates', size);
      await measure(samples, 'save', () => subject.strata!.save(file));
      await subject.close();
      const bytes = await readFile(file);
      samples.add('size', bytes.length);
      await measure(samples, 'open', async () => assert.ok((await openRecording(bytes)).history.steps.length >= size));
    }
    const figures = ['save', 'open'].flatMap((it) => [
      milliseconds(samples.median(`${it} time`)),
      megabytes(samples.median(`${it} heap`)),
    ]);
    rows.push([size.toLocaleString('en'), `${Math.round(samples.median('size') / 1000)} kB`, ...figures]);
  }
  await rm(folder, { recursive: true });
  printTable('Recordings', ['views, rows and steps', 'file', 'save', 'its heap', 'open', 'its heap'], rows);
}
