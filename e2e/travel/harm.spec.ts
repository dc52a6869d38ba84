import { attach } from '../../integrations/playwright/index.ts';
import { bundle, ROOT } from '../harness/bundle.ts';
import { difference } from '../harness/pictures.ts';
import { expect, test } from '../harness/test.ts';
import { expectPlaybackKept } from './playback.ts';
import { APP, HTML, routesOf, untilQuiet } from './scenes.ts';

for (const framework of ['preact11', 'react19'] as const) {
  test.describe(framework, () => {
    const requests: string[] = [];
    let url;
    test.beforeAll(async ({ serve }) => {
      url = await serve(APP, { framework, html: HTML, routes: routesOf(requests) });
    });

    /** Advances `times` times, and gives the step of each `n`. */
    async function open(page, scene, times = 0) {
      const strata = await attach(page);
      await page.goto(url + scene);
      const steps = [];
      for (let n = 0; n <= times; n++) {
        if (n > 0) await page.evaluate(() => window.advance());
        await untilQuiet(page);
        steps.push(await strata.step());
      }
      return { strata, steps, texts: async () => (await strata.notices()).map(({ text }) => text) };
    }

    test('a video plays on through travel', async ({ page }) => {
      await expectPlaybackKept(page, (await open(page, 'Player')).strata);
    });

    test('what cannot be shown as it was is marked and named, and is not harmed', async ({ page }) => {
      const { strata, steps, texts } = await open(page, 'Unshowable', 2);
      const drawing = () => page.locator('canvas').evaluate((it) => it.toDataURL());
      const foreign = page.locator('#foreign');
      const [drawn, unmarked, loaded] = [await drawing(), await foreign.screenshot(), [...requests]];
      // The keeper's copy of the page has the removed frame's document in it.
      await page.evaluate(() => window.__STRATA__.flush());
      await strata.travel(steps[0]);
      expect(await texts()).toEqual([
        '<iframe> in Loading is empty: the app has since removed it, and its document with it.',
        '<iframe#foreign> in Unshowable shows the present: it holds a page that is not recorded.',
      ]);
      expect(difference(await foreign.screenshot(), unmarked)).toBeGreaterThan(0.2);
      await strata.resume();
      expect(difference(await foreign.screenshot(), unmarked)).toBe(0);
      expect([await texts(), await drawing(), requests]).toEqual([[], drawn, loaded]);
      expect(await page.evaluate(() => window.log)).toEqual(['loaded']);
    });

    test('a step from a window of another size, or another colour scheme, says so', async ({ page }) => {
      const { strata, steps, texts } = await open(page, 'Choices');
      await page.setViewportSize({ width: 900, height: 600 });
      await page.emulateMedia({ colorScheme: 'dark' });
      await strata.step();
      await strata.travel(steps[0]);
      expect(await texts()).toEqual([expect.stringContaining('1280 × 720'), expect.stringContaining('was light')]);
    });

    test('a node in state whose id changes is not taken for changed state', async ({ page }) => {
      const { strata, steps, texts } = await open(page, 'NodeInState', 2);
      for (const step of [steps[0], steps[1], steps[2], steps[0]]) {
        await strata.travel(step);
        expect(await texts()).toEqual([]);
      }
    });

    for (const scene of ['ShadowPortal', 'FramePortal', 'ScriptedFramePortal']) {
      test(`in a ${scene}, a click is a cause, is blocked in the past, and has a view`, async ({ page }) => {
        const { strata, steps } = await open(page, scene);
        const button = (scene === 'ShadowPortal' ? page : page.frameLocator('iframe')).locator('#inner');
        await button.click();
        const [click] = await strata.events('kind:input');
        expect(click).toMatchObject({ name: 'click "0 and 0"', view: 'Counter' });
        expect((await strata.events('kind:mutation')).at(-1)).toMatchObject({ name: 'clicks', cause: click.id });
        expect(await (await strata.viewOf(button)).state()).toMatchObject([{ name: 'clicks', value: 1 }]);
        await strata.travel(steps[0]);
        await button.click();
        expect(await (await strata.viewOf(button)).state()).toMatchObject([{ name: 'clicks', value: 0 }]);
        await strata.resume();
        await expect(button).toHaveText('0 and 1');
      });
    }

    test('the banner resumes from under a past modal dialog', async ({ page }) => {
      const { strata, steps } = await open(page, 'ModalOpenNow', 2);
      await strata.travel(steps[1]);
      await expect(page.locator('dialog:modal')).toBeVisible();
      await page.mouse.click(690, 24);
      await expect(page.locator('dialog')).toBeHidden();
      await page.locator('#advance').click();
      await expect(page.locator('#advance')).toHaveText('at 3');
    });

    test('a dialog that travel has closed and opened gives the focus back to its opener', async ({ page }) => {
      const { strata, steps } = await open(page, 'ModalOpenNow');
      await page.locator('#advance').click();
      await expect(page.locator('dialog input')).toBeFocused();
      await strata.travel(steps[0]);
      await strata.resume();
      await page.keyboard.press('Escape');
      await expect(page.locator('#advance')).toBeFocused();
    });

    test('animations that were on their way still end for the app', async ({ page }) => {
      const { strata, steps } = await open(page, 'Underway', 1);
      await page.locator('p').evaluate((it) => (it.getAnimations()[0].currentTime = 60_000));
      await strata.travel(steps[0]);
      await strata.resume();
      const time = await page.locator('p').evaluate((it) => it.getAnimations()[0].currentTime);
      expect(time).toBeGreaterThanOrEqual(60_000);
      await page.locator('p').evaluate((it) => it.getAnimations()[0].finish());
      await expect.poll(() => page.evaluate(() => window.log)).toEqual(['transitionend aside', 'animationend p']);
    });

    test('what page code does to styles, classes and ranges in the past is there after resuming', async ({ page }) => {
      const { strata, steps } = await open(page, 'ChangedRules');
      await page.locator('p').evaluate((it) => it.setAttribute('class', 'kept'));
      await page.locator('p').evaluate((it) => ((it.style.width = '300px'), window.advance()));
      await untilQuiet(page);
      await page.evaluate(() => window.advance());
      await untilQuiet(page);
      await strata.travel(steps[0]);
      const look = () => page.locator('p').evaluate((it) => [it.outerHTML, getComputedStyle(it).color]);
      const past = await look();
      for (const act of [
        (it) => (it.style.height = '90px'),
        (it) => (it.style.width = ''),
        (it) => it.classList.add('late'),
        (it) => {
          const range = new Range();
          range.selectNodeContents(it);
          range.insertNode(new Text('A '));
        },
        () => {
          const [sheet] = document.styleSheets;
          sheet.insertRule('p { color: navy }', sheet.cssRules.length);
        },
      ]) {
        await page.locator('p').evaluate(act);
        expect(await look()).toEqual(past);
      }
      await strata.resume();
      const markup = '<p style="font: bold 60px sans-serif; height: 90px;" class="kept late">A Sample</p>';
      expect(await look()).toEqual([markup, 'rgb(0, 0, 128)']);
      expect(await strata.notices()).toEqual([]);
    });

    test('a screenshot of the past gets its mask and style, and leaves nothing behind', async ({ page }) => {
      const { strata, steps } = await open(page, 'Choices');
      const shoot = () =>
        page.screenshot({
          mask: [page.locator('select')],
          style: 'body { background: gold }',
          clip: { x: 0, y: 52, width: 400, height: 99 },
        });
      const live = await shoot();
      await page.evaluate(() => window.advance());
      await shoot();
      const present = await page.content();
      await strata.travel(steps[0]);
      expect(difference(await shoot(), live)).toBe(0);
      await strata.resume();
      expect(await page.content()).toBe(present);
    });

    test('setContent after attach is recorded, and its past takes no clicks', async ({ page }) => {
      const strata = await attach(page);
      const script = (await bundle(`${ROOT}e2e/travel/apps/imperative.tsx`, { framework }))['app.js'];
      for (let round = 0; round < 2; round++) {
        await page.setContent('<div id="root"></div>');
        await page.addScriptTag({ content: script, type: 'module' });
        const add = page.getByRole('button', { name: 'Add' });
        await add.click();
        const step = await strata.step();
        await add.click();
        expect(await strata.events('kind:input')).toHaveLength(2 * round + 2);
        await strata.travel(step);
        await add.click();
        await expect(page.locator('output')).toHaveText('1');
        await strata.resume();
        await expect(page.locator('output')).toHaveText('2');
      }
    });
  });
}
