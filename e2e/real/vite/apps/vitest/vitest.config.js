import { playwright } from '@vitest/browser-playwright';
import app from './vite.config.js';

const provider = playwright({ launchOptions: JSON.parse(process.env.LAUNCH_OPTIONS) });

export default {
  ...app,
  optimizeDeps: { include: ['react-dom/client', 'react/jsx-dev-runtime'] },
  test: {
    include: ['*.check.jsx'],
    browser: {
      enabled: true,
      headless: true,
      api: { host: '127.0.0.1' },
      provider,
      instances: [{ browser: 'chromium' }],
    },
  },
};
