import preact from '@astrojs/preact';
import { strata } from 'strata-devtools/vite';
import { watch } from './watch.js';

export default {
  integrations: [preact()],
  // The packages are installed above this folder, and the dev toolbar is served from them.
  vite: { plugins: [strata()], server: { watch, fs: { allow: ['../..'] } } },
};
