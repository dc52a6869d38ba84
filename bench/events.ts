import assert from 'node:assert/strict';
import { printTable, Samples } from './figures.ts';
import { RUNS, type Stand, WORKLOADS_APP } from './stand.ts';

const CHANGES = 300;

/** `strata.events()` where each event holds a long array. */
export async function events(stand: Stand): Promise<void> {
  const samples = new Samples();
  const readers = { 'none of them': 0, 'one of them': 1, 'all of them': CHANGES };
  for (let run = 0; run < RUNS; run++) {
    const subject = await stand.open(WORKLOADS_APP, 'preact11', 'keeper', '?views=100');
    await subject.run('mount');
    await subject.strata!.step();
    await subject.run('rows', CHANGES);
    const start = performance.now();
    const mutations = await subject.strata!.events('kind:mutation');
    assert.equal(mutations.length, CHANGES);
    for (const [name, count] of Object.entries(readers)) {
      for (const { after } of mutations.slice(0, count)) assert.equal((after as unknown[]).length, 10_000);
      samples.add(name, performance.now() - start);
    }
    await subject.close();
  }
  const rows = Object.keys(readers).map((name) => [name, samples.durations(name)]);
  printTable(`events() with ${CHANGES} changes to a 10,000-row array`, ['arrays read', 'time'], rows);
}
