import { FRAMEWORKS, test } from '../harness/test.ts';
import { expectTransparent, ROUTES } from './transparency.ts';

for (const framework of FRAMEWORKS) {
  test(`${framework}: an app behaves the same with and without the agent`, async ({ browser, page, serve }) => {
    const url = await serve('e2e/causes/apps/transparency.tsx', { framework, routes: ROUTES });
    await expectTransparent(browser, page, url);
  });
}
