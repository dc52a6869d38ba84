import assert from 'node:assert/strict';
import { milliseconds, printTable, Samples, times } from './figures.ts';
import { sendInPage } from './page-commands.ts';
import { FRAMEWORKS, RUNS, type Stand, WORKLOADS_APP } from './stand.ts';

const REPEATS = 1_000;

/** Whether one update and one small jump cost more in a larger app. */
export async function scaling(stand: Stand): Promise<void> {
  const rows: string[][] = [];
  for (const framework of FRAMEWORKS) {
    const samples = new Samples();
    for (const views of [10_000, 100_000]) {
      const bare = await stand.open(WORKLOADS_APP, framework, 'bare', `?views=${views}`);
      const recorded = await stand.open(WORKLOADS_APP, framework, 'keeper', `?views=${views}`);
      for (const subject of [bare, recorded]) {
        await subject.run('mount');
        await subject.run('updates', REPEATS);
      }
      for (let run = 0; run < RUNS; run++) {
        const alone = await bare.time(() => bare.run('updates', REPEATS));
        samples.add(
          `update ${views}`,
          ((await recorded.time(() => recorded.run('updates', REPEATS))) - alone) / REPEATS,
        );
      }
      const last = await recorded.strata!.step();
      const counted = async (): Promise<number> => (await recorded.run('outcome')).counted;
      const jumps = Array.from({ length: REPEATS }, (_, i) => ({ type: 'travel' as const, step: last - 1 - (i % 2) }));
      await sendInPage(recorded.page, jumps);
      for (let run = 0; run < RUNS; run++) {
        samples.add(`jump ${views}`, (await recorded.time(() => sendInPage(recorded.page, jumps))) / REPEATS);
      }
      assert.equal(await counted(), (RUNS + 1) * REPEATS - 2);
      await Promise.all([bare.close(), recorded.close()]);
    }
    for (const work of ['update', 'jump']) {
      const [small, large] = [samples.median(`${work} 10000`), samples.median(`${work} 100000`)];
      rows.push([`one ${work}, ${framework}`, milliseconds(small), milliseconds(large), times(large / small)]);
    }
  }
  printTable("Strata's share as the app grows", ['work', '10,000 views', '100,000 views', 'growth'], rows);
}

/** A jump across the whole history, against the framework rendering the same change in one commit. */
export async function longJump(stand: Stand): Promise<void> {
  const STEPS = 10_000;
  const rows: string[][] = [];
  for (const framework of FRAMEWORKS) {
    const samples = new Samples();
    for (let run = 0; run < RUNS; run++) {
      const bare = await stand.open(WORKLOADS_APP, framework, 'bare');
      await bare.run('mount');
      samples.add('bare', await bare.time(() => bare.run('updatesAtOnce', STEPS)));
      assert.equal((await bare.run('outcome')).counted, STEPS);
      await bare.close();

      const recorded = await stand.open(WORKLOADS_APP, framework, 'keeper');
      await recorded.run('mount');
      await recorded.run('updates', STEPS);
      const step = (await recorded.strata!.step()) - STEPS;
      samples.add('jump', await recorded.time(() => sendInPage(recorded.page, [{ type: 'travel', step }])));
      assert.equal((await recorded.run('outcome')).counted, 0);
      await recorded.close();
    }
    const [bare, jump] = [samples.median('bare'), samples.median('jump')];
    rows.push([framework, milliseconds(bare), milliseconds(jump), times(jump / bare)]);
  }
  printTable('A jump across 10,000 steps', ['framework', 'bare render', 'jump', 'ratio'], rows);
}
