import { openScene } from '../contract/scene.ts';
import { expect, test } from '../harness/test.ts';

test('the hooks of an early Preact 10 work, below a wrapper that has hoisted statics', async ({ page, serve }) => {
  const url = await serve('e2e/preact/apps/early.tsx', { framework: 'preact10' });
  const { strata, click, errors } = await openScene(page, url);
  await click('0 cups');
  await click('1 cups');
  await expect(page).toHaveTitle('2 so far');
  expect(await strata.view('Field').view('Wrapper').view('Counter').state()).toMatchObject([
    { name: 'count', value: 2 },
  ]);
  expect([...errors, ...(await strata.notices())]).toEqual([]);
});
