import { type BrowserType, mergeTests, type Page } from '@playwright/test';
import { attach } from '../../integrations/playwright/index.ts';
import { test as withDemo } from '../demo/demo-server.ts';
import { expect, test as withApps } from '../harness/test.ts';
import { requestsOf } from '../timeline/timeline-page.ts';

const test = mergeTests(withApps, withDemo);

type Act = (page: Page) => Promise<unknown>;

const click =
  (name: string, role: 'button' | 'link' = 'button'): Act =>
  (page) =>
    page.getByRole(role, { name }).first().click();
const fill =
  (label: string, text: string): Act =>
  (page) =>
    page.getByLabel(label).fill(text);

function lookAt(page: Page) {
  return page.evaluate(() => ({
    text: document.querySelector('#root, #app')!.textContent,
    values: Array.from(document.querySelectorAll('input'), ({ value }) => value),
  }));
}

/** Acts in `page`, waiting for each text, then looks at each of those moments again in a browser of its own. */
async function expectReplay(page: Page, launcher: BrowserType, url: string, ready: string, acts: [Act, string][]) {
  const strata = await attach(page);
  const moments = [];
  for (const [act, text] of [[() => page.goto(url), ready], ...acts] as const) {
    await act(page);
    await expect(page.getByText(text).first()).toBeVisible();
    moments.push({ step: await strata.step(), look: await lookAt(page) });
  }
  const file = test.info().outputPath('journey.strata');
  await strata.save(file);
  await page.close();

  const browser = await launcher.launch(test.info().project.use.launchOptions);
  try {
    const fresh = await browser.newPage();
    const errors = [];
    fresh.on('pageerror', (error) => errors.push(error));
    const other = await attach(fresh);
    await fresh.goto(url);
    await expect(fresh.getByText(ready).first()).toBeVisible();
    const requests = requestsOf(fresh);
    await other.load(file);
    for (const [i, { step, look }] of moments.entries()) {
      const misfits = await other.replay({ from: moments[i - 1]?.step, to: step, speed: Infinity });
      expect.soft(misfits, `on the way to step ${step}`).toEqual([]);
      expect(await lookAt(fresh), `at step ${step}`).toEqual(look);
    }
    for (const { step, look } of moments.toReversed()) {
      await other.travel(step);
      expect(await lookAt(fresh), `back at step ${step}`).toEqual(look);
    }
    expect({ requests, errors }).toEqual({ requests: [], errors: [] });
  } finally {
    await browser.close();
  }
}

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

test('a recording of the React Router app replays in another browser process', async ({ page, playwright, serve }) => {
  const url = await serve('e2e/fidelity/apps/router-query.tsx', { framework: 'react19' });
  await expectReplay(page, playwright.chromium, url, 'Ulysses', [
    [(it) => fill('Search', 'm')(it).then(() => expect(it.getByRole('listitem')).toHaveCount(2)), 'Emma'],
    [click('Emma', 'link'), 'Emma, from /api/books/Emma'],
    [fill('Review', 'Witty'), 'Post'],
    [click('Post'), 'Posted: Witty'],
    [click('Shelves', 'link'), '/api/read and /api/unread'],
    [click('About', 'link'), 'Loaded from /api/about'],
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
