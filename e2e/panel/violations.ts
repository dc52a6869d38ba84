import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';

/** What axe finds in the page, or in one part of it. */
export async function violationsIn(page: Page, part?: string) {
  // Loading axe costs more than a check, and the builder would do it twice for each.
  const loaded = (await page.evaluate(() => 'axe' in window)) ? { axeSource: 'undefined' } : {};
  const axe = new AxeBuilder({ page, ...loaded }).setLegacyMode().options({ resultTypes: ['violations'] });
  const { violations } = await (part ? axe.include(part) : axe).analyze();
  return violations.map(({ id, nodes }) => [id, nodes.map((it) => `${it.html} ${it.failureSummary}`)]);
}
