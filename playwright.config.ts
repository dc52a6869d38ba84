import { defineConfig } from '@playwright/test';
import { findHeadlessChromium, TEST_FLAGS } from './scripts/browsers.ts';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  testIgnore: ['**/apps/**', '**/fixtures/**', '**/e2e/real/**'],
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
