import { readFile } from 'node:fs/promises';
import { textOf } from '../../core/recording/fixtures/script.ts';
import { attach } from '../../integrations/playwright/index.ts';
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
