import { test as base } from '../../harness/devtools.ts';
import { type DevServer, type DevServerOptions, startDevServer } from './dev-server.ts';

export { expect } from '../../../integrations/playwright/index.ts';

/** `start` gives a dev server that lasts for one test, since tests edit its files. */
export const test = base.extend<{ start: (options: DevServerOptions) => Promise<DevServer> }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  start: async ({}, use) => {
    const servers: DevServer[] = [];
    await use(async (options) => {
      servers.push(await startDevServer(options));
      return servers.at(-1)!;
    });
    for (const server of servers) await server.stop();
  },
});
