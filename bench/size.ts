import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../e2e/harness/bundle.ts';
import { printTable } from './figures.ts';

export async function size(): Promise<void> {
  const agent = await readFile(join(ROOT, 'dist/agent.js'));
  const row = [agent, gzipSync(agent, { level: 9 })].map(({ length }) => `${(length / 1000).toFixed(1)} kB`);
  printTable('The agent script', ['minified', 'gzipped'], [row]);
}
