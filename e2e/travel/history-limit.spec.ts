import { LIMITS } from '../../core/value/limits.ts';
import { attach } from '../../integrations/playwright/index.ts';
import { expect, test } from '../harness/test.ts';

/** Runs in the page: one commit for each value. */
async function holdEach([count, size]) {
  const { port1, port2 } = new MessageChannel();
  for (let i = 1; i <= count; i++) {
    const value = size ? String(i).padEnd(size, '.') : i;
    window.hold(value);
    while (window.held !== value) await new Promise((next) => ((port1.onmessage = next), port2.postMessage(0)));
  }
}

for (const framework of ['preact11', 'react19']) {
  test.describe(framework, () => {
    let strata;
    test.beforeEach(async ({ page, serve }) => {
      strata = await attach(page);
      await page.goto(await serve('e2e/travel/apps/holder.tsx', { framework }));
      await page.locator('output').waitFor();
    });

    test('the oldest steps fold away, and the DOM of a view that left with them is released', async ({ page }) => {
      const isGuestAlive = async () => {
        await page.requestGC();
        return page.evaluate(() => window.guest.deref() !== undefined);
      };
      await page.evaluate(() => ((window.describe = String), window.hold('guest')));
      const guestStep = await strata.step();
      await page.evaluate(holdEach, [5]);
      await strata.step();
      expect(await isGuestAlive()).toBe(true);

      await page.evaluate(holdEach, [LIMITS.historySteps + 10]);
      const last = await strata.step();
      const first = last - LIMITS.historySteps;
      await expect(strata.travel(guestStep)).rejects.toThrow(`from step ${first} to ${last}`);
      expect(await isGuestAlive()).toBe(false);
      await strata.travel(first);
      await expect(page.locator('output')).toHaveText('10');
    });

    test('large values fold steps away long before the step limit', async ({ page }) => {
      const start = await strata.step();
      await page.evaluate(holdEach, [100, 1024 * 1024]);
      const last = await strata.step();
      await expect(strata.travel(start + 30)).rejects.toThrow('There is no step');
      await strata.travel(last - 60);
    });

    test('an error inside the agent is reported, and the app goes on', async ({ page }) => {
      const errors = [];
      page.on('pageerror', (error) => errors.push(error));
      await page.evaluate(() => {
        const takeRecords = Reflect.get(MutationObserver.prototype, 'takeRecords');
        MutationObserver.prototype.takeRecords = () => {
          MutationObserver.prototype.takeRecords = takeRecords;
          throw new Error('broken on purpose');
        };
        window.describe = String;
        window.hold(1);
      });
      await expect(page.locator('output')).toHaveText('1');
      await page.evaluate(() => window.hold(2));
      expect((await strata.view('Holder').state())[0].value).toBe(2);
      expect(await strata.notices()).toMatchObject([
        { topic: 'error', text: expect.stringContaining('broken on purpose') },
      ]);
      expect(errors).toEqual([]);
    });
  });
}
