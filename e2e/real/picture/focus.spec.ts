import { attach } from '../../../integrations/playwright/index.ts';
import { expectSamePicture } from '../../harness/pictures.ts';
import { expect } from '../../harness/test.ts';
import { openPicture, test } from '../../harness/viewer.ts';
import { momentOf, pictureOf, VIEWPORT } from '../travel/pixels.ts';

test.use({ viewport: VIEWPORT });

const STYLES = {
  "the browser's ring": '',
  'no ring': '.tiptap:focus{outline:none}',
  'a clipped ring': 'main>div{height:60px;overflow:auto}',
};

for (const [name, css] of Object.entries(STYLES)) {
  test(`a focused editor with ${name} has in a file the outline that it had`, async ({ page, serve, view }, info) => {
    const strata = await attach(page);
    const url = await serve('e2e/real/travel/apps/plain-editor.tsx', { framework: 'react19' });
    await page.goto(`${url}?${new URLSearchParams({ css: `${css} *{caret-color:transparent}` })}`);
    const moments = [];
    for (const act of [
      () => page.getByText('First words').click(),
      () => page.keyboard.type(' typed'),
      () => page.getByRole('button').click(),
    ]) {
      await act();
      moments.push(await momentOf(page, strata));
    }
    const typed = (await strata.events('kind:input')).findLast(({ tag }) => tag === 'input');
    await strata.save(info.outputPath('editor.strata'));
    const viewer = await view(info.outputPath('editor.strata'));
    for (const { step, picture } of moments) {
      await openPicture(page, viewer, step);
      await expectSamePicture(await pictureOf(page), picture, `at step ${step}`, 0.0003);
    }
    await page.goto(`${viewer}?step=${typed.step}`);
    const pane = page.getByRole('region', { name: 'Picture of the page' });
    await expect(pane.frameLocator('iframe').getByText('typed')).toBeVisible();
    await expect(pane.locator('.picture-mark.target')).toHaveCount(0);
  });
}
