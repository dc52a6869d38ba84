import { reactRouter } from '@react-router/dev/vite';
import { strata } from 'strata-devtools/vite';
import { watch } from './watch.js';

export default {
  plugins: [reactRouter(), strata()],
  // The packages are installed above this folder, and one of them holds the entry.
  server: { watch, fs: { allow: ['../..'] } },
};
