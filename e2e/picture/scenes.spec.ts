import { attach } from '../../integrations/playwright/index.ts';
import { expectSamePicture } from '../harness/pictures.ts';
import { expect } from '../harness/test.ts';
import { moveTo, openPicture, test } from '../harness/viewer.ts';
import { FIRST_SEED, GARDEN, grow } from '../travel/garden.ts';
import { APP, HTML, LAST, reach, routesOf, SCENES } from '../travel/scenes.ts';

test.use({ viewport: { width: 640, height: 452 } });

const shot = (page) => page.screenshot({ caret: 'initial', clip: { x: 0, y: 0, width: 640, height: 452 } });
const requests: string[] = [];

async function expectMoments(page, viewer, moments) {
  await openPicture(page, viewer, moments.at(-1).step);
  requests.length = 0;
  for (const { step, picture } of [...moments.toReversed(), moments[2]]) {
    await moveTo(page, step);
    await expectSamePicture(await shot(page), picture, `at step ${step}`, 0.0002);
  }
  expect(requests).toEqual([]);
}

let url;
test.beforeAll(async ({ serve }) => {
  url = await serve(APP, { framework: 'react19', html: HTML, routes: routesOf(requests) });
});

for (const name of Object.keys(SCENES)) {
  test(`${name} looks in a file as it did live`, async ({ page, view }) => {
    const strata = await attach(page);
    await page.goto(url + name);
    const moments = [];
    for (let n = 0; n <= LAST; n++) {
      await reach(page, name, n);
      moments.push({ step: await strata.step(), picture: await shot(page) });
    }
    const file = test.info().outputPath('scene.strata');
    await strata.save(file);
    await expectMoments(page, await view(file), moments);
  });
}

test('so do random changes of every kind, saved from the past', async ({ page, serve, view }) => {
  const strata = await attach(page);
  await page.goto(await serve(GARDEN, { framework: 'preact11' }));
  const moments = [];
  await grow(page, strata, FIRST_SEED, async (step) => moments.push({ step, picture: await shot(page) }));
  await strata.travel(moments[3].step);
  const file = test.info().outputPath('garden.strata');
  await strata.save(file);
  await expectMoments(page, await view(file), moments);
});
