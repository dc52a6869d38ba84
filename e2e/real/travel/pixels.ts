import { writeFile } from 'node:fs/promises';
import type { Browser, Page } from '@playwright/test';
import fc from 'fast-check';
import { attach, type Strata } from '../../../integrations/playwright/index.ts';
import { expectSamePicture } from '../../harness/pictures.ts';
import { expect, test } from '../../harness/test.ts';
import { openPicture } from '../../harness/viewer.ts';
import type { Journey } from './journeys.ts';

export const VIEWPORT = { width: 1000, height: 640 };
const BELOW_BANNER = { x: 0, y: 52, width: VIEWPORT.width, height: VIEWPORT.height - 52 };
export const TOLERANCE = 0.002;

/** Playwright would hide the caret by restyling the fields, which is a change to the page. */
export const pictureOf = (page: Page) => page.screenshot({ clip: BELOW_BANNER, caret: 'initial' });

/** Waits until ten frames in a row bring no change to the DOM, no scrolling and no animation. */
export function untilStill(page: Page) {
  return page.evaluate(async () => {
    const rootsIn = (root) => [
      root,
      ...[...root.querySelectorAll('*')].flatMap((it) => (it.shadowRoot ? rootsIn(it.shadowRoot) : [])),
    ];
    const roots = rootsIn(document);
    const isMoving = (it) => it.playState === 'running' && it.effect.getComputedTiming().endTime < Infinity;
    let calm = 0;
    const stir = () => (calm = 0);
    const observer = new MutationObserver(stir);
    for (const root of roots)
      observer.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
    addEventListener('scroll', stir, true);
    for (; calm < 10; calm++) {
      await new Promise(requestAnimationFrame);
      if (roots.some((root) => root.getAnimations().some(isMoving))) stir();
    }
    observer.disconnect();
    removeEventListener('scroll', stir, true);
  });
}

/** The step that the page comes to rest on, with a screenshot. */
export async function momentOf(page: Page, strata: Strata) {
  let moment;
  // A timer may still fire after that, and then the picture is not that of the step.
  await expect(async () => {
    await untilStill(page);
    moment = { step: await strata.step(), picture: await pictureOf(page) };
    expect(await strata.step()).toBe(moment.step);
  }).toPass({ intervals: [0] });
  return moment;
}

/** Opens the file in a browser context that has never seen the app, and that may reach only the viewer. */
export async function expectSavedPictures(browser: Browser, viewer: string, moments) {
  const page = await browser.newPage({ viewport: VIEWPORT });
  const strays: string[] = [];
  page.on('request', (it) => it.url().startsWith('http') && !it.url().startsWith(viewer) && strays.push(it.url()));
  const shares = [];
  for (const { name, step, picture } of moments) {
    await openPicture(page, viewer, step);
    const shown = await pictureOf(page);
    await writeFile(test.info().outputPath(`saved step ${step}, ${name}.png`), shown);
    shares.push(await expectSamePicture(shown, picture, `in the file, after "${name}"`, TOLERANCE));
  }
  await page.close();
  expect(strays).toEqual([]);
  console.log(
    `${shares.length} saved pictures; at worst ${(100 * Math.max(...shares)).toFixed(3)}% of the pixels differ`,
  );
}

/** Takes a picture after each interaction, then jumps to each in a mixed order and compares. */
export async function expectTruePictures(page: Page, url: string, { ready, interactions, carryOn }: Journey) {
  const strata = await attach(page);
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  await page.goto(url);
  const moments = [];
  const load = () => expect(page.getByText(ready).first()).toBeVisible();
  for (const [name, interact] of Object.entries({ load, ...interactions })) {
    await interact(page);
    moments.push({ name, ...(await momentOf(page, strata)) });
  }

  expect(await strata.findings()).toEqual([]);
  const file = test.info().outputPath('journey.strata');
  await strata.save(file);

  page.on('request', (request) => problems.push(`requested ${request.url()}`));
  const shares = [];
  for (const { name, step, picture } of fc.sample(fc.shuffledSubarray(moments, { minLength: moments.length }), {
    seed: 3,
    numRuns: 1,
  })[0]) {
    await strata.travel(step);
    const shown = await pictureOf(page);
    await writeFile(test.info().outputPath(`step ${step}, ${name}.png`), shown);
    shares.push(await expectSamePicture(shown, picture, `after "${name}"`, TOLERANCE));
    // A notice with a cell is about the app's state, not about the page.
    expect(
      (await strata.notices()).filter(({ cell }) => !cell),
      `after "${name}"`,
    ).toEqual([]);
  }
  await strata.resume();
  await untilStill(page);
  shares.push(await expectSamePicture(await pictureOf(page), moments.at(-1).picture, 'after resuming', TOLERANCE));
  expect(problems).toEqual([]);
  await carryOn(page);
  console.log(`${shares.length} pictures; at worst ${(100 * Math.max(...shares)).toFixed(3)}% of the pixels differ`);
  return { file, moments };
}
