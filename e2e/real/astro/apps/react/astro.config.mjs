import react from '@astrojs/react';
import { strata } from 'strata-devtools/vite';

export default { integrations: [react()], vite: { plugins: [strata()] } };
