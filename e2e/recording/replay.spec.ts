import { mergeTests } from '@playwright/test';
import { attach } from '../../integrations/playwright/index.ts';
import { test as withDemo } from '../demo/demo-server.ts';
import { expect, test as withApps } from '../harness/test.ts';
import { click, expectReplay, fill } from './expect-replay.ts';

const test = mergeTests(withApps, withDemo);

test('a recording of the demo replays in another browser process', async ({ page, playwright, demoUrl }) => {
  await expectReplay(page, playwright.chromium, demoUrl, 'Boston fern', [
    [click('Add Boston fern'), 'Boston fern added'],
    [click('Sign in', 'link'), 'Account'],
    [fill('Name', 'Ada'), 'Account'],
    [(it) => it.getByLabel('staff').check(), 'Account'],
    [click('Sign in'), 'Signed in as staff'],
    [click('Cart', 'link'), 'Total'],
  ]);
});

for (const framework of ['preact11', 'react19'] as const) {
  test(`steps that no longer fit the code are reported by view and cell, on ${framework}`, async ({
    page,
    serve,
  }, info) => {
    const app = 'e2e/recording/apps/edited.tsx';
    const file = info.outputPath('before-the-edit.strata');
    const strata = await attach(page);
    await page.goto(await serve(app, { framework }));
    for (const name of ['Count 0', 'Unread', 'Count 1']) await click(name)(page);
    await strata.save(file);

    await page.goto(
      await serve(app, { framework, html: '<script>window.EDITED = true</script><div id="root"></div>' }),
    );
    await strata.load(file);
    const misfits = await strata.replay({ speed: Infinity });
    await expect(page.getByRole('button')).toHaveText(['Count 3']);
    expect(misfits).toEqual([
      expect.objectContaining({ view: expect.any(Number), text: expect.stringContaining('Banner') }),
      expect.objectContaining({
        cell: expect.any(Number),
        text: expect.stringMatching(/stride.*Counter|Counter.*stride/),
      }),
    ]);
  });
}
