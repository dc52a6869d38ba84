import { expect, onEach, test } from './scene.ts';

const shown = (page) => page.locator('#card:visible, #wait').allTextContents();

onEach((framework) => {
  test('an edited prop holds until the parent gives another, and is a what-if in the past', async ({ open }) => {
    const { strata, text, click, settle } = await open('Stall');
    const start = await settle();
    await strata.view('Price').setProp('unit', 'GBP');
    await strata.view('Price').setProp('amount', 7);
    await strata.view('Caption').setProp('words', 'stale');
    const edited = await click('again');
    expect([await text('price'), await text('caption')]).toEqual(['7 GBP', 'stale']);
    expect(await strata.view('Price').props()).toEqual({ amount: 7, unit: 'GBP' });
    await click('dearer');
    expect(await text('price')).toBe('2 GBP');

    await strata.travel(start);
    await strata.view('Price').setProp('amount', 40);
    expect([await text('price'), await text('caption')]).toEqual(['40 EUR', 'fresh']);
    expect(await strata.view('Price').props()).toEqual({ amount: 40, unit: 'EUR' });
    await strata.travel(edited);
    await strata.view('Caption').setProp('words', 'ripe');
    expect([await text('price'), await text('caption')]).toEqual(['7 GBP', 'ripe']);
    await strata.resume();
    expect([await text('price'), await text('caption')]).toEqual(['2 GBP', 'stale']);
  });

  test('a loading or an error state can be forced and ended, in the present and the past', async ({ open }) => {
    const { page, strata, click, settle } = await open('Stall');
    const start = await settle();
    const card = strata.view('Card');
    for (const isPast of [false, true]) {
      for (const [state, fallback] of [
        ['loading', 'wait'],
        ['error', 'sorry'],
      ]) {
        if (isPast) await strata.travel(start);
        await card.force(state);
        if (!isPast) await click('again');
        expect(await shown(page), `${state} ${isPast}`).toEqual([fallback]);
        await card.force(null);
        expect(await shown(page), `after ${state} ${isPast}`).toEqual(['card']);
        if (!isPast) continue;
        await card.force(state);
        await strata.resume();
        expect(await shown(page), `resumed from ${state}`).toEqual(['card']);
      }
    }
    await expect(strata.view('Price').force('loading')).rejects.toThrow('There is no Suspense boundary above Price.');
    await expect(card.force('busy')).rejects.toThrow("takes 'loading', 'error' or null");
  });

  test('a prop on which the app throws leaves it running', async ({ open }) => {
    const { strata, text, click, errors } = await open('Stall');
    const edit = strata.view('Price').setProp('amount', null);
    if (framework.startsWith('react')) await expect(edit).rejects.toThrow('threw on that value');
    else await edit;
    await click('dearer');
    expect(await text('price')).toBe('2 EUR');
    expect(errors.splice(0).join()).toContain('toFixed');
  });

  test('a Suspense boundary says what it waits for', async ({ open }) => {
    const { page, strata } = await open('Waiting');
    const waits = async () =>
      (await strata.events('kind:effect kind:suspense')).map(
        (it) => `${it.name}, ${it.outcome}, ${it.source?.split('/').at(-1)}`,
      );
    await page.evaluate(() => window.arrive());
    await expect(page.locator('#card')).toBeVisible();
    expect(await waits()).toEqual([
      expect.stringMatching(/^Suspense waits for the code of LazyCard, finished, edits.tsx:\d+$/),
      expect.stringMatching(/^Suspense waits for the data of Reviews, started, edits.tsx:\d+$/),
    ]);
  });

  test('a value is found in each place that held it, once and earliest first', async ({ open }) => {
    const { page, strata, click, settle } = await open('Till');
    const places = async (text) => (await strata.find(text)).map(({ kind, view, path }) => `${kind} ${view} ${path}`);
    await page.getByLabel('Count').fill('two');
    const step = await settle();
    await page.getByLabel('Count').fill('two or three');
    await click('load');
    await expect(page.locator('b')).toHaveText('/api/Quince');
    await page.getByLabel('Count').fill('4');

    expect(await places('NaN')).toEqual([
      'state Till order.total',
      'environment Till Basket.total',
      'prop Amount value',
      'text Amount output',
    ]);
    expect((await strata.find('NaN')).map((it) => it.step)).toEqual([step, step, step, step]);
    expect(await places('two')).toEqual(['input Till "Count"']);
    expect(await places('quince')).toEqual([
      'response Till GET /api/Quince path',
      'state Till order.buyer',
      'text Till b',
      'storage Till localStorage.last.path',
    ]);
    expect(await places('nowhere')).toEqual([]);
    await expect(strata.find(' ')).rejects.toThrow('Give the text to look for.');

    expect(await strata.tree('prop:value=8')).toContain('Amount');
    expect(await strata.tree('prop:value>8')).toBe('');
    expect(await strata.events('prop:value=NaN')).toMatchObject([{ kind: 'render', name: 'Amount', step }]);
  });
});
