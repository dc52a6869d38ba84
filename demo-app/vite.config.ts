import { fileURLToPath } from 'node:url';
import preact from '@preact/preset-vite';
import { defineConfig, type Plugin } from 'vite';
import { shopApi } from './server/shop-api.ts';

const endpoints: Plugin = {
  name: 'shop-api',
  configureServer: (server) => void server.middlewares.use(shopApi),
  configurePreviewServer: (server) => void server.middlewares.use(shopApi),
};

export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  plugins: [preact(), endpoints],
  // Older targets rewrite `light-dark()` into a form that ignores the inline `color-scheme` of each Surface.
  build: { cssTarget: ['chrome123', 'firefox120', 'safari17.5'] },
  resolve: { alias: { 'strata-devtools/runtime': fileURLToPath(new URL('../runtime/index.ts', import.meta.url)) } },
});
