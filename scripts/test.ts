import { findChromium, NO_CHROMIUM } from './browsers.ts';
import { getBrowsers } from './get-browsers.ts';
import { run } from './run.ts';

const CHECKS = [
  'oxfmt --check',
  'oxlint --type-aware --deny-warnings',
  'tsc -p .',
  'tsx scripts/build.ts',
  'web-ext lint --source-dir dist/extension --no-config-discovery',
  'vitest run --maxWorkers 2',
  'playwright test',
];

// Without Firefox the rest can still run: its own test then fails, saying what to install.
try {
  getBrowsers();
  if (!findChromium()) throw new Error(NO_CHROMIUM);
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}

// Every check runs even after one has failed, so that one run shows all that is wrong.
const failed = CHECKS.filter((command) => !run(command, { NO_UPDATE_NOTIFIER: '1' }));
if (failed.length > 0) {
  console.error(`\nFailed: ${failed.join('; ')}`);
  process.exitCode = 1;
}
