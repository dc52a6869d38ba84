import fc from 'fast-check';
import { expect, test } from 'vitest';
import { History } from './history.ts';
import { scripts, stepsOf } from './fixtures.ts';
import { Shared } from './packed-records.ts';
import { PackedStep } from './packed-step.ts';

function historyOf(script, isPacked) {
  const history = new History();
  const shared = new Shared();
  for (const step of stepsOf(script)) {
    history.append(step, isPacked);
    if (isPacked) history.replaceStep(step.number, (it) => new PackedStep(it, shared));
  }
  return history;
}

const partsOf = ({ number, time, views, cells, events }) => ({ number, time, views, cells, events });

test('a packed step reads exactly as it did before', () => {
  const check = (script) => {
    const [loose, packed] = [historyOf(script, false), historyOf(script, true)];
    expect(packed.steps.map(partsOf)).toEqual(loose.steps.map(partsOf));
    expect(packed.treeAt(1).views).toEqual(loose.treeAt(1).views);
    for (const event of loose.events()) expect(packed.event(event.id)).toEqual(event);
  };
  fc.assert(fc.property(scripts, check), { seed: 1, numRuns: 60 });
});

test("a packed cell still holds the app's own object", () => {
  const original = { done: false };
  expect(historyOf([[['mount', 0, original]]], true).steps[0].cells[0].after.original).toBe(original);
});

test('a request that ends after its step was packed gets its outcome', () => {
  const history = new History();
  const empty = { time: 0, views: [], cells: [], keys: [], events: [], endings: [] };
  history.append({ ...empty, number: 1, events: [{ id: 1, step: 1, kind: 'request', name: 'GET /', time: 0 }] });
  history.replaceStep(1, (step) => new PackedStep(step, new Shared()));
  history.append({ ...empty, number: 2, endings: [{ event: 1, outcome: 'failed', duration: 3 }] });
  history.replaceStep(2, (step) => new PackedStep(step, new Shared()));
  expect(history.events()).toMatchObject([{ outcome: 'failed', duration: 3 }]);
});
