import fc from 'fast-check';
import { expect, test } from 'vitest';
import { causesOf } from '../causes/cause-chain.ts';
import { History } from './history.ts';
import { unpackHistory } from '../protocol/batch-codec.ts';
import { Client } from '../client/client.ts';
import { serveRecording } from '../recording/serve.ts';
import { packHistory, scripts, stepsOf } from './fixtures.ts';
import { Shared } from './packed-records.ts';
import { PackedStep } from './packed-step.ts';

const OPTIONS = { seed: 1, numRuns: 60 };
const pack = (step) => new PackedStep(step, new Shared());

function historyOf(steps) {
  const history = new History();
  for (const step of steps) history.append(step);
  return history;
}

const withoutOriginals = ({ cells }) => new Map([...cells].map(([id, it]) => [id, { ...it, original: undefined }]));

/** All but props is the same at every step. Props are too from `thinnedTo` on, and before that never wrong. */
function expectThinned(history, whole, thinnedTo) {
  expect(history.thinnedTo).toBe(Math.max(thinnedTo, history.first));
  const numbers = Array.from({ length: history.last - history.first + 1 }, (_, i) => history.last - i);
  for (const number of [...numbers, ...numbers.toReversed()]) {
    const [tree, expected] = [history.treeAt(number), whole.treeAt(number)];
    expect(withoutOriginals(tree)).toEqual(withoutOriginals(expected));
    const mend = (it) =>
      number < thinnedTo && it.props.type === 'cut' ? { ...it, props: expected.views.get(it.id).props } : it;
    expect(new Map([...tree.views].map(([id, view]) => [id, mend(view)]))).toEqual(expected.views);
  }
}

test('thinning and folding in any order keep the state at every step, in the page and in a file', () => {
  const check = (script, moves) => {
    const [history, whole] = [historyOf(stepsOf(script)), historyOf(stepsOf(script))];
    let thinnedTo = 0;
    for (const isFold of moves) {
      if (history.thinnedTo === history.last) break;
      if (isFold) history.foldTo(history.first + 1);
      else history.thinTo((thinnedTo = history.thinnedTo + 1), pack);
    }
    expectThinned(history, whole, thinnedTo);
    expectThinned(unpackHistory(JSON.parse(JSON.stringify(packHistory(history)))), whole, thinnedTo);
  };
  fc.assert(fc.property(scripts, fc.array(fc.constantFrom(false, false, true), { maxLength: 12 }), check), OPTIONS);
});

test('a client that syncs now and then thins its copy as the page does', async () => {
  const check = async (script, turns) => {
    const history = new History();
    const client = new Client(serveRecording({ history, url: '', frameworks: [], notices: [] }), { scheduleSync() {} });
    for (const [i, step] of stepsOf(script).entries()) {
      history.append(step, true);
      if (turns[i]?.thins) history.thinTo(Math.max(0, history.last - 2), pack);
      if (turns[i]?.syncs) await client.sync();
    }
    await client.sync();
    expectThinned(client.history, historyOf(stepsOf(script)), history.thinnedTo);
    expect(client.history.steps.map((it) => it.dropped === undefined)).toEqual(
      history.steps.map((it) => it.dropped === undefined),
    );
  };
  const turns = fc.array(fc.record({ thins: fc.boolean(), syncs: fc.boolean() }), { minLength: 25, maxLength: 25 });
  await fc.assert(fc.asyncProperty(scripts, turns, check), OPTIONS);
});

test('a write keeps the effect and the render behind it, and the step counts what it lost', () => {
  const history = historyOf(
    stepsOf([
      [
        ['mount', 0, 1],
        ['mount', 0, 2],
      ],
      [['write', 0, 3]],
      [],
    ]),
  );
  history.thinTo(2);
  const [write] = history.step(2).events;
  expect([write, ...causesOf(history, write, 9)].map(({ id, kind }) => `${kind} ${id}`)).toEqual([
    'mutation 5',
    'effect 4',
    'render 3',
  ]);
  expect(history.events()).toHaveLength(3);
  expect(history.steps.map(({ dropped }) => dropped)).toEqual([2, 2, undefined]);
  expect(history.treeAt(1).descendants()[0].props).toMatchObject({
    type: 'cut',
    label: "dropped at the history's limit",
  });
});
