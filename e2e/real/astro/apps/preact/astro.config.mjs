import preact from '@astrojs/preact';
import { strata } from 'strata-devtools/vite';

export default { integrations: [preact()], vite: { plugins: [strata()] } };
