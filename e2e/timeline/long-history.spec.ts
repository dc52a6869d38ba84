import { openPanel } from '../panel/panel-page.ts';
import { longRecording } from './long-history.ts';
import { expect, test, TimelinePage } from './timeline-page.ts';

test('a long file opens with progress, and only the rows in sight are drawn', async ({ page }) => {
  const timeline = new TimelinePage(await openPanel(page));
  const fractions = await timeline.page.evaluateHandle(() => {
    const seen = new Set();
    const note = () => seen.add(document.querySelector('progress')?.value);
    new MutationObserver(note).observe(document.body, { subtree: true, attributes: true, childList: true });
    return seen;
  });
  await timeline.open(await longRecording());
  await expect(timeline.position).toHaveText('step 10000 of 10000', { timeout: 60_000 });
  expect(await fractions.evaluate((seen) => [...seen].filter((it) => it > 0 && it < 1).length)).toBeGreaterThan(3);
  await expect(timeline.list).toHaveAttribute('aria-rowcount', '10000');

  await timeline.scrubber.fill('5000');
  const current = timeline.list.locator('[aria-current]');
  await expect(current).toContainText('count = 5000 > 10,000 renders');
  await expect(current).toBeInViewport();
  await timeline.unfold(current);
  await timeline.unfold(timeline.row(/^500010,000 renders/));
  await expect(timeline.list).toHaveAttribute('aria-rowcount', '20003');
  expect(await timeline.rows.count()).toBeLessThan(40);
});
