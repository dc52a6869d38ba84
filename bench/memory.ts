import { megabytes, printTable } from './figures.ts';
import { FRAMEWORKS, type Stand, WORKLOADS_APP } from './stand.ts';

const CHANGES = 3_000;

/** What the history of one-row changes to a long array weighs. */
export async function memory(stand: Stand): Promise<void> {
  const rows: string[][] = [];
  for (const framework of FRAMEWORKS) {
    const subject = await stand.open(WORKLOADS_APP, framework, 'strata');
    await subject.run('mount');
    const before = await subject.heapBytes();
    await subject.run('rows', CHANGES);
    rows.push([framework, megabytes((await subject.heapBytes()) - before)]);
    await subject.close();
  }
  printTable('Memory', ['framework', 'heap growth after 3,000 changes of one row'], rows);
}
