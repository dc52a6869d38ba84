import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { inFreshPage } from '../harness/rerun.ts';
import { expect, test as base } from '../harness/test.ts';

export const DESK = 'e2e/rerun/apps/desk.tsx';

export const textOf = async (page: Page) => (await page.locator('#root').innerText()).replace(/\s+/g, ' ');

export async function useDesk(page: Page) {
  // The app hears of each address in a later task, and a person would not go on before it shows.
  const room = page.getByRole('heading', { name: 'Room' });
  await page.getByRole('link', { name: 'Attic' }).click();
  await expect(room).toHaveText('Room #attic');
  await page.goBack();
  await expect(room).toHaveText('Room');
  await page.goForward();
  await expect(room).toHaveText('Room #attic');
  await page.getByRole('button', { name: 'Imperial' }).click();
  await page.getByText('Dust').hover();
  await page.getByRole('button', { name: 'Remove' }).click();
  await page.getByText('Mop').dblclick();
  await page.getByTestId('ruler').hover({ position: { x: 20, y: 10 } });
  const { x, y } = await page.getByTestId('ruler').boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + 170, y + 14, { steps: 4 });
  await page.mouse.up();
  await page.getByText('Letter').dragTo(page.getByText('Filed'));
  await page.getByTestId('log').hover();
  await page.mouse.wheel(0, 200);
  await expect(page.getByText('Line 10')).toBeAttached();
  await page.getByLabel('To', { exact: true }).fill('Ada');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('ControlOrMeta+c');
  await page.keyboard.press('End');
  await page.keyboard.type(' & Zoë ');
  await page.keyboard.press('ControlOrMeta+v');
  await page.keyboard.press('Alt+k');
  await page.getByLabel('Date').fill('2031-05-06');
  await page.getByLabel('Size').selectOption('A5');
  await page.getByLabel('Remark').focus();
  await page.getByRole('button', { name: 'Send' }).click();
  await expect(page.getByText('Status 201')).toBeVisible();
}

/** `desk` is a recording of `useDesk`, with the text that it ended on and the step after "Imperial". */
export const test = base.extend<
  object,
  { desk: { file: string; folder: string; url: string; text: string; inInches: number } }
>({
  desk: [
    async ({ browser, serve }, use) => {
      const folder = await mkdtemp(join(tmpdir(), 'strata-rerun-'));
      const [file, url] = [join(folder, 'desk.strata'), await serve(DESK, { framework: 'react19' })];
      const recorded = await inFreshPage(browser, async (page, strata) => {
        await page.goto(url);
        await useDesk(page);
        await strata.save(file);
        return { text: await textOf(page), inInches: (await strata.events('kind:mutation unit'))[0].step };
      });
      await use({ file, folder, url, ...recorded });
      await rm(folder, { recursive: true });
    },
    { scope: 'worker' },
  ],
});
