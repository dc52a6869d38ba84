import assert from 'node:assert/strict';
import { megabytes, milliseconds, printTable, times } from './figures.ts';
import { chosen, FRAMEWORKS, type Stand } from './stand.ts';
import type { Framework } from '../e2e/harness/bundle.ts';

const APP = 'e2e/travel/apps/heavy.tsx';
const WRITES: Record<string, number> = { frame: 40, 'image data': 20 };
const USUAL_WRITES = 300;

async function measure(stand: Stand, framework: Framework, tool: 'bare' | 'strata', kind: string, writes: number) {
  const subject = await stand.open(APP, framework, tool);
  const { page } = subject;
  await page.locator('output').waitFor();
  const before = await subject.heapBytes();
  const time = await subject.time(() =>
    page.evaluate(([name, count]) => window.writeEach(name, count), [kind, writes]),
  );
  assert.ok(Number(await page.locator('output').textContent()) >= writes - 1);
  const growth = (await subject.heapBytes()) - before;
  await subject.close();
  return { time, growth };
}

/** State that keeps more alive than it shows, at two sizes: the heap must level off, and a write must cost the same. */
export async function heavyState(stand: Stand): Promise<void> {
  for (const framework of FRAMEWORKS) {
    const sample = await stand.open(APP, framework, 'bare');
    const kinds = chosen<string>('KINDS', await sample.page.evaluate(() => window.kinds));
    await sample.close();
    const rows: string[][] = [];
    for (const kind of kinds) {
      const writes = WRITES[kind] ?? USUAL_WRITES;
      const bare = await measure(stand, framework, 'bare', kind, writes);
      const small = await measure(stand, framework, 'strata', kind, writes);
      const large = await measure(stand, framework, 'strata', kind, 10 * writes);
      const costs = [bare.time, small.time, large.time / 10].map((time) => milliseconds(time / writes));
      rows.push([kind, String(writes), ...costs, times(small.time / bare.time), megabytes(large.growth)]);
    }
    const head = ['state', 'writes', 'bare write', 'recorded', 'at 10 times', 'ratio', 'heap at 10 times'];
    printTable(`Heavy state, ${framework}`, head, rows);
  }
}
