import { defineConfig } from '@playwright/test';
import quick, { LONG_SUITES, ON_OLDER_VERSIONS } from '../../playwright.config.ts';

export default defineConfig({
  ...quick,
  testIgnore: ['**/apps/**', '**/fixtures/**', '**/node_modules/**'],
  grepInvert: undefined,
  outputDir: '../../test-results/real',
  testDir: '..',
  projects: [
    { name: 'real', testDir: '.', timeout: 180_000 },
    { name: 'long', testMatch: LONG_SUITES },
    { name: 'older', testIgnore: quick.testIgnore, grep: ON_OLDER_VERSIONS },
  ],
});
