import { readFile } from 'node:fs/promises';

/** A script that is built for the browser. The path holds for this source file and for its bundles alike. */
export function readBuiltScript(name: 'agent.js' | 'saved-page-reader.js'): Promise<string> {
  return readFile(new URL(`../../dist/${name}`, import.meta.url), 'utf8').catch((cause: unknown) => {
    throw new Error(`dist/${name} is missing from strata-devtools. In a checkout, run "npm run build".`, { cause });
  });
}
