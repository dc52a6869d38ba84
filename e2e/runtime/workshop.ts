import { attach } from '../../integrations/playwright/index.ts';
import { SESSIONS } from '../../integrations/playwright/strata.ts';

export const PREACTS = ['preact10', 'preact11'] as const;

export async function openWorkshop(page, serve, framework) {
  const strata = await attach(page);
  await page.goto(await serve(new URL('apps/workshop.tsx', import.meta.url), { framework }));
  await strata.step();
  return {
    strata,
    /** Runs the app's own code, as a timer or a response would. */
    run: (body) => page.evaluate(`(${body})(window.workshop)`),
    log: () => page.evaluate('workshop.log'),
    /** The connection that the panel also uses, for what the Playwright handle does not offer. */
    withClient: (body) => SESSIONS.get(strata).run(body),
  };
}
