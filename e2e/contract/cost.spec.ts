import { expect, onEach, test } from './scene.ts';

const rendersAfter = async (strata, step) =>
  (await strata.events()).filter((event) => event.kind === 'render' && event.step > step);

onEach(() => {
  test('a render has its own time, without that of its children', async ({ open, context }) => {
    // The page's clock moves only when a view spends time.
    await context.addInitScript(() => {
      let time = 1;
      performance.now = () => time;
      window.spend = (milliseconds) => (time += milliseconds);
    });
    const { strata, click } = await open('Timed');
    const timesAfter = async (step) =>
      Object.fromEntries((await rendersAfter(strata, step)).map((it) => [it.view, it.duration]));
    const expected = { Timed: 4, Holder: 0, Slow: 30, SlowClass: 10 };
    expect(await timesAfter(0)).toEqual(expected);
    const start = await strata.step();
    await click('turn');
    expect(await timesAfter(start)).toEqual(expected);
  });

  test('a render is needless if its output is the same and it passed nothing new on', async ({ open }) => {
    const { strata, click } = await open('Outputs');
    await click('add');
    const renders = await rendersAfter(strata, 0);
    expect(renders.filter((it) => it.needless).map((it) => it.view)).toEqual(['Still', 'Nothing', 'Handler', 'Parity']);
    expect(renders.filter((it) => it.view === 'Tally')).toHaveLength(2);
  });
});
