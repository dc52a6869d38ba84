import { expect } from '../harness/test.ts';
import { untilQuiet } from './scenes.ts';

/** For the Player scene: rewinds to before the video, and resumes. */
export async function expectPlaybackKept(page, strata) {
  await untilQuiet(page);
  const before = await strata.step();
  await page.evaluate(() => window.advance());
  await untilQuiet(page);
  await page.evaluate(async () => {
    const video = (window.video = document.querySelector('video'));
    await video.play();
    await new Promise((resolve) => (video.ontimeupdate = () => video.currentTime > 0 && resolve()));
    for (const type of ['pause', 'emptied', 'loadstart', 'seeking'])
      video.addEventListener(type, () => window.log.push(type));
  });
  const playing = await strata.step();
  const position = await page.evaluate(() => window.video.currentTime);
  await strata.travel(before);
  await untilQuiet(page);
  expect(await page.evaluate(() => document.querySelector('video'))).toBeNull();
  await strata.travel(playing);
  expect(await strata.notices()).toMatchObject([
    { text: '<video> in Player is where its playback is now, not where it was.' },
  ]);
  await strata.resume();
  await untilQuiet(page);
  const state = (least) => [
    window.video.checkVisibility(),
    window.video.paused,
    window.video.currentTime >= least,
    window.log,
  ];
  expect(await page.evaluate(state, position)).toEqual([true, false, true, []]);
}
