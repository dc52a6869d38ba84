import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './bundle.ts';

/** The fenced block of a docs page that holds `text`, so that a test can run what readers will copy. */
export function docExample(page: string, text: string) {
  const blocks = readFileSync(join(ROOT, page), 'utf8').matchAll(/^ *```\w*\n(.*?)^ *```/gms);
  const example = Array.from(blocks, (match) => match[1]!).find((block) => block.includes(text));
  if (!example) throw new Error(`${page} has no example with "${text}".`);
  return example;
}
