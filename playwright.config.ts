import { defineConfig } from '@playwright/test';
import { findHeadlessChromium, TEST_FLAGS } from './scripts/browsers.ts';

/** These run with the real apps, so that `npm test` stays short: they sweep many cases, or install the package. */
export const LONG_SUITES = [
  '**/e2e/contract/random-travel.spec.ts',
  '**/e2e/extension/connection.spec.ts',
  '**/e2e/package/*.spec.ts',
  '**/e2e/panel/appearance.spec.ts',
  '**/e2e/picture/scenes.spec.ts',
  '**/e2e/playwright/report.spec.ts',
  '**/e2e/timeline/copy-as-test.spec.ts',
  '**/e2e/travel/{firefox,harm,random,scenes}.spec.ts',
];

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  testIgnore: ['**/apps/**', '**/fixtures/**', '**/e2e/real/**', ...LONG_SUITES],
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
