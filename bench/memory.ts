import { megabytes, printTable } from './figures.ts';
import { FRAMEWORKS, type Stand, type Subject, WORKLOADS_APP } from './stand.ts';

/** Few enough that nothing is folded away meanwhile, which would hide what they cost. */
const CHANGES = 200;

async function growth(subject: Subject, changes: number): Promise<number> {
  const before = await subject.heapBytes();
  await subject.run('rows', changes);
  return (await subject.heapBytes()) - before;
}

/** What a one-row change keeps beyond the app's own arrays, and what a full history weighs. */
export async function memory(stand: Stand): Promise<void> {
  const rows: string[][] = [];
  for (const framework of FRAMEWORKS) {
    const perChange: number[] = [];
    for (const tool of ['bare', 'strata'] as const) {
      const subject = await stand.open(WORKLOADS_APP, framework, tool);
      await subject.run('mount');
      // Both pages keep every array, so the difference between them is ours alone.
      await subject.page.evaluate(() => void (window.keepRows = []));
      await subject.run('rows', CHANGES);
      perChange.push((await growth(subject, CHANGES)) / CHANGES);
      await subject.close();
    }
    const subject = await stand.open(WORKLOADS_APP, framework, 'strata');
    await subject.run('mount');
    const full = await growth(subject, 3_000);
    await subject.close();
    rows.push([framework, `${Math.round(perChange[1]! - perChange[0]!)} B`, megabytes(full)]);
  }
  printTable('Memory', ['framework', 'one row changed', 'heap growth after 3,000 such changes'], rows);
}
