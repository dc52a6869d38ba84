import { attach } from '../../../integrations/playwright/index.ts';
import { expectTransparent, ROUTES } from '../../causes/transparency.ts';
import { expect, test } from '../../harness/test.ts';

const app = (name: string) => new URL(`apps/${name}`, import.meta.url);

for (const library of ['zone', 'bluebird']) {
  for (const framework of ['react19', 'preact11'] as const) {
    test(`${framework} under ${library} behaves the same with the agent`, async ({ browser, page, serve }) => {
      const url = await serve(app(`under-${library}.ts`), { framework, routes: ROUTES });
      const strata = await expectTransparent(browser, page, url);
      expect(await page.evaluate(() => (async () => {})().constructor === Promise)).toBe(false);

      const [{ step }] = await strata.events('kind:render');
      await strata.travel(step);
      await expect(page.getByRole('listitem')).toHaveText(['1', '2']);
    });
  }
}

test('a response comes back in the zone that asked for it, and keeps its cause', async ({ page, serve }) => {
  const strata = await attach(page);
  await page.goto(await serve(app('zoned-request.tsx'), { framework: 'react19' }));
  await page.getByRole('button').click();
  await expect(page.getByRole('button')).toHaveText('zone: checkout');
  const [request] = await strata.events('kind:request');
  expect(await strata.events('kind:mutation')).toMatchObject([{ name: 'zoneName', cause: request.id }]);
});
