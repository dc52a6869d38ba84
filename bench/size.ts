import { readFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { printTable } from './figures.ts';
import { AGENT } from './stand.ts';

export async function size(): Promise<void> {
  const agent = await readFile(AGENT);
  const row = [agent, gzipSync(agent, { level: 9 })].map(({ length }) => `${(length / 1000).toFixed(1)} kB`);
  printTable('The agent script', ['minified', 'gzipped'], [row]);
}
