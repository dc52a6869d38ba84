import { createHash, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type BuildOptions, type Plugin } from 'esbuild';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const CACHE = join(ROOT, '.cache/bundles');
const LOCK_FILES = ['package-lock.json', 'e2e/real/package-lock.json'];

export const FRAMEWORKS = ['preact10', 'preact11', 'react18', 'react19'] as const;
export type Framework = (typeof FRAMEWORKS)[number];

export interface BundleOptions {
  framework: Framework;
  production?: boolean;
  /** A bundle built with plugins is not cached, since what they do cannot be hashed. */
  plugins?: Plugin[];
}

/** File name to text: `app.js`, `app.js.map` and, if the app imports styles, `app.css`. */
export type Bundle = Record<string, string>;

const onPreact = (name: string) => ({ preact: name, react: `${name}/compat`, 'react-dom': `${name}/compat` });

// esbuild resolves an alias from the root, so even a name mapped to itself keeps a library's nested copy out.
const ALIASES: Record<Framework, Record<string, string>> = {
  preact10: onPreact('preact10'),
  preact11: onPreact('preact'),
  react18: { preact: 'preact', react: 'react18', 'react-dom': 'react-dom18' },
  react19: { preact: 'preact', react: 'react', 'react-dom': 'react-dom' },
};

function buildOptions(entry: string, { framework, production = false }: BundleOptions) {
  const isPreact = framework.startsWith('preact');
  const imports = isPreact && !production ? ['preact/debug', entry] : [entry];
  return {
    stdin: { contents: imports.map((it) => `import ${JSON.stringify(it)};`).join('\n'), resolveDir: ROOT },
    absWorkingDir: ROOT,
    outfile: 'app.js',
    bundle: true,
    format: 'esm',
    sourcemap: 'linked',
    minify: production,
    // Bundling renames functions whose names collide, which a dev server never does.
    keepNames: !production,
    jsx: 'automatic',
    jsxDev: !production,
    jsxImportSource: isPreact ? 'preact' : 'react',
    tsconfigRaw: {},
    alias: { ...ALIASES[framework], 'strata-devtools/runtime': './runtime/index.ts' },
    conditions: ['module', production ? 'production' : 'development'],
    define: {
      'process.env.NODE_ENV': JSON.stringify(production ? 'production' : 'development'),
      'import.meta.env': JSON.stringify({ DEV: !production, PROD: production }),
    },
    loader: { '.svg': 'dataurl', '.png': 'dataurl' },
    logLevel: 'silent',
    metafile: true,
    write: false,
  } satisfies BuildOptions;
}

async function digest(files: string[]) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(await readFile(resolve(ROOT, file)).catch(() => 'missing'));
  return hash.digest('hex');
}

export async function bundle(entry: string, options: BundleOptions): Promise<Bundle> {
  const settings = buildOptions(entry, options);
  const cacheFile = join(CACHE, `${createHash('sha256').update(JSON.stringify(settings)).digest('hex')}.json`);
  if (!options.plugins && existsSync(cacheFile)) {
    const cached = JSON.parse(await readFile(cacheFile, 'utf8'));
    if (cached.digest === (await digest(cached.inputs))) return cached.files;
  }

  const { outputFiles, metafile } = await build({ ...settings, plugins: options.plugins });
  const files = Object.fromEntries(outputFiles.map((file) => [basename(file.path), file.text]));
  if (options.plugins) return files;

  // The lock files stand for all of node_modules.
  const inputs = [...LOCK_FILES, ...Object.keys(metafile.inputs).filter((it) => !it.includes('node_modules/'))];
  // Written whole and then renamed, because another worker may be reading it.
  const draft = `${cacheFile}.${randomUUID()}`;
  await mkdir(CACHE, { recursive: true });
  await writeFile(draft, JSON.stringify({ inputs, digest: await digest(inputs), files }));
  await rename(draft, cacheFile);
  return files;
}
