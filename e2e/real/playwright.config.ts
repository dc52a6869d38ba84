import { defineConfig } from '@playwright/test';
import quick, { LONG_SUITES } from '../../playwright.config.ts';

export default defineConfig({
  ...quick,
  testIgnore: ['**/apps/**', '**/fixtures/**', '**/node_modules/**'],
  outputDir: '../../test-results/real',
  testDir: '..',
  projects: [
    { name: 'real', testDir: '.', timeout: 180_000 },
    { name: 'long', testMatch: LONG_SUITES },
  ],
});
