import { readFile } from 'node:fs/promises';
import { textOf } from '../../core/recording/fixtures/script.ts';
import { openRecording } from '../../core/recording/open.ts';
import { revive } from '../../core/value/revive.ts';
import { attach } from '../../integrations/playwright/index.ts';
import { run } from '../cli/command.ts';
import { expect, test } from '../harness/test.ts';

// No other text in the file has these letters, so even the shortest beginning can be searched for.
const PASSWORD = 'ÿðþ "&9/xq';
const PREFIXES = Array.from({ length: PASSWORD.length }, (_, i) => PASSWORD.slice(0, i + 1));

for (const framework of ['preact11', 'react19'] as const) {
  test(`a typed password and credentials are in no saved file, which still replays, on ${framework}`, async ({
    page,
    serve,
  }, info) => {
    const strata = await attach(page);
    await page.goto(await serve('e2e/recording/apps/sign-in.tsx', { framework }));
    await page.getByLabel('User').fill('ada');
    await page.getByLabel('Password').pressSequentially(PASSWORD.slice(0, -2));
    await page.getByRole('button', { name: 'Show' }).click();
    await page.getByLabel('Password').press('End');
    await page.getByLabel('Password').pressSequentially(PASSWORD.slice(-2));
    await page.getByRole('button', { name: 'Sign in' }).click();
    await expect(page.locator('output')).toHaveText('ada is an admin');
    expect(await strata.view('SignIn').state()).toContainEqual(
      expect.objectContaining({ value: { user: 'ada', password: PASSWORD } }),
    );

    const file = info.outputPath('sign-in.strata');
    await strata.save(file);
    const text = textOf(await readFile(file));
    const passwordForms = ['ÿ', 'ð', 'þ', '%C3%BF', '9/xq', '9%2Fxq', ...PREFIXES.map((it) => btoa(it))];
    const secrets = [...passwordForms, btoa(`ada:${PASSWORD}`).slice(6), 'k3y-in', 'c00kie', 't0ken'];
    expect(secrets.filter((secret) => text.includes(secret))).toEqual([]);
    expect(text).toMatch(/"authorization"/i);

    await page.reload();
    await strata.load(file);
    await expect(page.locator('output')).toHaveText('ada is an admin');
    await expect(page.getByLabel('Password')).toHaveValue('[masked]');
  });
}

test('shown passwords, cards, codes and tokens are in no saved file, and other state is', async ({
  page,
  serve,
}, info) => {
  const session = {
    access_token: 'acc3ss-of-ada',
    refresh_token: 'r3fresh-of-ada',
    identity: `${btoa('{"alg":"HS256"}')}.${btoa('{"sub":"ada"}').replaceAll('=', '')}.s1gnature`,
    plan: 'gardener',
  };
  const typed = {
    swapped: 'ÿsw4pped',
    named: 'ðn4med',
    card: '4000056655665556',
    'unmarked card': '5555555555554444',
    labelled: '7391',
    code: '902817',
    promo: 'SPRING25',
    hint: 'my first cat',
  };
  const strata = await attach(page);
  const routes = { '/session': JSON.stringify(session) };
  await page.goto(await serve('e2e/recording/apps/secrets.tsx', { framework: 'react19', routes }));
  await page.getByRole('button', { name: 'Show' }).click();
  for (const [id, text] of Object.entries(typed)) await page.getByTestId(id).pressSequentially(text);
  for (const [i, digit] of Array.from('638204').entries()) await page.getByTestId('box').nth(i).press(digit);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await expect(page).toHaveTitle('signed in');
  const file = info.outputPath('secrets.strata');
  await strata.save(file);

  const text = textOf(await readFile(file));
  const secrets = /ÿ|ð|[" ](40000|4000 0|55555|7391|9028|6382)|acc3ss|r3fresh|s1gnature|eyJ/g;
  expect(text.match(secrets)).toBeNull();
  for (const kept of [typed.promo, typed.hint, session.plan]) expect(text).toContain(kept);
  const { history } = await openRecording(await readFile(file));
  const held = history.steps.flatMap(({ views, cells, events }) => [
    ...views.map(({ after }) => after?.props),
    ...cells.map(({ after }) => after?.value),
    ...events.map(({ detail }) => detail),
  ]);
  // The promotion code is the only other text with digits.
  expect(JSON.stringify(held.map((it) => revive(it))).match(/"[\d ]+"/g)).toEqual(['"2"', '"5"']);

  const { out, code } = await run(['tree', file, '--json'], info.outputDir);
  expect(code).toBe(0);
  const [team] = JSON.parse(out).flatMap(({ provides }) => provides);
  expect(team.value[10]).toEqual({ id: 10, colleagues: Array(10).fill('(cut: repeated)') });
});

test('a text that the caller names is in no saved file', async ({ page, serve }, info) => {
  const strata = await attach(page);
  await page.goto(await serve('e2e/playwright/apps/shop.tsx', { framework: 'react19' }));
  const saved = async (options) => {
    await strata.save(info.outputPath('shop.strata'), options);
    return textOf(await readFile(info.outputPath('shop.strata')));
  };
  await strata.view('Card').view('Badge').override('Role', 'night porter');
  expect(await saved({})).toContain('night porter');
  expect(await saved({ maskTexts: ['night porter'] })).not.toContain('night porter');
});
