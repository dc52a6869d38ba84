import { attach } from '../../../integrations/playwright/index.ts';
import { expect, test } from '../../harness/test.ts';

const APP = new URL('apps/canvas.tsx', import.meta.url);
const fills = (page) => () => page.evaluate(() => [window.dots.left?.fill(), window.dots.right?.fill()]);

test('an override reaches the views of a second renderer, from inside it and from around it', async ({
  page,
  serve,
}) => {
  const strata = await attach(page);
  await page.goto(await serve(APP, { framework: 'react19' }));
  const left = strata.view('Dot', { key: 'left' });
  await left.override('Paint', 'green');
  await expect.poll(fills(page)).toEqual(['green', 'orange']);
  await strata.view('Board').override('Paint', 'pink');
  await expect.poll(fills(page)).toEqual(['green', 'pink']);
  await left.clearOverride('Paint');
  await expect.poll(fills(page)).toEqual(['pink', 'pink']);
});

test('so does one that is set before the page loads', async ({ page, serve }) => {
  const strata = await attach(page);
  await strata.view('Dot', { key: 'right' }).override('Paint', 'green');
  await page.goto(await serve(APP, { framework: 'react19' }));
  await expect.poll(fills(page)).toEqual(['orange', 'green']);
});
