import fc from 'fast-check';
import { expectSamePicture } from '../harness/pictures.ts';
import { expect } from '../harness/test.ts';
import { pictureOf } from './scenes.ts';

export const GARDEN = 'e2e/travel/apps/garden.tsx';
export const FIRST_SEED = Number(process.env.STRATA_SEED ?? 1);

const lookAt = (page) => page.evaluate(() => window.look());

/** Makes random changes of every kind, and calls `onStep` after each batch. */
export async function grow(page, strata, seed, onStep) {
  await page.waitForSelector('#beds', { state: 'attached' });
  const change = fc.tuple(fc.noBias(fc.nat(9999)), fc.noBias(fc.nat(999)), fc.noBias(fc.nat(999)));
  const oneOfEach = await page.evaluate(() => window.kinds.map((_, kind) => [kind, 3, 4]));
  const plant = [0, 1, 0, 0].map((kind, i) => [kind, i, i]);
  for (const changes of [
    plant,
    oneOfEach,
    ...fc.sample(fc.array(change, { minLength: 5, maxLength: 12 }), { seed, numRuns: 12 }),
  ]) {
    await page.evaluate((it) => window.change(it), changes);
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    await onStep(await strata.step());
  }
}

/** Twice over, so that the second round also jumps across a return. */
export async function expectRandomJumps(page, strata, seed) {
  const moments = [];
  const expectMoment = async ({ step, look, picture }, when) => {
    expect(await lookAt(page), `${when} step ${step}`).toBe(look);
    await expectSamePicture(await pictureOf(page), picture, `${when} step ${step}`);
  };
  for (const round of [seed, seed + 1000]) {
    await grow(page, strata, round, async (step) =>
      moments.push({ step, look: await lookAt(page), picture: await pictureOf(page) }),
    );
    const ran = await page.evaluate(() => window.log.length);
    for (const index of fc.sample(fc.noBias(fc.nat(moments.length - 1)), { seed: round, numRuns: 12 })) {
      await strata.travel(moments[index].step);
      await expectMoment(moments[index], 'at');
      expect(await strata.notices()).toEqual([]);
    }
    await strata.resume();
    await expectMoment(moments.at(-1), 'back at');
    expect(await page.evaluate(() => window.log.length), 'lifecycle callbacks').toBe(ran);
  }
}
