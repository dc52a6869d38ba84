import { attach, expect } from '../../integrations/playwright/index.ts';
import { copySpec, inFreshPage, runSpec } from '../harness/rerun.ts';
import { test } from '../harness/test.ts';

test('a copied spec clicks and drags at the recorded points of an element with a border', async ({
  browser,
  page,
  serve,
}, info) => {
  const file = info.outputPath('pad.strata');
  const points = ['30,20', '30,20', '50,40', '150,40'];
  const recorder = await attach(page);
  await page.goto(await serve('e2e/rerun/apps/bordered.tsx', { framework: 'preact11' }));
  await page.getByTestId('pad').waitFor();
  await page.mouse.click(30, 20);
  await page.mouse.move(50, 40);
  await page.mouse.down();
  await page.mouse.move(150, 40, { steps: 4 });
  await page.mouse.up();
  await expect(recorder.view('Pad')).toHaveState({ points });
  await recorder.save(file);

  await inFreshPage(browser, async (fresh, strata) => {
    await runSpec(await copySpec(file), fresh, strata);
    await expect(strata.view('Pad')).toHaveState({ points });
  });
});
