import type { Browser, Page } from '@playwright/test';
import { expect } from '../../harness/test.ts';
import { record, refuseData } from './record.ts';
import { expectSameRun } from './round-trip.ts';

/** Astro's toolbar rises and sinks with time. */
const hideTools = (page: Page) => page.addStyleTag({ content: 'astro-dev-toolbar{display:none!important}' });

/** Records the shop in ../harness/apps/shop on a dev server, and reruns it there with its data refused. */
export async function expectShopToRerun(browser: Browser, url: string, { hasRouter = true } = {}) {
  const recorded = await record(browser, url, async (page) => {
    await expect(page).toHaveTitle('0 in the basket', { timeout: 60_000 });
    await hideTools(page);
    await page.getByRole('button', { name: 'Add' }).click();
    await page.getByText('Saved tea').waitFor();
    if (!hasRouter) return;
    await page.getByRole('link', { name: 'Help' }).click();
    await page.getByRole('button', { name: 'Show help' }).click();
    await page.goBack();
    await page.getByRole('button', { name: 'Add' }).click();
    await page.getByText('Saved tea').waitFor();
  });
  const asked: string[] = [];
  await expectSameRun(browser, recorded, url, { before: refuseData(asked, /stock\.json|\.data\b/), after: hideTools });
  expect(asked).toEqual([]);
}
