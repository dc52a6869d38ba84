import { attach } from '../../integrations/playwright/index.ts';
import { test } from '../harness/test.ts';
import { APP, expectSameWithTravel, HTML, playBare, routesOf, SCENES } from './scenes.ts';

test.use({ viewport: { width: 640, height: 452 } });

for (const framework of ['preact11', 'react19'] as const) {
  test.describe(framework, () => {
    const requests: string[] = [];
    let url;
    test.beforeAll(async ({ serve }) => {
      url = await serve(APP, { framework, html: HTML, routes: routesOf(requests) });
    });

    for (const name of Object.keys(SCENES)) {
      test(`${name} looks at each step as it does with no agent, and travel costs it nothing`, async ({ context }) => {
        const bare = await playBare(await context.newPage(), url, name, requests);
        const page = await context.newPage();
        const strata = await attach(page);
        await expectSameWithTravel(page, () => strata, url, name, requests, bare);
      });
    }
  });
}
