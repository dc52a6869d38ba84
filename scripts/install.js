import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

// Installs the dependencies unless they already match the lock file. Plain JavaScript: it runs before any exist.

// The argument, if there is one, is the folder of another package.json.
process.chdir(process.argv[2] ?? '.');

/** @param {string} file @returns {Record<string, { version?: string, optional?: boolean }>} */
function packagesIn(file) {
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
}

const installed = packagesIn('node_modules/.package-lock.json');
const isCurrent = Object.entries(packagesIn('package-lock.json')).every(
  ([path, { version, optional }]) => path === '' || (installed[path] ? installed[path].version === version : optional),
);

if (!isCurrent) {
  // No dependency needs its install script, and some use theirs to send telemetry.
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  console.log(`Installing dependencies: ${command}`);
  process.exitCode = spawnSync(command, { shell: true, stdio: 'inherit' }).status ?? 1;
}
