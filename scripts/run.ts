import { spawnSync } from 'node:child_process';

/** Runs a fixed command line in the terminal, and says whether it succeeded. */
export function run(command: string, env: Record<string, string> = {}): boolean {
  console.log(`\n> ${command}`);
  return spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, ...env } }).status === 0;
}
