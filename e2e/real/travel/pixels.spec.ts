import { test } from '../../harness/test.ts';
import { JOURNEYS } from './journeys.ts';
import { expectTruePictures, VIEWPORT } from './pixels.ts';

test.use({ viewport: VIEWPORT, actionTimeout: 30_000 });

for (const [title, journey] of Object.entries(JOURNEYS)) {
  test(`${title}: every step looks after a jump as it did live`, async ({ page, serve }) => {
    const url = await serve(`e2e/real/travel/apps/${journey.app}.tsx`, { framework: 'react19' });
    await expectTruePictures(page, url + (journey.path ?? ''), journey);
  });
}
