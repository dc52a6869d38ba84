import { attach } from '../../integrations/playwright/index.ts';
import { expect, test } from '../harness/test.ts';

for (const framework of ['preact11', 'react19']) {
  test.describe(framework, () => {
    let strata, press, answer;
    test.beforeEach(async ({ page, serve }) => {
      strata = await attach(page);
      const waiting = [];
      await page.route('**/api/*', (route) => waiting.push(route));
      answer = async () => (await expect.poll(() => waiting.length).toBeGreaterThan(0), waiting.shift().continue());
      press = (name) => page.getByText(name, { exact: true }).click();
      await page.goto(await serve('e2e/travel/apps/desk.tsx', { framework }));
      await page.locator('h1').waitFor();
    });
    const continueFrom = async (step) => (await strata.travel(step), strata.continueFromHere());

    test('continuing takes the address back, and links and Back work from there', async ({ page }) => {
      await press('Orders');
      const atOrders = await strata.step();
      for (const [link, route] of [
        ['Cart', '/orders#cart'],
        ['Help', '/help'],
      ]) {
        await press(link);
        await expect(page.locator('h1')).toHaveText(route);
        await continueFrom(atOrders);
        expect(await page.evaluate(() => [location.pathname + location.hash, history.state])).toEqual([
          '/orders',
          { path: '/orders' },
        ]);
        await expect(page.locator('h1')).toHaveText('/orders');
      }
      await press('Cart');
      await expect(page.locator('h1')).toHaveText('/orders#cart');
      await page.evaluate(() => history.go(-2));
      await expect(page.locator('h1')).toHaveText('/');
    });

    for (const button of ['Search', 'Search soon']) {
      test(`${button}: continuing from a step that waited for an answer brings that answer`, async ({ page }) => {
        await press(button);
        await strata.step();
        const [{ step }] = await strata.events('kind:mutation');
        await answer();
        await expect(page.locator('output')).toHaveText('/api/pears');
        await press('Note');
        await continueFrom(step);
        await expect(page.locator('output')).toHaveText('/api/pears');
        expect((await strata.events('kind:request')).length).toBeLessThan(2);
      });
    }

    test('it asks first if the answer was added to what a later step wrote', async ({ page }) => {
      await press('Search');
      const step = await strata.step();
      await press('Note');
      await answer();
      await expect(page.locator('output')).toHaveText('note,/api/pears');
      await expect(continueFrom(step)).rejects.toThrow(/the request GET \S*\/api\/pears \(its answer changed state/);
    });

    test('continuing leaves a modal dialog as it was, open or closed', async ({ page }) => {
      const closed = await strata.step();
      await press('Ask');
      const open = await strata.step();
      await press('Yes');
      await expect(page.getByText('1 answers')).toBeVisible();
      await continueFrom(open);
      await expect(page.locator('dialog:modal')).toBeVisible();
      await continueFrom(closed);
      await press('Ask');
      await press('Yes');
      await expect(page.getByText('1 answers')).toBeVisible();
    });

    test('it asks first about a dialog that a script had opened by other means', async () => {
      await press('Warn');
      const open = await strata.step();
      await press('Dismiss');
      await expect(continueFrom(open)).rejects.toThrow('Question (a script had opened its dialog');
    });

    for (const label of ['Name', 'Mail', 'Notes', 'Rich']) {
      test(`${label}: undo goes back through the same texts after travel as without it`, async ({ page }) => {
        const field = page.getByLabel(label);
        const text = () => field.evaluate((it) => it.value ?? it.textContent);
        async function typeAndUndo(between) {
          await field.click();
          await page.keyboard.type('ada');
          await page.keyboard.press('Home');
          await page.keyboard.type('dr');
          await between();
          const texts = [await text()];
          for (let i = 0; i < 2; i++) texts.push((await page.keyboard.press('Control+z'), await text()));
          return texts;
        }
        const usual = await typeAndUndo(async () => {});
        expect(usual[0]).not.toBe(usual[1]);
        await page.reload();
        await field.waitFor();
        const start = await strata.step();
        const texts = await typeAndUndo(async () => {
          const heard = await page.evaluate(() => window.heard);
          await strata.travel(start);
          expect(await text()).toBe('');
          await strata.resume();
          expect([await page.evaluate(() => window.heard), await strata.notices()]).toEqual([heard, []]);
        });
        expect(texts).toEqual(usual);
      });
    }
  });
}
