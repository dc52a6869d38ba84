import { copySpec, editApp, inFreshPage, runSpec } from '../harness/rerun.ts';
import { expect, test } from '../harness/test.ts';

const WIZARD = 'e2e/rerun/apps/wizard.tsx';

function specOfPressing(browser, url, ...names) {
  return inFreshPage(browser, async (page, strata) => {
    const file = test.info().outputPath('wizard.strata');
    await page.goto(url);
    for (const name of names) await page.getByRole('button', { name }).click();
    await page.getByText('Thanks').waitFor();
    await strata.save(file);
    return copySpec(file);
  });
}

test('a copied spec checks the state that a change of route removes', async ({ browser, serve }) => {
  const spec = await specOfPressing(browser, await serve(WIZARD, { framework: 'react19' }), 'More', 'More', 'Next');
  await inFreshPage(browser, (page, strata) => runSpec(spec, page, strata));
  await inFreshPage(browser, async (page, strata) => {
    await editApp(page, ['copies + 1', 'copies + 2']);
    await expect(runSpec(spec, page, strata, 1_000)).rejects.toThrow(/Order.*toHaveState/);
  });
});

test('it checks each gesture, and a request that got no answer too', async ({ browser, serve }) => {
  const url = await serve(WIZARD, { framework: 'react19', api: () => {} });
  const spec = await specOfPressing(browser, url, 'More', 'Quote', 'Next');
  expect(spec.match(/toHave\w+.*/g)).toEqual([
    'toHaveState({ copies: 1 });',
    "toHaveSent({ method: 'GET', url: '/api/quote' });",
    "toHaveURL(new URL('/done', page.url()).href);",
  ]);
});
