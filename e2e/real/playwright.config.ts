import { defineConfig } from '@playwright/test';
import quick, { LONG_SUITES, ON_OLDER_VERSIONS } from '../../playwright.config.ts';

/** Each repeats, on one more app, bundler or framework, a check that stays. With them CI would take an hour. */
const REPEATS = [
  /pixels\.spec\.ts (dnd-kit|Tiptap with styled-components that)/,
  /saved\.spec\.ts (mui|router-query|stores):/,
  /honesty\.spec\.ts (mui|dashboard):/,
  /fidelity\.spec\.ts .* on react18/,
  /rerun\/apps\.spec\.ts (answers|profile)\//,
  /causes\/answers\.spec\.ts travel\//,
  /why-slow\.spec\.ts Next/,
  /next\.spec\.ts webpack (?!App Router: inspection)/,
  /stacks\.spec\.ts Next\.js, webpack/,
  /astro\.spec\.ts Astro, preact/,
  /travel\/scenes\.spec\.ts preact11/,
  /random(-travel)?\.spec\.ts .*(preact10|react18)/,
];

export default defineConfig({
  ...quick,
  testIgnore: ['**/apps/**', '**/fixtures/**', '**/node_modules/**'],
  grepInvert: process.env.STRATA_REPEATS ? undefined : REPEATS,
  outputDir: '../../test-results/real',
  testDir: '..',
  projects: [
    { name: 'real', testDir: '.', timeout: 180_000 },
    { name: 'long', testMatch: LONG_SUITES },
    { name: 'older', testIgnore: quick.testIgnore, grep: ON_OLDER_VERSIONS },
  ],
});
