import { test } from '../../harness/viewer.ts';
import { JOURNEYS } from './journeys.ts';
import { expectSavedPictures, expectTruePictures, VIEWPORT } from './pixels.ts';

test.use({ viewport: VIEWPORT, actionTimeout: 30_000 });

for (const [title, journey] of Object.entries(JOURNEYS)) {
  test(`${title}: every step looks after a jump, and in a file, as it did live`, async ({
    page,
    serve,
    browser,
    view,
  }) => {
    const url = await serve(`e2e/real/travel/apps/${journey.app}.tsx`, { framework: 'react19' });
    const { file, moments } = await expectTruePictures(page, url + (journey.path ?? ''), journey);
    await expectSavedPictures(browser, await view(file), moments);
  });
}
