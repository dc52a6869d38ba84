import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { expect } from '@playwright/test';

/** The environment as a user's shell would have it, without what npm, Playwright and Vite have added for this run. */
const SHELL_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|PW_|TEST_|NODE_(OPTIONS|ENV)$|FORCE_COLOR$)/.test(name),
  ),
);

export interface ChildOptions {
  cwd: string;
  env?: Record<string, string>;
}

export function start([program, ...args]: string[], { cwd, env }: ChildOptions) {
  const child = spawn(program!, args, { cwd, env: { ...SHELL_ENV, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (printed += chunk));
  const ended = once(child, 'close').then(([code]) => code);
  const output = () => stripVTControlCharacters(printed);
  return {
    ended,
    output,
    /** Waits for the first loopback address that it prints. */
    async address() {
      const address = /http:\/\/(localhost|127\.0\.0\.1):\d+\/\S*(?=\s)/;
      await expect.poll(output, { timeout: 60_000, intervals: [100] }).toMatch(address);
      return address.exec(output())![0];
    },
    async stop() {
      child.kill();
      await ended;
    },
  };
}

/** Runs a command that must succeed, and gives what it printed. */
export async function run(command: string[], options: ChildOptions) {
  const child = start(command, options);
  if ((await child.ended) !== 0) throw new Error(`${command.join(' ')} failed:\n${child.output()}`);
  return child.output();
}
