import type { BrowserType, Page } from '@playwright/test';
import { attach } from '../../integrations/playwright/index.ts';
import { expect, test } from '../harness/test.ts';
import { requestsOf } from '../timeline/timeline-page.ts';

type Act = (page: Page) => Promise<unknown>;

export const click =
  (name: string, role: 'button' | 'link' = 'button'): Act =>
  (page) =>
    page.getByRole(role, { name }).first().click();
export const fill =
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
export async function expectReplay(
  page: Page,
  launcher: BrowserType,
  url: string,
  ready: string,
  acts: [Act, string][],
) {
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
