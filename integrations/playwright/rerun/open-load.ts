import type { Page } from '@playwright/test';
import type { LoadPlan } from '../../../core/rerun/plan-loads.ts';
import { RerunError } from '../../../core/rerun/plan.ts';
import type { RequestFilter } from './request-filter.ts';

const COMMIT = { waitUntil: 'commit', timeout: 0 } as const;

const withoutFragment = (url: string): string => url.replace(/#.*/s, '');

// Runs in the page. The rerun's history lacks the loads that were passed over, so the recorded distance may be wrong.
function distanceTo({ url, direction }: { url: string; direction: number }): number {
  const entries = window.navigation?.entries() ?? [];
  const current = window.navigation?.currentEntry?.index ?? -1;
  for (let at = current + direction; entries[at]; at += direction)
    if (entries[at]!.url === url && !entries[at]!.sameDocument) return at - current;
  return 0;
}

/** False if the tab's history has no such entry. */
async function traverse(page: Page, url: string, direction: number): Promise<boolean> {
  const distance = await page.evaluate(distanceTo, { url, direction });
  if (distance === 0) return false;
  await Promise.all([
    page.waitForEvent('framenavigated', (frame) => frame === page.mainFrame()),
    page.evaluate((by) => void setTimeout(() => history.go(by)), distance),
  ]);
  return true;
}

async function navigate(page: Page, url: string, by: LoadPlan['openBy']): Promise<unknown> {
  if (by === 'reload' && withoutFragment(page.url()) === withoutFragment(url)) return page.reload(COMMIT);
  if ((by === 'back' || by === 'forward') && (await traverse(page, url, by === 'back' ? -1 : 1))) return undefined;
  // Between two addresses that differ only after the `#`, no page would load.
  if (url.includes('#') && withoutFragment(page.url()) === withoutFragment(url)) await page.goto('about:blank');
  return page.goto(url, COMMIT);
}

/**
 * Loads the document as the recorded tab did, as far as that sends no write and passes no other host. So the app finds
 * the same `history.state` after a reload or Back.
 */
export async function openLoad(page: Page, filter: RequestFilter, url: string, by: LoadPlan['openBy']): Promise<void> {
  const opening = filter.open(by === 'request', (resent) => navigate(page, resent?.url() ?? url, by));
  await opening.catch((cause: Error) => {
    if (filter.stoppedRedirect)
      throw new RerunError(`${url} leads to ${filter.stoppedRedirect}, where a rerun does not go.`, { cause });
    const why = /net::\w+|NS_ERROR_\w+/.exec(cause.message)?.[0] ?? cause.message.split('\n')[0];
    throw new RerunError(
      `Cannot open ${url} (${why}). Start the app's dev server, or give its address (url, or --url).`,
      { cause },
    );
  });
}
