import type { Browser, Page } from '@playwright/test';
import type { Strata } from '../../../integrations/playwright/index.ts';
import { inFreshPage } from '../../harness/rerun.ts';
import { test } from '../../harness/test.ts';
import { momentOf, VIEWPORT } from '../travel/pixels.ts';

/** Records a use of the app at the test's own pace, with no wait between inputs. */
export function record(browser: Browser, url: string, use: (page: Page, strata: Strata) => Promise<unknown>) {
  return inFreshPage(browser, async (page, strata) => {
    await page.setViewportSize(VIEWPORT);
    await page.goto(url);
    await use(page, strata);
    const { picture } = await momentOf(page, strata);
    const file = test.info().outputPath('use.strata');
    await strata.save(file);
    return { file, picture };
  });
}

/** Stands for a stopped API on a dev server that must go on serving code. */
export function refuseData(asked: string[], data: RegExp) {
  return (page: Page) => page.route(data, (route) => (asked.push(route.request().url()), route.abort()));
}
