import { expect, onEach, test } from '../../contract/scene.ts';

/** Does each action, and gives the step and the markup before the first and after each. */
async function perform({ strata, settle, markup }, actions) {
  const pages = [];
  for (const action of [() => {}, ...actions]) {
    await action();
    await strata.step();
    pages.push({ step: await settle(), markup: await markup() });
  }
  return pages;
}

async function expectJumps({ strata, markup }, pages, order) {
  for (const index of order) {
    await strata.travel(pages[index].step);
    expect(await markup(), `after action ${index}`).toBe(pages[index].markup);
  }
}

test.describe('@bpmn-io/form-js-viewer', () => {
  test.use({ app: 'e2e/real/preact/apps/form.ts', framework: 'preact10' });

  test('a form is inspected and rewound, and submits what was typed after resuming', async ({ open }) => {
    const scene = await open('');
    const { page, strata, click } = scene;
    const type = async (label, text) => {
      await page.getByLabel(label).fill(text);
      await page.getByLabel(label).blur();
    };
    const pages = await perform(scene, [
      () => click('Send'),
      () => type('Name', 'Ada'),
      () => page.getByLabel('Gift').click(),
      () => type('Card', 'Happy birthday'),
      () => page.getByLabel('Fast').click(),
      () => page.getByLabel('Gift').click(),
    ]);
    expect(pages[1].markup).toContain('Field is required');
    expect(pages[5].markup).toContain('For Ada, Fast');
    expect(await strata.view('Textarea').count()).toBe(0);
    const read = (await strata.view('Textfield').environment()).filter((entry) => entry.read);
    expect(read).toContainEqual(expect.objectContaining({ name: 'FormContext', source: 'provider' }));

    await expectJumps(scene, pages, [3, 0, 5, 1, 6, 2, 4]);
    await expect(page.getByLabel('Card')).toHaveValue('Happy birthday');
    await expect(strata.view('Textarea')).toHaveProps({ value: 'Happy birthday' });
    await expect(strata.view('Checkbox')).toHaveProps({ value: true });

    await strata.resume();
    await page.getByLabel('Slow').click();
    await click('Send');
    expect(await page.evaluate(() => window.submitted)).toEqual({ name: 'Ada', gift: false, speed: 'Slow' });
  });
});

test.describe('preact-iso', () => {
  test.use({ app: 'e2e/real/preact/apps/routes.tsx' });

  onEach(() => {
    test('routes rewind and replay with no request, and links work after resuming', async ({ open }, { outputDir }) => {
      const scene = await open('');
      const { page, strata, click, takeLog } = scene;
      const follow = (name) => () => page.getByRole('link', { name }).click();
      const actions = [() => click('likes 0'), follow('tea'), follow('jam'), follow('home'), follow('tea')];
      const pages = await perform(scene, actions);
      expect(pages[3].markup).toContain('/api/products/2');
      await strata.save(`${outputDir}/routes.strata`);
      await takeLog();

      await expectJumps(scene, pages, [1, 5, 0, 2, 4, 3]);
      const route = { params: { id: '2' } };
      expect(await strata.view('Product').environment('RouteContext')).toMatchObject([{ value: route, read: true }]);
      await expect(strata.view('LocationProvider')).toHaveState({ url: '/products/2' });
      expect(await takeLog()).toEqual([]);
      await strata.resume();
      await follow('jam')();
      await expect(page.getByRole('heading')).toHaveText('/api/products/2');

      await follow('home')();
      await strata.travel(await click('likes 0'));
      await strata.travel(pages[2].step);
      await strata.view('Product').setState('answer', { path: 'what if' });
      await expect(page.getByRole('heading')).toHaveText('what if');
      await strata.resume();
      await click('likes 1');

      const fresh = await open('');
      await fresh.strata.load(`${outputDir}/routes.strata`);
      await expectJumps(fresh, pages, [3, 1, 2, 4, 0, 5]);
      expect(await fresh.takeLog()).toEqual([]);
    });
  }, ['preact10', 'preact11']);
});
