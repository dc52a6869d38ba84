import { setTimeout as delay } from 'node:timers/promises';
import { attach, expect } from '../../integrations/playwright/index.ts';
import { copySpec, inFreshPage, runSpec } from '../harness/rerun.ts';
import { test } from '../harness/test.ts';

// The delays here are the input under test, not waits for the page.
test('a rerun and a copied spec keep the timing that an app goes by', async ({ browser, page, serve }, info) => {
  const file = info.outputPath('pace.strata');
  const api = (_, response) => void delay(400).then(() => response.end());
  const recorder = await attach(page);
  await page.goto(await serve('e2e/rerun/apps/pace.tsx', { framework: 'preact11', api }));
  await page.getByTestId('card').hover({ position: { x: 10, y: 10 } });
  await page.mouse.down();
  await page.mouse.move(200, 50, { steps: 4 });
  await delay(500);
  await page.mouse.up();
  await page.getByRole('button').hover();
  await page.mouse.down();
  await page.getByText('Armed').waitFor();
  await delay(500);
  await page.mouse.up();
  await page.getByLabel('Name').fill('Gr');
  await page.getByText('Try Grace').waitFor();
  await page.keyboard.press('Enter');
  await page.getByTestId('list').hover();
  for (const top of [300, 600, 900, 1200]) {
    await page.mouse.wheel(0, 300);
    await expect(page.getByTestId('list')).toHaveJSProperty('scrollTop', top);
  }
  await page.getByTitle('0,1,2,3').waitFor();
  await recorder.save(file);
  const gaps = await page.evaluate(() => window.gaps);
  expect(gaps).toHaveLength(5);

  const ENDING = /Card put down.*Armed.*Chose Grace/;
  await inFreshPage(browser, async (fresh, strata) => {
    await expect(strata).toRerun(file);
    await expect(fresh.locator('body')).toHaveText(ENDING);
    expect(await fresh.evaluate(() => window.gaps)).toEqual(gaps);
  });
  await inFreshPage(browser, async (fresh, strata) => {
    await runSpec(await copySpec(file), fresh, strata);
    await expect(fresh.locator('body')).toHaveText(ENDING);
    await expect(strata.view('List')).toHaveState({ seen: [0, 1, 2, 3] });
  });
});
