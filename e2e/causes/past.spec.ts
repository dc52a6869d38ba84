import type { Page } from '@playwright/test';
import { BOTH, expect, test } from './fixture.ts';

/** Observers report once per frame, and what was held is looked at three frames after the return. */
const letObserversReport = (page: Page) =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
  });

for (const framework of BOTH) {
  test.describe(framework, () => {
    test('requests that the app starts in the past wait for the return, and can be aborted', async ({ open, page }) => {
      const received: string[] = [];
      const route = (request: any, response: any) => (received.push(request.url), response.end('answer'));
      const { strata, click, event } = await open('scenarios', framework, { routes: { '/poll': route } });
      const start = await strata.step();
      await click('Sleep');
      await event({ after: 'woke' });
      await strata.travel(start);

      const aborted = await page.evaluate(async () => {
        const xhr = (url: string) => {
          const request = new XMLHttpRequest();
          request.open('GET', url);
          request.send();
          return request;
        };
        void fetch('/poll?fetch').then(async (it) => (window as any).setResult(await it.text()));
        xhr('/poll?xhr');
        navigator.sendBeacon('/poll?beacon');

        const controller = new AbortController();
        const cancelled = fetch('/poll?cancelled-fetch', { signal: controller.signal }).catch((error) => error.name);
        controller.abort();
        const request = xhr('/poll?cancelled-xhr');
        const event = new Promise<Event>((resolve) => request.addEventListener('abort', resolve));
        request.abort();
        return [await cancelled, (await event).type];
      });
      expect(aborted).toEqual(['AbortError', 'abort']);
      // An image is not held, so by its arrival the others would have come too.
      await page.evaluate('new Image().src = "/poll?marker"');
      await expect.poll(() => received).toEqual(['/poll?marker']);

      await strata.resume();
      await expect(page.locator('output')).toHaveText('answer');
      await expect.poll(() => received.slice(1).sort()).toEqual(['/poll?beacon', '/poll?fetch', '/poll?xhr']);
    });

    test('observers hear nothing of travel, but do hear of a real change made meanwhile', async ({ open, page }) => {
      const { strata, click } = await open('observed', framework);
      const takeHeard = async () => (await letObserversReport(page), page.evaluate('heard.splice(0).sort()'));
      const closed = await strata.step();
      expect(await takeHeard()).toEqual(['size 640×0', 'visible true']);
      await click('Toggle');
      expect(await takeHeard()).toEqual(['mutated', 'size 640×3000', 'visible false']);
      const opened = await strata.step();

      await strata.travel(closed);
      await expect(page.locator('footer')).toBeInViewport();
      expect(await takeHeard()).toEqual([]);
      await strata.resume();
      expect(await takeHeard()).toEqual([]);

      await click('Toggle');
      await click('Toggle');
      await takeHeard();
      await strata.travel(opened);
      await page.setViewportSize({ width: 800, height: 720 });
      expect(await takeHeard()).toEqual([]);
      await strata.resume();
      expect(await takeHeard()).toEqual(['size 400×3000']);
    });
  });
}
