import { readFile } from 'node:fs/promises';
import { textOf } from '../../core/recording/fixtures/script.ts';
import { attach, expect } from '../../integrations/playwright/index.ts';
import { test } from '../harness/test.ts';

const ACCOUNT = {
  token: `${btoa('{"alg":"HS256"}')}.${btoa('{"name":"Ada","sid":"s3ss"}')}.s1gnature`,
  mail: { password: 'Sunflowerz' },
  problem: { password: 'Too short' },
  apiKeys: [
    { key: 'k81kd0z7x91mq3', label: 'First key' },
    { key: 'z55pw2b8v04rt6', label: 'Second key' },
  ],
  street: 'Quince Lane 9',
  balance: 774193.5,
  plan: 'gardener',
};

test("private text, secrets in bodies and another app's stored items are in no file, which reruns", async ({
  browser,
  page,
  serve,
}, info) => {
  const url = await serve('e2e/recording/apps/vault.tsx', {
    framework: 'react19',
    api: ({ url }, response) =>
      response.end(
        JSON.stringify(url.endsWith('account') ? ACCOUNT : { uses: url.includes('k81') ? 'Used once' : 'Used twice' }),
      ),
  });
  const items = { theme: 'dusk', unit: 'metres', draft: 'an0ther draft', diary: 'an0ther app' };
  const context = await browser.newContext({
    storageState: {
      cookies: [
        {
          name: 'other',
          value: 'anotherapp',
          domain: new URL(url).hostname,
          path: '/',
          expires: -1,
          httpOnly: false,
          secure: false,
          sameSite: 'Lax',
        },
      ],
      origins: [
        { origin: new URL(url).origin, localStorage: Object.entries(items).map(([name, value]) => ({ name, value })) },
      ],
    },
  });
  const recorded = await context.newPage();
  const recorder = await attach(recorded);
  await recorded.addInitScript('window.planted = "in-the-xml-7"');
  await recorded.goto(url);
  await expect(recorded.locator('output')).toHaveText('dusk metres ours true true dusk');
  await recorded.getByLabel('Town').pressSequentially('Þÿrsk');
  await recorded.getByRole('button', { name: 'Load' }).click();
  await recorded.getByLabel('Note').pressSequentially('ðear ðiary');
  await recorded.getByRole('button', { name: 'Second key' }).click();
  await recorded.getByText('Used twice').waitFor();
  await recorded.getByRole('button', { name: 'First key' }).click();
  await recorded.getByText('Used once').waitFor();
  await recorded.getByRole('button', { name: 'Close' }).click();
  const file = info.outputPath('vault.strata');
  await recorder.save(file);
  await context.close();

  const text = textOf(await readFile(file));
  expect(
    text.match(/Þ|ÿ|ð|Quince|774,?19|Sunflow|k81kd|z55pw|s1gn|s3ss|in-the-xml|an[0o]ther ?(app|draft)|diary/g),
  ).toBeNull();
  expect(JSON.parse(JSON.parse(text).tape.exchanges[0].body.data)).toMatchObject({
    plan: 'gardener',
    problem: ACCOUNT.problem,
  });

  const strata = await attach(page);
  await expect(strata).toRerun(file, { secrets: { Town: 'Ely', note: 'anything' } });
  await expect(page.locator('output')).toHaveText('dusk metres ours true true dusk');
  await expect(page.getByRole('heading')).toHaveText('Hello Ada');
});
