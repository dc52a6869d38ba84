import { test } from '../../harness/viewer.ts';
import { BUGS } from '../rerun/bugs.ts';
import { expectRoundTrip } from '../rerun/round-trip.ts';
import { JOURNEYS } from './journeys.ts';
import { expectSavedPictures, expectTruePictures, VIEWPORT } from './pixels.ts';

test.use({ viewport: VIEWPORT, actionTimeout: 30_000 });

for (const [title, journey] of Object.entries(JOURNEYS)) {
  test(`${title}: every step looks after a jump, in a file and after a rerun as it did live`, async ({
    page,
    serve,
    browser,
    view,
  }) => {
    test.slow();
    const entry = `e2e/real/travel/apps/${journey.app}.tsx`;
    const url = await serve(entry, { framework: 'react19' });
    const { file, moments } = await expectTruePictures(page, url + (journey.path ?? ''), journey);
    await expectSavedPictures(browser, await view(file), moments);
    await page.close();
    const bug = journey.path ? undefined : BUGS[journey.app];
    await expectRoundTrip(
      browser,
      serve,
      { file, picture: moments.at(-1).picture },
      { entry, framework: 'react19', bug },
    );
  });
}
