import { setTimeout as delay } from 'node:timers/promises';
import { attach, expect } from '../../integrations/playwright/index.ts';
import { copySpec, inFreshPage, runSpec } from '../harness/rerun.ts';
import { test } from '../harness/test.ts';

test('a copied spec clicks and drags at the recorded points of an element that has a border, and moves', async ({
  browser,
  page,
  serve,
}, info) => {
  const file = info.outputPath('pad.strata');
  const points = ['30,20', '30,20', '50,90', '150,90'];
  // The delay is the input under test, not a wait for the page.
  const api = (_, response) => void delay(600).then(() => response.end('50'));
  const recorder = await attach(page);
  await page.goto(await serve('e2e/rerun/apps/bordered.tsx', { framework: 'preact11', api }));
  await page.getByTestId('pad').waitFor();
  await page.mouse.click(30, 20);
  await page.getByRole('button').click();
  await page.getByTitle('at 50').waitFor();
  await page.mouse.move(50, 90);
  await page.mouse.down();
  await page.mouse.move(150, 90, { steps: 4 });
  await page.mouse.up();
  await expect(recorder.view('Pad')).toHaveState({ points });
  await recorder.save(file);

  await inFreshPage(browser, async (fresh, strata) => {
    await runSpec(await copySpec(file), fresh, strata);
    await expect(strata.view('Pad')).toHaveState({ points });
  });
});

test('a rerun moves to the recorded point of an element that is smaller under the pointer', async ({
  browser,
  page,
  serve,
}, info) => {
  const file = info.outputPath('titles.strata');
  const url = await serve('e2e/rerun/apps/shrinking.tsx', { framework: 'preact11' });
  const recorder = await attach(page);
  await page.goto(url);
  await page.getByText('Left').waitFor();
  await page.mouse.move(60, 20);
  await page.mouse.move(110, 60);
  await expect(recorder.view('Titles')).toHaveState({ points: ['60,20', '110,60'] });
  await recorder.save(file);
  await inFreshPage(browser, (_, strata) => expect(strata).toRerun(file, { url }));
});
