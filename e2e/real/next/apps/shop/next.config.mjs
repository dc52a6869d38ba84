import { resolve } from 'node:path';
import { withStrata } from 'strata-devtools/next';

const config = {
  // The folder that holds the packages. Left to guess, Next.js takes Strata's, and its JSX settings.
  outputFileTracingRoot: resolve('../..'),
  // No looking for upgrades, and no notes for coding agents.
  experimental: { agentUpgrade: false, useCache: true },
  agentRules: false,
  // As many apps do.
  headers: () => [{ source: '/:path*', headers: [{ key: 'X-Frame-Options', value: 'DENY' }] }],
};

export default process.env.WITH_DRAWER ? withStrata(config) : config;
