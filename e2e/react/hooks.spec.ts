import { expect, test } from '../contract/scene.ts';
import { mutations, onReact } from './scenes.ts';

onReact(() => {
  test('ids and rendered refs replay from a file, and are not listed as state', async ({ open }, { outputDir }) => {
    const recorded = await open('Weighing');
    await recorded.click('next');
    await recorded.click('next');
    await recorded.page.getByLabel('Weight').pressSequentially('72');
    expect(await recorded.strata.view('Field').state()).toEqual([{ name: 'text', kind: 'state', value: '72' }]);
    await recorded.strata.save(`${outputDir}/weighing.strata`);

    const { strata, page, markup } = await open('Weighing');
    await strata.load(`${outputDir}/weighing.strata`);
    expect(await markup()).toBe(await recorded.markup());
    await strata.continueFromHere();
    await page.getByLabel('Weight').fill('73');
    await recorded.page.getByLabel('Weight').fill('73');
    expect(await markup()).toBe(await recorded.markup());
  });

  test('state derived during a render follows a what-if, and the present keeps its own', async ({ open }) => {
    const { strata, click, text } = await open('Conversions');
    const first = await click('click');
    await click('click');
    await strata.travel(first);
    await strata.view('Conversions').override('UnitContext', 'lb');
    expect(await text('out')).toBe('lb, 1 changes, 1 clicks');
    await strata.resume();
    expect(await text('out')).toBe('kg, 0 changes, 2 clicks');

    await strata.view('Conversions').override('UnitContext', 'lb');
    expect((await mutations(strata)).slice(2)).toEqual(['lastUnit: "kg" > "lb"', 'changes: 0 > 1']);
  });

  for (const [scene, failure] of [
    ['Guarded', 'failed'],
    ['Unguarded', ''],
  ]) {
    test(`a what-if that throws in ${scene} is undone on resuming, state and all`, async ({ open }) => {
      const { strata, page, text, takeLog, errors } = await open(scene);
      const start = await strata.step();
      await page.evaluate(() => window.load(5));
      await strata.travel(start);
      await strata.view(scene).override('UnitContext', 'stone');
      expect(await page.locator('#root').textContent()).toBe(failure);
      await strata.resume();
      expect(await text('out')).toBe('5 kg');
      expect(await takeLog()).toEqual([]);
      // React passes the error on to the window.
      expect(errors.splice(0).filter((message) => message !== 'Unknown unit')).toEqual([]);
    });
  }

  test('hooks that the server renderer runs inside a render are not taken for the view’s', async ({ open }) => {
    const { strata, page } = await open('Markup');
    await page.getByRole('button').click();
    expect((await strata.view('Markup').state()).map(({ value }) => value)).toEqual(['changed', 'second']);
    expect(await strata.tree()).toBe('Markup');
  });

  test('hydration keeps the server’s nodes, and a mismatch leaves one view', async ({ open }) => {
    const { strata, page, click } = await open('hydrated');
    await click('server 0');
    expect(await page.evaluate(() => window.serverButton.textContent)).toBe('server 1');
    expect(await mutations(strata)).toEqual(['waves: 0 > 1']);

    const other = await open('mismatched');
    await other.click('client 0');
    expect(await other.takeLog()).toContain('recovered');
    expect(await other.strata.tree()).toBe('Greeting');
    expect(await other.strata.view('Greeting').props()).toEqual({ who: 'client' });
  });

  test('a root that is emptied and filled again is listed again', async ({ open }) => {
    const { strata, page, click } = await open('refilled');
    await page.evaluate(() => window.fill(null));
    expect(await strata.tree()).toBe('');
    await page.evaluate(() => window.fill('second'));
    await click('second 0');
    expect(await strata.view('Greeting').state()).toEqual([{ name: 'waves', kind: 'state', value: 1 }]);
  });
});

onReact(() => {
  test('without source maps, contexts go by their provider and hooks by their number', async ({ open, context }) => {
    await context.route('**/app.js', async (route) => {
      const script = await (await route.fetch()).text();
      // Evaluated code has no address to read it from.
      await route.fulfill({ contentType: 'text/javascript', body: `eval(${JSON.stringify(script)})` });
    });
    const view = (await open('anonymous')).strata.view('Conversions');
    expect((await view.state()).map(({ name }) => name)).toEqual(['state 1', 'state 2', 'state 3']);
    const contexts = (await view.environment()).filter(({ source }) => source === 'provider' || source === 'default');
    expect(contexts.map(({ name }) => name)).toEqual(['ConversionsContext', 'CartContext', 'CartContext 2', 'Context']);
  });
}, ['react19']);
