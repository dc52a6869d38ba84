import react from '@astrojs/react';
import { strata } from 'strata-devtools/vite';

export default {
  integrations: [react()],
  // The packages are installed above this folder, and the dev toolbar is served from them.
  vite: { plugins: [strata()], server: { fs: { allow: ['../..'] } } },
};
