import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test as base } from '@playwright/test';
import { build } from 'esbuild';
import { shopApi } from '../../demo-app/server/shop-api.ts';

const ROOT = fileURLToPath(new URL('../../demo-app', import.meta.url));
const TYPES: Record<string, string> = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.map': 'application/json',
  '': 'text/html',
};

/** Serves a development build of the demo on loopback. One esbuild run costs far less than Vite's dev server. */
export async function serveDemo() {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: ['src/main.tsx', 'src/styles.css'],
    // preact/debug announces Preact to the agent; Vite's preset adds it in the same way.
    inject: [fileURLToPath(new URL('preact-debug.ts', import.meta.url))],
    outdir: 'src',
    bundle: true,
    write: false,
    format: 'esm',
    sourcemap: true,
    jsxDev: true,
    define: { 'process.env.NODE_ENV': '"development"' },
  });
  const files = new Map(outputFiles.map((file) => [`/${relative(ROOT, file.path).replaceAll('\\', '/')}`, file.text]));
  files.set('/', (await readFile(join(ROOT, 'index.html'), 'utf8')).replace('main.tsx', 'main.js'));

  const server = createServer((request, response) =>
    shopApi(request, response, () => {
      const path = request.url?.split('?')[0] ?? '/';
      response.writeHead(files.has(path) ? 200 : 404, { 'content-type': TYPES[extname(path)] ?? 'text/plain' });
      response.end(files.get(path));
    }),
  );
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}

/** `demoUrl` ends in a slash. Add a screen's hash to it: `${demoUrl}#/reviews`. Combine with `mergeTests`. */
export const test = base.extend<object, { demoUrl: string }>({
  demoUrl: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const demo = await serveDemo();
      await use(demo.url);
      demo.close();
    },
    { scope: 'worker' },
  ],
});
