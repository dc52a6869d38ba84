import { openScene } from '../contract/scene.ts';
import { expect, test } from '../harness/test.ts';

for (const framework of ['preact11', 'react19']) {
  test.describe(framework, () => {
    let url;
    test.beforeAll(async ({ serve }) => void (url = await serve('e2e/travel/apps/habits.tsx', { framework })));

    test('a view that a what-if mounted again has its effects, its scroll position and its caret', async ({ page }) => {
      const { strata, click, settle } = await openScene(page, url);
      const closed = await settle();
      await click('Toggle');
      await page.getByLabel('Note').fill('ac');
      await page.keyboard.press('ArrowLeft');
      await page.locator('#scroller').evaluate((it) => {
        it.scrollTop = 90;
        return new Promise((resolve) => it.addEventListener('scrollend', resolve));
      });

      await strata.travel(closed);
      await strata.view('Heading').override('Title', 'What if');
      await strata.resume();
      expect(await page.evaluate(() => [window.running, scroller.scrollTop])).toEqual([true, 90]);
      await page.keyboard.type('b');
      await expect(page.getByLabel('Note')).toHaveValue('abc');
    });

    test("an editor's caret is where it was after a journey", async ({ page }) => {
      const { strata, settle, text } = await openScene(page, url);
      await page.locator('#editor').pressSequentially('a');
      const first = await settle();
      await page.keyboard.type('bc');
      await strata.travel(first);
      await strata.resume();
      await page.keyboard.type('d');
      expect(await text('editor')).toBe('abcd');
    });

    test('a model with listeners is never swapped for a copy of its past', async ({ page }) => {
      const { strata, click } = await openScene(page, url);
      const once = await click('Ring');
      await click('Ring');
      await strata.travel(once);
      await strata.continueFromHere();
      await expect(page.getByRole('button').last()).toHaveText('Ring');
    });

    test('a replay gives portals their containers, and outlives elements and classes that it lacks', async ({
      page,
      context,
    }, testInfo) => {
      const file = testInfo.outputPath('habits.strata');
      const recorded = await openScene(page, url);
      const opened = await recorded.click('Toggle');
      await recorded.click('Enter');
      await recorded.click('Quote');
      await recorded.strata.save(file);

      const fresh = await openScene(await context.newPage(), url);
      const portals = () => fresh.page.locator('body > div:not(#root)').allTextContents();
      await fresh.strata.load(file);
      await expect(fresh.page.getByRole('button')).toContainText(['Toggle', 'Enter', 'Quote']);
      expect((await fresh.strata.notices()).map(({ text }) => text)).toContain(
        '"price" in Quote does not fit this step: the class Price is not in the recording, nor in the live app.',
      );
      await fresh.strata.travel(opened);
      expect(await portals()).toEqual(expect.arrayContaining(['attached', 'made']));
      await fresh.strata.resume();
      expect(await portals()).toEqual([]);
    });
  });
}
