import { readFile, writeFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { textOf } from '../../core/recording/fixtures/script.ts';
import { attach } from '../../integrations/playwright/index.ts';
import { expect, test } from '../harness/test.ts';

const routes = { '/help.js': 'window.Help = function Help() { return "Ask at the desk"; };' };
const press = (page: Page, name: string) => page.getByRole('button', { name }).click();
/** The banner is one layer of ours, and the marks are another. */
const isMarked = async (page: Page, inPast = true) => (await page.locator('[data-strata-ui]').count()) > Number(inPast);

for (const framework of ['preact11', 'react19'] as const) {
  test.describe(framework, () => {
    async function open(page: Page, serve) {
      const strata = await attach(page);
      await page.goto(await serve('e2e/recording/apps/honest.tsx', { framework, routes }));
      await expect(page.getByText('Level 0')).toBeVisible();
      return { strata, said: async () => (await strata.notices()).map(({ text }) => text) };
    }

    test('a replay puts back what it can, says nothing then, and otherwise names the view', async ({
      page,
      serve,
    }, info) => {
      const { strata, said } = await open(page, serve);
      const desk = () =>
        page.evaluate(() => [
          document.documentElement.dataset.theme,
          document.querySelector<HTMLInputElement>('[aria-label=Ticket]').value,
          document.querySelector('output').textContent,
          document.querySelector('[data-testid=list]').scrollTop,
        ]);
      await page.getByTestId('list').evaluate((it) => (it.scrollTop = 120));
      const steps = [];
      for (const [name, text] of [
        ['Next', 'line 0'],
        ['Stock', 'Stock 1'],
        ['Raise', 'Level 1'],
        ['Help', 'Ask at'],
      ]) {
        await press(page, name);
        await expect(page.getByText(text)).toBeVisible();
        steps.push(await strata.step());
      }
      const [exact, stocked, raised, helped] = steps;
      const file = info.outputPath('desk.strata');
      await strata.save(file);

      await strata.travel(exact);
      await strata.view('Heading').override('Title', 'What if');
      await expect(page.getByRole('heading')).toHaveText('What if');
      expect(await said()).toEqual([
        'Stock is not as it was where this "what if" starts: it shows "Stock 1" where the page had "Stock 0".',
        expect.stringMatching(/^Gauge .* "Level 1" where the page had "Level 0"/),
      ]);

      await page.reload();
      await expect(page.getByText('Level 0')).toBeVisible();
      await strata.load(file);
      expect(await said()).toContainEqual(expect.stringMatching(/^Help .* its code is not loaded in this page/));
      await strata.travel(exact);
      expect(await desk()).toEqual(['theme-1', 'ticket 1', 'line 0', 120]);
      expect([await said(), await isMarked(page)]).toEqual([[], false]);
      await strata.travel(stocked);
      expect(await said()).toEqual([
        'Stock is not as it was in this replay: it shows "Stock 0" where the page had "Stock 1".',
      ]);
      expect(await isMarked(page)).toBe(true);
      await strata.travel(raised);
      expect((await said())[1]).toMatch(/^Gauge .* "Level 1", and differs in 1 more place/);
      await strata.resume();
      expect([await desk(), await said()]).toEqual([['theme-0', 'ticket 0', '', 0], []]);

      await writeFile(
        file,
        JSON.stringify({ ...JSON.parse(textOf(await readFile(file))), version: 1, pictures: undefined }),
      );
      await strata.load(file);
      await strata.travel(helped - 1);
      expect(await said()).toContainEqual(expect.stringContaining('could not be checked'));
    });

    test('"continue from here" sends what the form shows, and asks only about what cannot go back', async ({
      page,
      serve,
    }) => {
      const { strata, said } = await open(page, serve);
      const fillIn = async (text: string) => {
        for (const label of ['Guest', 'Note', 'Room', 'City']) await page.getByLabel(label).fill(`${label} ${text}`);
        await press(page, 'Extra');
      };
      await fillIn('A');
      const step = await strata.step();
      await fillIn('B');
      for (const name of ['Next', 'Raise']) await press(page, name);
      await expect(page.getByText('Level 1')).toBeVisible();
      await strata.travel(step);
      await strata.continueFromHere();
      await expect(page.getByText('Level 0')).toBeVisible();
      expect(await said()).toEqual([]);
      await expect(page.getByLabel('Guest')).toHaveValue('Guest A');
      await press(page, 'Book');
      expect(JSON.parse(await page.title())).toEqual({
        guest: 'Guest A',
        note: 'Note A',
        room: 'Room A',
        city: 'City A',
        extras: ['cot'],
      });

      await press(page, 'Stock');
      await strata.travel(step);
      await expect(strata.continueFromHere()).rejects.toThrow(
        'cannot go back: Stock (it shows "Stock 1" where the page had "Stock 0"). To continue',
      );
      await strata.continueFromHere({ force: true });
      expect(await said()).toEqual([expect.stringMatching(/^Stock is not as it was at step/)]);
      expect(await isMarked(page, false)).toBe(true);
      await press(page, 'Next');
      expect([await said(), await isMarked(page, false)]).toEqual([[], false]);
    });
  });
}
