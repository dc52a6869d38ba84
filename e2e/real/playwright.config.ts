import { defineConfig } from '@playwright/test';
import quick from '../../playwright.config.ts';

export default defineConfig({
  ...quick,
  testDir: '.',
  testIgnore: ['**/apps/**', '**/fixtures/**'],
  outputDir: '../../test-results/real',
  timeout: 180_000,
});
