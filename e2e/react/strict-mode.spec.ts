import { expect, test } from '../contract/scene.ts';
import { mutations, onReact } from './scenes.ts';

onReact(() => {
  test('each write of a batch is one mutation, however often StrictMode works it out', async ({ open }) => {
    const { strata, click } = await open('strictLedger');
    for (const button of ['add', 'same', 'tally', 'tick']) await click(button);
    expect(await mutations(strata)).toEqual([
      'list: [] > ["a"]',
      'list: ["a"] > ["a","b"]',
      'sum: 0 > 1',
      'sum: 1 > 2',
      'state: {"total":0} > {"total":1}',
      'state: {"total":1} > {"total":11}',
      'seen: 0 > 1',
      'seen: 1 > 2',
      'seen: 0 > 1',
      'seen: 1 > 2',
    ]);

    const tick = (await strata.events('kind:input')).at(-1);
    const readings = await strata.events('kind:mutation view:Ticks');
    expect(readings.map(({ cause }) => cause)).toEqual([tick.id, tick.id, tick.id, tick.id]);
  });

  test('layout effects and lifecycles follow their renders, and the extra ones are labelled', async ({ open }) => {
    const { strata, click } = await open('strictLedger');
    await click('add');
    await click('add');
    const events = await strata.events();
    const runsOf = (name) => events.filter((it) => it.kind === 'effect' && it.name === name);
    const tags = (name) => runsOf(name).map(({ tag }) => tag);
    expect(tags('measure')).toEqual(['run', 'strict', 'strict', 'cleanup', 'run', 'cleanup', 'run']);
    expect(tags('componentDidMount')).toEqual(['run', 'strict']);
    expect(tags('componentWillUnmount')).toEqual(['strict', 'cleanup']);
    for (const { cause, step, view } of [...runsOf('measure'), ...runsOf('componentDidMount')]) {
      expect(events.find(({ id }) => id === cause)).toMatchObject({ kind: 'render', step, view });
    }
  });

  test('the app renders, reads, runs effects and warns exactly as it does unobserved', async ({ open, context }) => {
    const { page } = await open('strictLedger');
    const behaviourIn = async (tab) => {
      const messages = [];
      tab.on('console', (message) => messages.push(message.text().split('\n')[0]));
      await tab.goto(page.url());
      await tab.waitForFunction(() => window.log.filter((line) => line === 'steady effect').length === 2);
      for (const name of ['add', 'same', 'tally', 'tick', 'same', 'add']) {
        await tab.getByRole('button', { name }).click();
      }
      return { messages, log: await tab.evaluate(() => window.log), html: await tab.locator('#root').innerHTML() };
    };
    const bare = await behaviourIn(await context.newPage());
    expect(bare.messages.join()).toContain('unique "key"');
    expect(await behaviourIn(page)).toEqual(bare);
  });
});
