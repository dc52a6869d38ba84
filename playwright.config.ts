import { defineConfig } from '@playwright/test';
import { findHeadlessChromium, TEST_FLAGS } from './scripts/browsers.ts';

/** `npm run test:real` runs these, so that `npm test` stays short. They sweep many cases, or start more than a page. */
export const LONG_SUITES = [
  '**/e2e/{demo,extension,package,vite}/*.spec.ts',
  '**/e2e/answers/agreement.spec.ts',
  '**/e2e/causes/{firefox,transparency}.spec.ts',
  '**/e2e/contract/random-travel.spec.ts',
  '**/e2e/keeper/{extension,firefox,vite}.spec.ts',
  '**/e2e/panel/{appearance,present}.spec.ts',
  '**/e2e/picture/{scenes,untrusted}.spec.ts',
  '**/e2e/playwright/{changing,pages,report,sources}.spec.ts',
  '**/e2e/preact/finding.spec.ts',
  '**/e2e/react/{builds,fast-refresh}.spec.ts',
  '**/e2e/rerun/{command,copied-tests,inputs,loads,logs,outside,panel,source-pane,senses,timers,verdict}.spec.ts',
  '**/e2e/timeline/{accessibility,copy-as-test,events,files,long-history,travel}.spec.ts',
  '**/e2e/travel/{canvas,carry-on,drawer,firefox,habits,harm,history-limit,journal,memory,random,scenes,values}.spec.ts',
];
/** So does each test that is repeated on the framework's older version. */
export const ON_OLDER_VERSIONS = /\b(preact10|react18)\b/;

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  testIgnore: ['**/apps/**', '**/fixtures/**', '**/e2e/real/**', ...LONG_SUITES],
  grepInvert: ON_OLDER_VERSIONS,
  outputDir: 'test-results/quick',
  workers: 2,
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    trace: 'off',
    video: 'off',
    locale: 'en-GB',
    timezoneId: 'UTC',
    launchOptions: { executablePath: findHeadlessChromium(), args: TEST_FLAGS },
  },
});
