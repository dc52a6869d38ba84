import assert from 'node:assert/strict';
import { megabytes, printTable } from './figures.ts';
import { FRAMEWORKS, type Stand, WORKLOADS_APP } from './stand.ts';

const MINUTES = Number(process.env.MINUTES ?? 10);

/** Sixty writes a second with the panel open: the heap must level off once the history is full. */
export async function soak(stand: Stand): Promise<void> {
  const subjects = await Promise.all(FRAMEWORKS.map((it) => stand.open(WORKLOADS_APP, it, 'panel', '?views=1000')));
  for (const subject of subjects) {
    await subject.run('mount');
    await subject.page.evaluate(() => {
      const start = performance.now();
      let writes = 0;
      setInterval(() => {
        for (; writes < ((performance.now() - start) * 60) / 1000; writes++) void window.workloads.updates(1);
      }, 16);
    });
  }
  const rows: string[][] = [];
  for (let minute = 1; minute <= MINUTES; minute++) {
    await new Promise((resolve) => setTimeout(resolve, 60_000));
    const row = [String(minute)];
    for (const subject of subjects) {
      const panel = await subject.page.context().newCDPSession(subject.panel!.page);
      await panel.send('HeapProfiler.collectGarbage');
      row.push(megabytes(await subject.heapBytes()), megabytes((await panel.send('Runtime.getHeapUsage')).usedSize));
    }
    rows.push(row);
  }
  for (const subject of subjects) {
    assert.ok((await subject.run('outcome')).counted >= MINUTES * 3_600);
    await subject.close();
  }
  printTable('Heap under 60 writes a second', ['minute', ...FRAMEWORKS.flatMap((it) => [it, 'its panel'])], rows);
}
