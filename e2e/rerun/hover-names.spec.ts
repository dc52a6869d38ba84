import { attach } from 'strata-devtools/playwright';
import { copySpec, inFreshPage, runSpec } from '../harness/rerun.ts';
import { expect, test } from '../harness/test.ts';

test('a copied spec finds a control whose name is longer under the pointer', async ({ page, serve, browser }, info) => {
  const file = info.outputPath('shortcuts.strata');
  const strata = await attach(page);
  await page.goto(await serve('e2e/rerun/apps/shortcuts.tsx', { framework: 'react19' }));
  await page.getByRole('button').click();
  await strata.save(file);
  const spec = await copySpec(file);
  expect(spec).toContain("name: 'Tags', exact: true");
  await inFreshPage(browser, (fresh, handle) => runSpec(spec, fresh, handle));
});
