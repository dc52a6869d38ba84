import { expect, onEach, test } from './scene.ts';

const rendersAfter = async (strata, step) =>
  (await strata.events()).filter((event) => event.kind === 'render' && event.step > step);

onEach(() => {
  test('a render has its own time, without that of its children', async ({ open }) => {
    const { strata, page, click } = await open('Timed');
    const mounts = await rendersAfter(strata, 0);
    expect(mounts.map(({ duration }) => typeof duration)).toEqual(['number', 'number', 'number', 'number']);
    const start = await strata.step();
    const clock = () => page.evaluate(() => performance.now());
    const before = await clock();
    await click('turn');
    const elapsed = (await clock()) - before;
    const spent = await page.evaluate(() => window.spent);
    const times = Object.fromEntries((await rendersAfter(strata, start)).map((it) => [it.view, it.duration]));
    // Each figure is rounded, and the page's clock is coarse.
    expect(times.Slow).toBeGreaterThan(spent.Slow - 0.5);
    expect(times.SlowClass).toBeGreaterThan(spent.SlowClass - 0.5);
    expect(times.Timed + times.Holder + times.Slow + times.SlowClass).toBeLessThan(elapsed);
    expect(times.Holder).toBeLessThan(times.Slow + times.SlowClass);
  });

  test('a render is needless if its output is the same and it passed nothing new on', async ({ open }) => {
    const { strata, click } = await open('Outputs');
    await click('add');
    const renders = await rendersAfter(strata, 0);
    expect(renders.filter((it) => it.needless).map((it) => it.view)).toEqual(['Still', 'Nothing', 'Handler', 'Parity']);
    expect(renders.filter((it) => it.view === 'Tally')).toHaveLength(2);
  });
});
