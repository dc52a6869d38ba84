import react from '@vitejs/plugin-react';
import { strata } from 'strata-devtools/vite';

export default { plugins: [react(), process.env.WITH_DRAWER && strata()] };
