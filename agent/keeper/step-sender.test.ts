import { expect, test } from 'vitest';
import { History } from '../../core/history/history.ts';
import { Keeper, KEEPER_LIMITS } from '../../core/keeper/keeper.ts';
import { KeptLoads } from '../../core/keeper/kept-loads.ts';
import { updateText } from '../../core/keeper/updates.ts';
import { NO_SECRETS } from '../../core/protocol/messages.ts';
import { StepSender } from './step-sender.ts';

/** A page that writes one cell in each step. */
function pageIn(keeper, id, secrets = NO_SECRETS) {
  const intake = keeper.open('tab');
  const url = `http://localhost/${id}`;
  const arrival = { id, document: id, frame: '', url, startedAt: 0, type: 'navigate', referrer: '', redirects: 0 };
  intake.receive(updateText({ type: 'begin', id, frame: '', url }));
  intake.receive(updateText({ type: 'part', name: 'about' }, [{ arrival, url, frameworks: [], notices: [], secrets }]));
  const history = new History();
  return {
    intake,
    sender: new StepSender(history, 0, (text) => intake.receive(text)),
    write(value) {
      const cells = [{ id: 1, after: { id: 1, owner: 0, kind: 'state', name: 'text', value } }];
      history.append({ number: history.last + 1, time: 0, views: [], cells, keys: [], events: [], endings: [] });
    },
    leave: () => intake.receive(updateText({ type: 'left', isSettled: true })),
  };
}

const read = (keeper) =>
  new KeptLoads({ ask: async (it) => keeper.answer('tab', it), whyUnseen: '' }, async () => null).read(undefined);

test('at its limit a keeper drops the oldest steps, and the rest still read whole', async () => {
  const keeper = new Keeper({ ...KEEPER_LIMITS, megabytes: 9 });
  const page = pageIn(keeper, 'a');
  for (let step = 1; step <= 60; step++) {
    page.write(`${step} `.padEnd(250_000, 'x'));
    page.sender.sendNext(step, 100);
  }
  page.leave();
  const [{ history, head }] = (await read(keeper)).earlier;
  expect(history.first).toBeGreaterThan(20);
  expect(history.last).toBe(60);
  expect(parseInt(history.treeAt(history.first).cells.get(1).value)).toBe(history.first);
  expect(head.missing).toEqual([`The steps up to ${history.first} were not kept: the keeper had reached its limit.`]);
});

test('a page that leaves with a long backlog hands over its newest steps, and says so', async () => {
  const keeper = new Keeper();
  const page = pageIn(keeper, 'a');
  page.write(1);
  page.sender.sendNext(1, 100);
  for (let step = 2; step <= 100; step++) page.write(step);
  page.sender.sendRest(19);
  page.leave();
  const [{ history, head }] = (await read(keeper)).earlier;
  expect([history.first, history.treeAt(90).cells.get(1).value, history.last]).toEqual([90, 90, 100]);
  expect(head.missing).toEqual(['The steps up to 90 were not kept: the page was too busy to hand them over.']);
});

test('a dropped load is counted, and its secrets stay to be masked in the others', async () => {
  const keeper = new Keeper({ ...KEEPER_LIMITS, loadsPerFrame: 2 });
  pageIn(keeper, 'a', { ...NO_SECRETS, passwords: ['Sunflower'] }).leave();
  for (const id of ['b', 'c']) pageIn(keeper, id).leave();
  const { earlier, secrets } = await read(keeper);
  expect(earlier.map(({ url }) => url.at(-1))).toEqual(['b', 'c']);
  expect(earlier[0].head.missing[0]).toMatch(/^1 earlier page load went for the keeper's limits/);
  expect(secrets.passwords).toEqual(['Sunflower']);
});

test('an update that cannot be read ends its load there', async () => {
  const keeper = new Keeper();
  const page = pageIn(keeper, 'a');
  page.write(1);
  page.sender.sendNext(1, 100);
  page.intake.receive('nonsense');
  page.leave();
  const [{ history, head }] = (await read(keeper)).earlier;
  expect(history.last).toBe(1);
  expect(head.missing[0]).toContain('after step 1 may be missing');
});
