import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

async function bundle(names, mode = 'production') {
  const { outputFiles } = await build({
    stdin: { contents: `export ${names} from './index.ts'`, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    packages: 'external',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
  });
  return outputFiles[0].text;
}

test('all of the runtime is at most 6 kB minified and gzipped', async () => {
  expect(gzipSync(await bundle('*')).length).toBeLessThanOrEqual(6000);
});

test('inspection code is in development builds only', async () => {
  const [development, production] = await Promise.all([bundle('*', 'development'), bundle('*')]);
  for (const text of [
    '__STRATA_RUNTIME',
    '.notifier(',
    '.plumbing(',
    '.action(',
    '.work(',
    'console.table',
    'callee',
  ]) {
    expect(development).toContain(text);
    expect(production).not.toContain(text);
  }
});

const MARKS = {
  models: 'new Proxy',
  sheets: 'aria-modal',
  system: 'matchMedia',
  effects: 'debounced',
  keys: 'displayName',
};

test.each([
  ['{}', []],
  ['{ useViewState }', []],
  ['{ useTask, Channel }', []],
  ['{ createEnvironmentKey, Environment, useEnvironment }', ['keys']],
  ['{ colorScheme }', ['system', 'keys']],
  ['{ ObservableModel }', ['models']],
  ['{ createStore }', ['effects']],
  ['{ Sheet }', ['sheets', 'keys']],
])('importing %s brings in only %j', async (names, parts) => {
  const code = await bundle(names);
  expect(Object.keys(MARKS).filter((part) => code.includes(MARKS[part]))).toEqual(parts);
});
