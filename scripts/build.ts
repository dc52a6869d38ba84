import { rmSync } from 'node:fs';
import { chdir } from 'node:process';
import { fileURLToPath } from 'node:url';
import { TARGETS } from './targets.ts';

chdir(fileURLToPath(new URL('..', import.meta.url)));

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(TARGETS, name));
if (unknown) {
  console.error(`There is no build target "${unknown}". Choose from: ${Object.keys(TARGETS).join(', ')}.`);
  process.exit(2);
}

if (asked.length === 0) rmSync('dist', { recursive: true, force: true });

// A target that fails does not stop the others, so one run shows every fault.
for (const [name, build] of Object.entries(TARGETS)) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  try {
    await build();
  } catch (error) {
    console.error(`Building "${name}" failed: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
