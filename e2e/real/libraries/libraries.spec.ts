import { expect, test } from '../../contract/scene.ts';

test.use({ app: 'e2e/real/libraries/apps/main.tsx', framework: 'react19' });

test('a MobX observer has its own name, and the properties that it read as its state', async ({ open }) => {
  const { strata, click } = await open('mobx');
  await click('add to 0');
  expect(await strata.view('Basket').state()).toMatchObject([
    { name: 'observed', value: { 'Cart.count': 1, 'Shop.cart': { count: 1 } } },
  ]);
  const [input] = await strata.events('kind:input');
  expect(await strata.events('kind:mutation')).toMatchObject([{ before: { 'Cart.count': 0 }, cause: input.id }]);
});

test("Formik's state, which it keeps in a ref, continues from the past", async ({ open }) => {
  const { page, strata, click, takeLog } = await open('formik');
  const submit = async (count: number) => {
    await click(`sent ${count}`);
    await expect(page.getByRole('button')).toHaveText(`sent ${count + 1}`);
    return strata.step();
  };
  await page.getByRole('textbox').fill('Ely');
  const once = await submit(0);
  await page.getByRole('textbox').fill('Hull');
  await submit(1);
  await strata.travel(once);
  await strata.continueFromHere();
  await submit(1);
  expect(await takeLog()).toEqual([{ town: 'Ely' }, { town: 'Hull' }, { town: 'Ely' }]);
  await expect(strata.view('Formik')).toHaveState({ submitCount: 2, values: { town: 'Ely' } });
});
