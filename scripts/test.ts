import { findChromium, NO_CHROMIUM } from './browsers.ts';
import { getBrowsers } from './get-browsers.ts';
import { run } from './run.ts';

const QUICK_CHECKS = [
  'oxfmt --check',
  'oxlint --type-aware --deny-warnings',
  'tsc -p .',
  'tsx scripts/build.ts',
  'web-ext lint --source-dir dist/extension --no-config-discovery',
  'vitest run --maxWorkers 2',
  'playwright test',
];
const REAL_CHECKS = ['tsx scripts/build.ts', 'playwright test --config e2e/real'];

/** Keeps the tools that the tests start from calling home. */
const NO_TELEMETRY = {
  ASTRO_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NO_UPDATE_NOTIFIER: '1',
  STORYBOOK_DISABLE_TELEMETRY: '1',
};

// Without Firefox the rest can still run: its own test then fails, saying what to install.
try {
  getBrowsers();
  if (!findChromium()) throw new Error(NO_CHROMIUM);
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}

// Every check runs even after one has failed, so that one run shows all that is wrong.
const checks = process.argv[2] === 'real' ? REAL_CHECKS : QUICK_CHECKS;
const failed = checks.filter((command) => !run(command, NO_TELEMETRY));
if (failed.length > 0) {
  console.error(`\nFailed: ${failed.join('; ')}`);
  process.exitCode = 1;
}
