import { readFile } from 'node:fs/promises';
import { textOf } from '../../core/recording/fixtures/script.ts';
import { openRecording } from '../../core/recording/open.ts';
import { attach } from '../../integrations/playwright/index.ts';
import { expectSamePicture } from '../harness/pictures.ts';
import { expect } from '../harness/test.ts';
import { openPicture, test } from '../harness/viewer.ts';
import { recordGallery, shot, VIEWPORT } from './gallery.ts';

test('images, fonts, imports, sprites and a canvas are in the file, each once', async ({
  page,
  browser,
  view,
}, info) => {
  const file = info.outputPath('gallery.strata');
  const moments = await recordGallery(page, file);
  const fresh = await browser.newPage({ viewport: VIEWPORT });
  const viewer = await view(file);
  for (const { step, picture } of moments) {
    await openPicture(fresh, viewer, step);
    // The border of a native button under the pointer is the browser's own.
    await expectSamePicture(await shot(fresh), picture, `at step ${step}`, 0.001);
  }
  const [{ assets }] = (await openRecording(await readFile(file))).pictures;
  expect(assets.map(({ type }) => type).sort()).toEqual([
    'font/ttf',
    ...Array(4).fill('image/png'),
    'image/svg+xml',
    'image/webp',
  ]);
  await fresh.goto(`${viewer}?step=99&page`);
  await expect(fresh.getByRole('alert')).toContainText('It has no step "99": its steps are 0 to');
  await fresh.close();
});

test('secrets and chosen elements stay out, at every step', async ({ page, serve, view }, info) => {
  const strata = await attach(page);
  await page.goto(await serve('e2e/picture/apps/account.tsx', { framework: 'react19' }));
  await page.getByLabel('Password').pressSequentially('zq9!vortex');
  await page.getByLabel('Town').fill('Ludlow');
  await page.getByRole('button').click();
  const open = await strata.step();
  await page.getByRole('button').click();
  const end = await page.getByText('The end').boundingBox();

  const file = info.outputPath('account.strata');
  const saved = async (options) => (await strata.save(file, options), textOf(await readFile(file)));
  await expect(saved({ leaveOut: ['p:'] })).rejects.toThrow('Cannot leave "p:" out of the picture');
  expect(await saved({ picture: false })).not.toContain('The end');
  expect(await saved({})).toContain('Quince');
  // The address has left the page, and its section has lost the class, by the time of saving.
  expect(await saved({ leaveOut: ['.open address'] })).not.toMatch(/zq9|"zq?"|vortex|Quince|7741|from-the-/);

  const [viewer, last] = [await view(file), await strata.step()];
  await openPicture(page, viewer, last);
  const picture = page.frameLocator('iframe');
  await expect(picture.getByLabel('Town')).toHaveValue('Ludlow');
  await expect(picture.getByText('You typed')).toHaveText('You typed [masked]');
  expect(await picture.getByText('The end').boundingBox(), 'a left-out element keeps its room').toEqual(end);
  await openPicture(page, viewer, open);
  await expect(picture.locator('address')).toHaveCSS('content', /Left%20out/);
});

test('a file that was loaded and continued is saved with both its pictures', async ({ page, serve, view }, info) => {
  const url = await serve('e2e/picture/apps/account.tsx', { framework: 'preact11' });
  const strata = await attach(page);
  await page.goto(url);
  await page.getByLabel('Town').fill('Ludlow');
  const before = await strata.step();
  await page.getByLabel('Town').fill('Leek');
  const file = info.outputPath('account.strata');
  await strata.save(file);
  await page.reload();
  await strata.view('Account').state();
  await strata.load(file);
  await strata.continueFromHere({ force: true });
  await page.getByLabel('Town').fill('Louth');
  const after = await strata.step();
  await strata.save(file);

  const viewer = await view(file);
  for (const [step, town] of [
    [before, 'Ludlow'],
    [after, 'Louth'],
  ]) {
    await openPicture(page, viewer, step);
    await expect(page.frameLocator('iframe').getByLabel('Town')).toHaveValue(town);
  }
});
