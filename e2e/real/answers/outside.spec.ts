import { attach, expect } from '../../../integrations/playwright/index.ts';
import { test } from '../../harness/test.ts';
import { openPanel } from '../../panel/panel-page.ts';

test('a reader outside a theme is a finding, and one outside the routes is none', async ({ page, serve }) => {
  const strata = await attach(page);
  await page.goto(await serve('e2e/real/answers/apps/outside.tsx', { framework: 'react19' }));
  await expect(page.getByRole('heading')).toHaveText('All, light');
  expect(await strata.findings()).toMatchObject([{ kind: 'default', message: expect.stringContaining('Theme') }]);
  const findings = await (await openPanel(page)).tab('Findings');
  await expect(findings).toContainText(/Theme\w* is read outside/);
  await expect(findings).not.toContainText('Route is read');
});
