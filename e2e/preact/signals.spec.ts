import { checkRandomTravel } from '../contract/random-travel.ts';
import { expect, lines, onEach, test } from '../contract/scene.ts';

test.use({ app: 'e2e/preact/apps/signals.tsx' });

const shown = async ({ page }) => (await page.locator('p').allTextContents()).join(' | ');

/** Adds two, as a timer would, and gives what the app then reads. */
const addTwo = ({ page }) =>
  page.evaluate(() => {
    window.count.value++;
    window.count.value++;
    return [window.count.value, window.double.value];
  });

onEach(() => {
  test('a view lists the signals that it owns, reads and binds, and bindings are no views', async ({ open }) => {
    const { strata, click } = await open('');
    for (const name of ['increment', 'step']) await click(name);
    expect(await strata.tree()).toBe(lines('App  Scheme="dark"', '  Bound', '  Reader', '  Badge', '  Stepper'));
    expect(await strata.view('Stepper').state()).toEqual([
      { name: 'steps', kind: 'signal', value: 1 },
      { name: 'label', kind: 'computed', value: '1 steps' },
    ]);
    expect(await strata.view('Reader').state()).toEqual([{ name: 'double', kind: 'computed', value: 2 }]);
    await expect(strata.view('Bound')).toHaveState({ count: 1, scheme: 'dark' });
    await expect(strata.view('Bound')).toHaveRenderCount(1);
    await expect(strata.view('App')).toHaveState({ 'panel is open': true });
  });

  test('a write, what is computed from it, its effect and its bindings are one step', async ({ open }) => {
    const { strata, click, settle, text } = await open('');
    const start = await settle();
    await click('increment');
    const events = (await strata.events('-kind:input')).filter(({ step }) => step > start);
    const [write, derived] = events;
    expect(events).toMatchObject([
      { kind: 'mutation', name: 'count', view: null, before: 0, after: 1, source: expect.stringContaining('signals') },
      { kind: 'mutation', name: 'double', before: 0, after: 2, cause: write.id },
      { kind: 'effect', tag: 'cleanup', cause: derived.id },
      { kind: 'effect', tag: 'run', cause: derived.id },
      { kind: 'render', name: 'Reader', why: [{ kind: 'cell', name: 'double' }], step: write.step },
    ]);
    await strata.travel(write.step - 1);
    expect(await text('bound')).toBe('0');
    await strata.travel(write.step);
    expect(await text('bound')).toBe('1');
  });

  test("a computed's first value is no mutation, though a value referred to it before", async ({ open }) => {
    const { strata, page, settle } = await open('');
    await page.evaluate(() => {
      window.lazy = window.computed(() => window.count.value + 10, { name: 'lazy' });
      window.holder = window.signal({ lazy: window.lazy });
    });
    await page.evaluate(() => window.count.value++);
    await settle();
    expect(await page.evaluate(() => [window.lazy.value, window.count.value++, window.lazy.value])).toEqual([
      11, 1, 12,
    ]);
    expect(await strata.events('kind:mutation lazy')).toMatchObject([{ before: 11, after: 12 }]);
  });

  test('a signal in a provider or a prop shows its value at each step, and can be overridden', async ({ open }) => {
    const { strata, page, click, text } = await open('');
    const before = await click('todo');
    await page.getByRole('checkbox').click();
    await click('scheme');
    await expect(strata.view('Badge')).toHaveEnvironment({ Scheme: 'light' });
    await expect(strata.view('Todo')).toHaveProps({ todo: { id: 0, isDone: true } });

    await strata.travel(before);
    await expect(strata.view('Badge')).toHaveEnvironment({ Scheme: 'dark' });
    await expect(strata.view('Todo')).toHaveProps({ todo: { id: 0, isDone: false } });
    await strata.resume();
    await strata.view('Badge').override('Scheme', 'pink');
    expect(await text('scheme')).toBe('pink');
  });

  for (const inReplay of [false, true]) {
    test(`writes count from the present and wait for it, ${inReplay ? 'under "what if"' : 'in the past'}`, async ({
      open,
    }) => {
      const scene = await open('');
      const { strata, click, takeLog } = scene;
      const first = await click('increment');
      await click('increment');
      await takeLog();
      await strata.travel(first);
      if (inReplay) await strata.view('Stepper').setState('steps', 9);
      expect(await addTwo(scene)).toEqual([4, 8]);
      await strata.step();
      expect(await shown(scene)).toBe(`1 | 2 | dark | ${inReplay ? 9 : 0} steps`);
      expect(await takeLog()).toEqual([]);

      await strata.resume();
      expect(await shown(scene)).toBe('4 | 8 | dark | 0 steps');
      expect(await takeLog()).toEqual(['double was 4', 'double is 6', 'double was 6', 'double is 8']);
      expect((await strata.events('kind:mutation count')).map(({ after }) => after)).toEqual([1, 2, 3, 4]);
    });
  }

  test('the signal of a view that "what if" unmounted keeps its value and its writers', async ({ open }) => {
    const scene = await open('');
    const { strata, page, click, text } = scene;
    const first = await click('step');
    await click('step');
    await strata.travel(first);
    await strata.view('App').setState('panel is open', false);
    await page.evaluate(() => window.step());
    await strata.resume();
    expect(await text('steps')).toBe('3 steps');
    await click('step');
    await page.evaluate(() => window.step());
    await expect(page.locator('#steps')).toHaveText('5 steps');
  });

  test('"continue from here" runs the effects of the signals that went back, and no others', async ({ open }) => {
    const scene = await open('');
    const { strata, click, takeLog } = scene;
    const first = await click('increment');
    await click('increment');
    await takeLog();
    await strata.travel(first);
    await strata.continueFromHere();
    expect(await takeLog()).toEqual(['double was 4', 'double is 2']);
    await click('increment');
    expect(await shown(scene)).toBe('2 | 4 | dark | 0 steps');
  });

  test('every jump shows the page as it was, with no request and no effect', ({ open }) =>
    checkRandomTravel({ open, scene: 'whole', seed: 21 }));

  test('so does every jump in a recording loaded into a fresh page', ({ open }, { outputDir }) =>
    checkRandomTravel({ open, scene: 'whole', seed: 22, file: `${outputDir}/signals.strata` }));
}, ['preact10', 'preact11']);

test('a computed changes because of what it read, and its first value is no change', async ({ open }) => {
  const { page, strata } = await open('');
  await page.evaluate(() => window.summary.value);
  await expect(strata.view('Reader')).toHaveProps({ summary: '0 in all' });
  await page.evaluate(() =>
    window.batch(() => {
      window.count.value++;
      window.scheme.value = 'light';
    }),
  );
  const mutations = await strata.events('kind:mutation');
  expect(mutations).toMatchObject([{ name: 'count' }, { name: 'scheme' }, { name: 'double', cause: mutations[0].id }]);
});

test('recording a signal does not keep it alive', async ({ open }) => {
  const { page, strata } = await open('');
  await page.evaluate(() => {
    const passing = window.signal(1, { name: 'passing' });
    passing.value = 2;
    window.passing = new WeakRef(passing);
  });
  await expect(strata).toHaveEvent('kind:mutation passing');
  await page.requestGC();
  expect(await page.evaluate(() => window.passing.deref() === undefined)).toBe(true);
});
