import { build, type BuildOptions } from 'esbuild';

const COMMON = { bundle: true, logLevel: 'warning', legalComments: 'none' } satisfies BuildOptions;
const BROWSER = { ...COMMON, target: 'es2023', minify: true } satisfies BuildOptions;

// Each Node entry lands two folders below the package's root, like its source, so that a path such as
// `../../dist/agent.js` is right in both places.
const NODE = { ...COMMON, platform: 'node', target: 'node20', format: 'esm' } satisfies BuildOptions;

async function buildNodeEntry(entry: string): Promise<void> {
  await build({
    ...NODE,
    entryPoints: [entry],
    outbase: 'integrations',
    outdir: 'dist',
    external: ['@playwright/test', 'vite'],
  });
}

/** In the order in which they are built: a target may read the output of one above it. */
export const TARGETS: Record<string, () => Promise<unknown>> = {
  agent: () =>
    build({
      ...BROWSER,
      entryPoints: ['agent/main.ts'],
      outfile: 'dist/agent.js',
      format: 'iife',
      // However the script is injected, its stack frames carry this name and can be told from the app's.
      footer: { js: '//# sourceURL=strata-agent.js' },
    }),
  playwright: () => buildNodeEntry('integrations/playwright/index.ts'),
  cli: () => buildNodeEntry('integrations/cli/main.ts'),
};
