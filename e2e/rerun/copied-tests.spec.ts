import { json } from 'node:stream/consumers';
import { copySpec, type Edit, editApp, inFreshPage, runSpec } from '../harness/rerun.ts';
import { expect, test } from '../harness/test.ts';

const [WRONG, RIGHT] = ['wr0ng-Battery', 'Corr3ct-horse'];
const BUGS: [Edit, RegExp][] = [
  [['vat: 19.99', 'vat: 1999'], /toHaveSent.*1999/s],
  [['/orders/${id}', '/orders/${id.id}'], /toHaveURL.*undefined/s],
  [['Note: ${', 'Nota: ${'], /toContainText.*Nota: gift/s],
  [['sku4711x', 'sku4712x'], /toHaveState.*sku4712x/s],
  [['setThrows(Array.from', 'void setTimeout(() => null.x) ?? setThrows(Array.from'], /TypeError/],
];

test('a copied test passes whatever chance and the clock give, and fails on each bug', async ({ browser, serve }) => {
  let orders = 40;
  const api = async (request, response) => {
    const { password } = await json(request);
    const answer = password === RIGHT ? 'Welcome back' : 'Try again';
    response.end(JSON.stringify(password ? { answer } : { id: ++orders }));
  };
  const url = await serve('e2e/rerun/apps/orders.tsx', { framework: 'react19', api });
  const file = test.info().outputPath('orders.strata');
  await inFreshPage(browser, async (page, strata) => {
    await page.goto(url);
    for (const [password, answer] of [
      [WRONG, 'Try again'],
      [RIGHT, 'Welcome back'],
    ]) {
      await page.getByLabel('Password').fill(password);
      await page.keyboard.press('Enter');
      await page.getByText(answer).waitFor();
    }
    await page.getByLabel('Author').selectOption('Ann');
    await page.getByLabel('Note').pressSequentially('gift');
    for (const name of ['Roll', 'Pay']) await page.getByRole('button', { name }).click();
    await page.getByText('Thank you').waitFor();
    await strata.save(file);
  });
  const copied = await copySpec(file);
  expect(copied).not.toMatch(/isMobile|Battery|horse/);
  const spec = copied
    .replace('process.env.TEST_PASSWORD!', `'${WRONG}'`)
    .replace('process.env.TEST_PASSWORD_2!', `'${RIGHT}'`);

  await inFreshPage(browser, (page, strata) => runSpec(spec, page, strata));
  for (const [edit, failure] of BUGS) {
    await inFreshPage(browser, async (page, strata) => {
      await editApp(page, edit);
      await expect(runSpec(spec, page, strata, 3_000)).rejects.toThrow(failure);
    });
  }
});
