import { readdir, readFile, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { build, type BuildOptions } from 'esbuild';

const bundledPackages = new Set<string>();

async function bundle(options: BuildOptions): Promise<void> {
  const { metafile } = await build({
    bundle: true,
    logLevel: 'warning',
    legalComments: 'none',
    ...options,
    metafile: true,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (folder) bundledPackages.add(folder);
  }
}

export function bundleForBrowser(options: BuildOptions): Promise<void> {
  return bundle({ target: ['chrome120', 'firefox128', 'safari17'], minify: true, format: 'iife', ...options });
}

/**
 * An entry lands two folders below the package's root, like its source, so that a path such as
 * `../../dist/agent.js` is right in both places.
 */
export function bundleForNode(entry: string, options: BuildOptions = {}): Promise<void> {
  return bundle({
    entryPoints: [entry],
    outdir: join('dist', basename(dirname(entry))),
    splitting: true,
    platform: 'node',
    target: 'node20',
    format: 'esm',
    // The last two are native helpers that `ws` does without.
    external: ['@playwright/test', 'vite', 'bufferutil', 'utf-8-validate'],
    ...options,
  });
}

/** Writes our licence and that of every package bundled so far. */
export async function writeLicences(file: string): Promise<void> {
  const sections = [await readFile('LICENSE', 'utf8')];
  for (const folder of [...bundledPackages].sort()) {
    const { name, version, license } = JSON.parse(await readFile(join(folder, 'package.json'), 'utf8'));
    const licenceFile = (await readdir(folder)).find((it) => /^licen[cs]e/i.test(it));
    const text = licenceFile ? await readFile(join(folder, licenceFile), 'utf8') : '';
    sections.push(`Bundled: ${name} ${version} (${license})\n\n${text}`);
  }
  await writeFile(file, sections.join(`\n${'-'.repeat(80)}\n\n`));
}
