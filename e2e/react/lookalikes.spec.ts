import { expect, test } from '../contract/scene.ts';
import { onReact } from './scenes.ts';

onReact(() => {
  test('a MobX observer has its own name, and the properties that it read as its state', async ({ open }) => {
    const { strata, click } = await open('Observed');
    await click('add');
    expect(await strata.view('Basket').state()).toMatchObject([
      { name: 'observed', value: { 'Cart.count': 1, 'Shop.cart': { count: 1 } } },
    ]);
    expect(await strata.events('kind:mutation')).toMatchObject([{ before: { 'Cart.count': 0 } }]);
  });

  test("Formik's state, which it keeps in a ref, continues from the past", async ({ open }) => {
    const { strata, click } = await open('Submitted');
    const once = await click('sent 0');
    await click('sent 1');
    await strata.travel(once);
    await strata.continueFromHere();
    await click('sent 1');
    await expect(strata.view('Submitted')).toHaveState({ submitCount: 2 });
  });
}, ['react19']);
