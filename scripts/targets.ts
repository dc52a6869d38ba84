import { execSync } from 'node:child_process';
import { cp, readFile, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { bundleForBrowser, bundleForNode, writeLicences } from './bundle.ts';
import { writeStoreZips } from './store-zips.ts';

/** `ws` is CommonJS, and asks for Node's own modules with `require`. */
const WITH_REQUIRE = {
  banner: {
    js: `import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);`,
  },
};

async function copyInto(folder: string, ...files: string[]): Promise<void> {
  for (const file of files) await cp(file, join(folder, basename(file)));
}

/** Splitting lets the panel load the source parser only when it needs it. */
async function buildPage(outdir: string, html: string, entryPoints: Record<string, string>): Promise<void> {
  await bundleForBrowser({ entryPoints, outdir, format: 'esm', splitting: true });
  await copyInto(outdir, html);
}

function agent(): Promise<void> {
  return bundleForBrowser({
    entryPoints: ['agent/main.ts'],
    inject: ['agent/page/built-ins.ts'],
    outfile: 'dist/agent.js',
    // Frames between these two places are the agent's, wherever it is put: see agent/page/stack-text.ts. A
    // `sourceURL` comment would do the same, but it renames the whole of a bundle that imports the agent. The
    // errors are made later: making one here would have an open inspector parse the whole agent twice more.
    banner: { js: '(function(){"use strict";const STRATA_EDGES=[()=>new Error];' },
    footer: { js: 'STRATA_EDGES.push(()=>new Error)})();' },
  });
}

async function extension(): Promise<void> {
  const outdir = 'dist/extension';
  const entryPoints = {
    background: 'extension/background/main.ts',
    devtools: 'extension/devtools/main.ts',
    relay: 'extension/relay.ts',
  };
  await bundleForBrowser({ entryPoints, outdir });
  await buildPage(outdir, 'extension/devtools/panel.html', { panel: 'extension/devtools/panel.ts' });
  await buildPage(outdir, 'extension/popup/popup.html', { popup: 'extension/popup/main.tsx' });
  await copyInto(outdir, 'manifest.json', 'dist/agent.js', 'extension/devtools/devtools.html');
  await cp('extension/icons', `${outdir}/icons`, { recursive: true });
  await writeLicences(`${outdir}/LICENSES.txt`);
}

async function playwright(): Promise<void> {
  await bundleForNode('integrations/playwright/index.ts');
  const entryPoints = ['integrations/playwright/rerun/client/saved-page-reader.ts'];
  await bundleForBrowser({ entryPoints, outdir: 'dist', globalName: 'strataPicture' });
}

async function vite(): Promise<void> {
  const client = 'integrations/vite/client';
  await bundleForNode('integrations/vite/index.ts', WITH_REQUIRE);
  // Vite 5 loads the configuration of a CommonJS project with `require`, and refuses an ES module there.
  await bundleForNode('integrations/vite/index.ts', {
    format: 'cjs',
    splitting: false,
    outExtension: { '.js': '.cjs' },
    define: { 'import.meta.url': 'moduleUrl' },
    banner: { js: `'use strict';const moduleUrl = require('node:url').pathToFileURL(__filename);` },
  });
  await bundleForBrowser({ entryPoints: [`${client}/drawer.ts`], outdir: 'dist/drawer', loader: { '.css': 'text' } });
  await buildPage('dist/drawer', `${client}/panel.html`, { panel: `${client}/panel.ts` });
}

/** Next.js loads its loaders, and a configuration in TypeScript, with `require`. */
async function next(): Promise<void> {
  await bundleForNode('integrations/next/index.ts', WITH_REQUIRE);
  for (const entry of ['index', 'loader']) {
    await bundleForNode(`integrations/next/${entry}.ts`, {
      format: 'cjs',
      splitting: false,
      outExtension: { '.js': '.cjs' },
      define: { 'import.meta.url': 'moduleUrl' },
      banner: { js: `'use strict';const moduleUrl = require('node:url').pathToFileURL(__filename);` },
    });
  }
}

/** The runtime keeps one module per file, so that an app's bundler can drop whole files. */
async function library(): Promise<void> {
  execSync('tsc -p scripts/tsconfig.package.json', { stdio: 'inherit' });
  await cp('.cache/compiled/runtime', 'dist/runtime', { recursive: true });
  await writeFile('dist/runtime/package.json', JSON.stringify({ type: 'module', sideEffects: false }));
  await writeCommonJsTypes();
}

/** Under `moduleResolution: node16`, a CommonJS file may import only declarations that count as CommonJS. */
async function writeCommonJsTypes(): Promise<void> {
  await cp('dist/types', 'dist/types-cjs', { recursive: true });
  await writeFile('dist/types-cjs/package.json', JSON.stringify({ type: 'commonjs' }));
  const plugin = 'dist/types-cjs/integrations/vite/index.d.ts';
  const text = await readFile(plugin, 'utf8');
  await writeFile(plugin, text.replace(`from 'vite'`, `from 'vite' with { 'resolution-mode': 'import' }`));
}

/** In the order in which they are built: a target may read the output of one above it. */
export const TARGETS: Record<string, () => Promise<void>> = {
  agent,
  extension,
  zips: () => writeStoreZips('dist/extension', 'dist/stores'),
  playwright,
  vite,
  next,
  cli: () =>
    bundleForNode('integrations/cli/main.ts', {
      entryPoints: ['integrations/cli/main.ts', 'integrations/cli/background.ts'],
      minifyWhitespace: true,
      banner: { js: `#!/usr/bin/env node\n${WITH_REQUIRE.banner.js}` },
    }),
  viewer: () => buildPage('dist/viewer', 'integrations/viewer/index.html', { viewer: 'integrations/viewer/main.ts' }),
  library,
  licences: () => writeLicences('dist/LICENSES.txt'),
};
