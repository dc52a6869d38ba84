import { attach, expect } from '../../integrations/playwright/index.ts';
import { type Edit, editApp, inFreshPage } from '../harness/rerun.ts';
import { test } from '../harness/test.ts';

test('counters tick as recorded, whatever other timers of their delay do', async ({ browser, page, serve }, info) => {
  const file = info.outputPath('counters.strata');
  const recorder = await attach(page);
  await page.goto(await serve('e2e/rerun/apps/counters.tsx', { framework: 'preact11' }));
  for (const ticks of [2, 4]) {
    await page.getByRole('button').click();
    await page.waitForFunction((it) => Number(document.querySelector('output').value.split(',')[2]) >= it, ticks);
  }
  await recorder.save(file);
  await page.close();

  const differencesWith = (edit: Edit) =>
    inFreshPage(browser, async (fresh, strata) => {
      await editApp(fresh, edit);
      return (await strata.rerun(file)).differences.map(({ message }) => message);
    });
  expect(await differencesWith(['left = 3', 'left = 0'])).toEqual([]);
  expect(await differencesWith(['left = 3', 'left = 6'])).toEqual([]);
  expect(await differencesWith(['presses > 0', 'presses > 1'])).toEqual([expect.stringContaining('count in Counters')]);
});

for (const [framework, wait] of [
  ['react18', 500],
  ['react19', 300],
] as const) {
  test(`${framework}: what Suspense holds back for a moment is compared all the same`, async ({
    page,
    serve,
  }, info) => {
    const file = info.outputPath('reveal.strata');
    const strata = await attach(page);
    await page.goto(await serve('e2e/rerun/apps/reveal.tsx', { framework }));
    await page.getByRole('button', { name: 'Ask' }).click();
    await page.getByRole('button', { name: 'Likes' }).click();
    await strata.save(file);
    // Drawn out, so that the wait outlasts the next input however slowly that came.
    await editApp(page, [`FALLBACK_THROTTLE_MS = ${wait}`, 'FALLBACK_THROTTLE_MS = 60e3']);
    expect(await strata.rerun(file)).toMatchObject({ differences: [], notes: [] });
  });
}

test('a worker is waited for, however much slower it is than it was', async ({ page, serve }, info) => {
  const file = info.outputPath('worker.strata');
  const strata = await attach(page);
  await page.goto(await serve('e2e/rerun/apps/worker.tsx', { framework: 'preact11' }));
  await page.getByRole('button').click();
  await page.getByText('Count 2').waitFor();
  await strata.save(file);
  await editApp(page, ['WORK_MS = 0', 'WORK_MS = 2e3']);
  expect(await strata.rerun(file)).toMatchObject({ differences: [], notes: [] });

  await editApp(page, ['data * 2', 'data * 3']);
  expect(await strata.rerun(file)).toMatchObject({
    differences: [{ name: 'count', recorded: 2, now: 3 }],
    notes: [expect.stringContaining('What workers fetch')],
  });
});
