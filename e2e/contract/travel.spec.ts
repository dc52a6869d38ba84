import { expect, onEach, test } from './scene.ts';

const shown = async ({ page }) => (await page.locator('p').allTextContents()).join(' | ');

/** Ends with the note and the clock unmounted. At `withNote` the page shows `1 | tea | 2 | 2`. */
async function record(open) {
  const scene = await open('Counter');
  for (const name of ['increment', 'add', 'like', 'like']) await scene.click(name);
  const withNote = await scene.click('hour');
  await scene.click('toggle');
  await scene.click('increment');
  await scene.takeLog();
  return { ...scene, withNote };
}

onEach(() => {
  test('rewinding brings back unmounted views with their state, and runs none of the app', async ({ open }) => {
    const scene = await record(open);
    const { strata, click, takeLog } = scene;
    await strata.travel(scene.withNote);
    expect(await shown(scene)).toBe('1 | tea | 2 | 2');
    await expect(strata.view('Note')).toHaveState({ likes: 2 });

    await strata.resume();
    expect(await shown(scene)).toBe('2 | tea');
    expect(await takeLog()).toEqual([]);
    await click('increment');
    expect(await shown(scene)).toBe('3 | tea');
  });

  test('writes that land in the past leave the page still, and are there after resuming', async ({ open }) => {
    const scene = await open('Counter');
    const { strata, page, click, settle } = scene;
    const start = await settle();
    await click('increment');
    await strata.travel(start);
    await page.evaluate(() => {
      window.increment();
      window.increment();
      window.clock.setState({ hour: 9 });
    });
    await settle();
    expect(await shown(scene)).toBe('0 |  | 0 | 1');
    await strata.resume();
    expect(await shown(scene)).toBe('3 |  | 0 | 9');
  });

  test('"what if" renders the past with no effect, and resuming runs none either', async ({ open }) => {
    const scene = await record(open);
    const { strata, page, takeLog } = scene;
    await strata.travel(scene.withNote);
    await strata.view('Note').setState('likes', 50);
    expect(await shown(scene)).toBe('1 | tea | 50 | 2');
    await page.evaluate(() => window.increment());
    expect(await shown(scene)).toBe('1 | tea | 50 | 2');
    expect(await takeLog()).toEqual([]);

    await strata.resume();
    expect(await shown(scene)).toBe('3 | tea');
    expect(await takeLog()).toEqual(['measure 3', 'forget 2', 'save 3']);
    await strata.travel(scene.withNote);
    expect(await shown(scene)).toBe('1 | tea | 2 | 2');
  });

  test('a view that "what if" unmounted returns with its state, and its old setters work', async ({ open }) => {
    const scene = await open('Counter');
    const { strata, page, click, takeLog } = scene;
    const first = await click('like');
    await click('hour');
    await page.evaluate(() => void (window.oldClock = window.clock));
    await takeLog();
    await strata.travel(first);
    await strata.view('Counter').setState('isOpen', false);
    expect(await shown(scene)).toBe('0 | ');
    await page.evaluate(() => window.like());
    expect(await takeLog()).toEqual([]);

    await strata.resume();
    expect(await shown(scene)).toBe('0 |  | 2 | 2');
    const log = await takeLog();
    expect(log.slice(0, 2).toSorted()).toEqual(['clock unmounted', 'note unsubscribed']);
    expect(log.slice(2).toSorted()).toEqual(['clock mounted', 'note subscribed']);
    await page.evaluate(() => {
      window.like();
      window.oldClock.setState({ hour: 7 });
    });
    await expect.poll(() => shown(scene)).toBe('0 |  | 3 | 7');
  });

  test('a "what if" that makes a render throw leaves the present working', async ({ open }) => {
    const { strata, page, click, errors } = await open('Price');
    const first = await click('100');
    await click('101');
    await strata.travel(first);
    await strata.view('Price').setState('price', null);
    expect(await strata.notices()).toContainEqual(expect.objectContaining({ topic: 'travel' }));
    await strata.resume();
    await click('102');
    await expect(page.getByRole('button')).toHaveText('103');
    // React reports the replayed render's error to the window.
    expect(errors.splice(0).filter((message) => !message.includes('cents'))).toEqual([]);
  });

  test('"continue from here" makes the past the present, and brings the effects up to it', async ({ open }) => {
    const scene = await record(open);
    const { strata, click, takeLog } = scene;
    await strata.travel(scene.withNote);
    await strata.continueFromHere();
    expect(await shown(scene)).toBe('1 | tea | 2 | 2');
    expect((await takeLog()).toSorted()).toEqual([
      'clock mounted',
      'forget 2',
      'measure 1',
      'note subscribed',
      'save 1',
    ]);

    for (const name of ['like', 'hour', 'add', 'increment']) await click(name);
    expect(await shown(scene)).toBe('2 | tea,tea | 3 | 3');
    expect(await strata.events('kind:mutation isOpen')).toEqual([]);
    await strata.travel(scene.withNote);
    expect(await shown(scene)).toBe('1 | tea | 2 | 2');
  });

  test('a saved recording replays in a fresh page, which can go on from it', async ({ open }, { outputDir }) => {
    const { strata, withNote } = await record(open);
    await strata.save(`${outputDir}/counter.strata`);

    const fresh = await open('Counter');
    await fresh.takeLog();
    await fresh.strata.load(`${outputDir}/counter.strata`);
    expect(await shown(fresh)).toBe('2 | tea');
    expect(await fresh.strata.replay({ to: withNote, speed: Infinity })).toEqual([]);
    expect(await shown(fresh)).toBe('1 | tea | 2 | 2');
    expect(await fresh.takeLog()).toEqual([]);

    await fresh.strata.continueFromHere();
    for (const name of ['like', 'hour', 'add']) await fresh.click(name);
    expect(await shown(fresh)).toBe('1 | tea,tea | 3 | 3');
  });
});
