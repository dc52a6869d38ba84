import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { AGENT_NAME } from '../../core/source/ownership.ts';

export interface LoaderOptions {
  /** Where the page's origin serves the drawer's files. */
  folder: string;
  button: boolean;
  /** The statement that sets the history's limit, or an empty string. */
  setLimit: string;
}

/** What webpack and Turbopack both give a loader. */
interface LoaderContext {
  getOptions(): LoaderOptions;
  addDependency(file: string): void;
}

/** Makes the agent and the drawer the first thing that one of Next.js's entry modules runs. */
export default function prependAgent(this: LoaderContext, source: string): string {
  const { folder, button, setLimit } = this.getOptions();
  const parts = ['agent.js', 'drawer/drawer.js'].map((name) => {
    const file = fileURLToPath(new URL(`../../dist/${name}`, import.meta.url));
    // Both bundlers keep a loader's output on disk, and it must not outlive this version of the package.
    this.addDependency(file);
    return readFileSync(file, 'utf8');
  });
  const address = `new URL(${JSON.stringify(`${folder}drawer.js`)}, location).href`;
  const script = `const STRATA_DRAWER = { url: ${address}, button: ${button} };\n${parts.join('')}${setLimit}\n//# sourceURL=${AGENT_NAME}`;
  // Passed to `eval` as a string, the agent is not transformed by the app's compiler. React needs `eval` in development
  // anyway.
  return `"use strict";(0, eval)(${JSON.stringify(script)});${source}`;
}
