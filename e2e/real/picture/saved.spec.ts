import { attach } from '../../../integrations/playwright/index.ts';
import { expect } from '../../harness/test.ts';
import { test } from '../../harness/viewer.ts';
import { JOURNEYS } from '../fidelity/journeys.ts';
import { startNext } from '../next/next-server.ts';
import { BUGS } from '../rerun/bugs.ts';
import { expectRoundTrip } from '../rerun/round-trip.ts';
import { expectSavedPictures, momentOf, VIEWPORT } from '../travel/pixels.ts';

// The apps in ../travel/ have the same check there.

test.use({ viewport: VIEWPORT });

async function record(page, url, interactions) {
  const strata = await attach(page, { timeout: 60_000 });
  await page.goto(url);
  const moments = [];
  for (const [i, interact] of interactions.entries()) {
    await interact(page, strata);
    moments.push({ name: `interaction ${i}`, ...(await momentOf(page, strata)) });
  }
  const file = test.info().outputPath('journey.strata');
  await strata.save(file);
  await page.close();
  return { file, moments };
}

for (const { app, ready, interactions } of JOURNEYS) {
  test(`${app}: every step looks in a file, and after a rerun, as it did live`, async ({
    page,
    serve,
    browser,
    view,
  }) => {
    const entry = `e2e/real/fidelity/apps/${app}.tsx`;
    const url = await serve(entry, { framework: 'react19' });
    const { file, moments } = await record(page, url, [
      () => expect(page.getByText(ready)).toBeVisible(),
      ...interactions,
    ]);
    await expectSavedPictures(browser, await view(file), moments);
    await expectRoundTrip(
      browser,
      serve,
      { file, picture: moments.at(-1).picture },
      { entry, framework: 'react19', bug: BUGS[app] },
    );
  });
}

test('Next.js: so does each route, with the server stopped', async ({ page, browser, view }) => {
  const server = await startNext('turbopack');
  let recorded;
  try {
    await (await fetch(`${server.url}about`)).text();
    recorded = await record(page, server.url, [
      // Its dev badge stands inside a `script` element, and so is no part of the picture.
      (_, strata) =>
        strata
          .view('Basket')
          .state()
          .then(() => page.addStyleTag({ content: 'nextjs-portal{display:none}' })),
      () => page.getByRole('button', { name: 'pears' }).click(),
      () =>
        page
          .getByRole('button', { name: 'Order' })
          .click()
          .then(() => page.getByText('order placed').waitFor()),
      () =>
        page
          .getByRole('link', { name: 'About' })
          .click()
          .then(() => page.getByText('Delivery').waitFor()),
    ]);
  } finally {
    await server.stop();
  }
  await expectSavedPictures(browser, await view(recorded.file), recorded.moments);
});
