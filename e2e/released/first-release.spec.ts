import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { run } from '../cli/command.ts';
import { ROOT } from '../harness/bundle.ts';
import { expect, test } from '../harness/test.ts';
import { SHOP } from '../playwright/shop.ts';

// A program written against the first release, run against the built package. It only ever grows: a change that makes
// it fail breaks what users have written.

const built = (entry: string) => import(join(ROOT, 'dist', entry, 'index.js'));

test('every entry and export is still there', async () => {
  const { exports, bin } = JSON.parse(await readFile(join(ROOT, 'package.json'), 'utf8'));
  expect([...Object.keys(exports), ...Object.keys(bin)]).toEqual(
    expect.arrayContaining(['./agent', './playwright', './runtime', './vite', 'strata']),
  );
  const released = {
    playwright: 'Placeholder attach expect test',
    vite: 'strata',
    runtime: `bind constantBinding createBinding Channel useChannel calendar colorScheme dismiss font horizontalSizeClass
      layoutDirection lineLimit locale openURL reducedMotion scenePhase textCase timeZone verticalSizeClass
      useEnvironmentDump usePrintEnvironment Environment Isolated createEnvironmentAction createEnvironmentKey
      useEnvironment provideObject useObject useOptionalObject declareModels notifyModelChange ObservableModel
      onModelChange useObservedModel useOwnedModel Sheet useViewState cancelEffect debounceEffect mapEffect mergeEffects
      runEffect createStore useStore createTestStore useTask`,
  };
  for (const [entry, names] of Object.entries(released))
    expect(Object.keys(await built(entry))).toEqual(expect.arrayContaining(names.split(/\s+/)));
});

test('a test that uses each call and matcher still passes', async ({ page, serve }, info) => {
  const { attach, expect: expectOf } = await built('playwright');
  const strata = await attach(page, { timeout: 20_000 });
  await strata.view('App').override('Role', 'admin');
  await page.goto(await serve(SHOP, { framework: 'react19' }));
  const [cart, badge] = [strata.view('Cart'), strata.view('Card').view('Badge', { nth: 0 })];
  await expectOf(badge).toHaveEnvironment({ Scheme: 'light', Role: 'admin' });
  await expectOf(badge).toHaveProps({ label: 'inner' });
  expect(await badge.environment('env:Scheme')).toMatchObject([
    {
      name: 'Scheme',
      value: 'light',
      source: 'provider',
      providedBy: 'Card',
      read: true,
      shadows: [{ value: 'dark', providedBy: 'App' }],
    },
  ]);
  await strata.view('App').clearOverride('Role');

  const empty = await strata.step();
  await page.getByRole('button', { name: 'Add' }).click();
  await expectOf(cart).toHaveState({ count: 1 });
  await expectOf(cart).toHaveRenderCount(2);
  await expectOf(strata).toHaveEvent('kind:request "/cart"', { count: 1 });
  expect(await strata.events('kind:mutation')).toMatchObject([
    { kind: 'mutation', name: 'count', view: 'Cart', before: 0, after: 1 },
  ]);
  expect([await cart.state(), await strata.view('Item', { key: 'tea' }).props()]).toEqual([
    [{ name: 'count', kind: 'state', value: 1 }],
    { name: 'tea' },
  ]);
  expect(await strata.tree('under:Cart')).toBe('Item key="tea"');
  await (await strata.viewOf(page.locator('output'))).setState('count', 2);
  await expect((await cart.locator()).getByRole('listitem')).toHaveCount(2);

  const file = info.outputPath('shop.strata');
  await strata.save(file, { mask: ['iban'] });
  await strata.travel(empty);
  expect([await strata.view('Item').count(), (await strata.status()).mode]).toEqual([0, 'past']);
  await strata.continueFromHere({ force: true });
  await strata.load(file);
  expect(await strata.replay({ from: empty, speed: Infinity })).toEqual([]);
  await expect(page.locator('output')).toHaveText('2');
  await strata.resume();
  expect(await strata.notices()).toEqual([]);
});

test("the command's flags still read a recording of the first release", async () => {
  const print = async (line: string) =>
    JSON.parse((await run([...line.split(' '), '--json'], join(ROOT, 'core/recording/fixtures'))).out);
  expect(await print('tree version-1.strata --at 1 --filter view:Header')).toMatchObject([
    { name: 'Header', kind: 'component' },
  ]);
  expect(await print('env version-1.strata Header --nth 0 --filter env:Role')).toMatchObject([
    { name: 'Role', value: 'staff', providedBy: 'App' },
  ]);
  expect(await print('events version-1.strata --filter kind:action')).toContainEqual(
    expect.objectContaining({ name: 'Cart.add' }),
  );
});
