import { readdirSync, readFileSync } from 'node:fs';
import { attach } from '../../integrations/playwright/index.ts';
import { ROOT } from '../harness/bundle.ts';
import { expect, test } from '../harness/test.ts';
import { drawerOf } from '../vite/dev-server.ts';
import { APP, HTML, SCENES, untilQuiet } from './scenes.ts';

/** Plays a scene to `n` = 2, and then puts the focus into the drawer's filter box. */
async function playThenOpenDrawer(page, serve, scene) {
  const folder = `${ROOT}dist/drawer/`;
  const routes = Object.fromEntries(readdirSync(folder).map((it) => [`/${it}`, readFileSync(folder + it, 'utf8')]));
  const html = `${HTML}<script src="/drawer.js"></script>`;
  const strata = await attach(page);
  await page.goto((await serve(APP, { framework: 'react19', html, routes })) + scene);
  const moments = [];
  for (let n = 0; n <= 2; n++) {
    if (n > 0) await page.evaluate(() => window.advance());
    await untilQuiet(page);
    await SCENES[scene][n]?.(page);
    moments.push({ step: await strata.step(), look: await page.evaluate(() => window.look()) });
  }
  const { button, panel } = drawerOf(page);
  await button.click();
  await panel.filter.click();
  return { strata, moments, panel };
}

test('the focus of a step is drawn while the panel keeps the real one', async ({ page, serve }) => {
  const { strata, moments, panel } = await playThenOpenDrawer(page, serve, 'FocusRing');
  for (const { step, look } of moments) {
    await strata.travel(step);
    expect(await page.evaluate(() => window.look())).toEqual(look);
    await page.keyboard.type('a');
  }
  await strata.resume();
  await page.keyboard.type('b');
  await expect(panel.filter).toHaveValue('aaab');
});

test('a past modal dialog is where it was, and leaves the drawer usable', async ({ page, serve }) => {
  const { strata, moments, panel } = await playThenOpenDrawer(page, serve, 'ModalOpenNow');
  await strata.travel(moments[1].step);
  expect((await page.evaluate(() => window.look()))[1]).toEqual(moments[1].look[1]);
  await page.keyboard.type('a');
  await panel.filter.click();
  await page.keyboard.type('b');
  await expect(panel.filter).toHaveValue('ab');
  await strata.resume();
  await expect(page.locator('dialog')).toBeHidden();
  expect(await page.locator('dialog').evaluate((it) => it.getAttributeNames())).toEqual(['data-watched']);
  expect(await strata.notices()).toEqual([]);
});
