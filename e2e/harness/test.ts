import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test as base } from '@playwright/test';
import { type PageOptions, startAppServer } from './app-server.ts';
import { bundle, type BundleOptions, ROOT } from './bundle.ts';

export { expect } from '@playwright/test';
export { type Framework, FRAMEWORKS } from './bundle.ts';

export type ServeOptions = BundleOptions & PageOptions;

/**
 * Bundles an app and serves it on a port of its own. Gives the address, which ends in a slash.
 * `entry` is a file URL, an absolute path, or a path from the project's root.
 */
export type Serve = (entry: string | URL, options: ServeOptions) => Promise<string>;

export const test = base.extend<object, { serve: Serve }>({
  serve: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const servers: { close(): void }[] = [];
      await use(async (entry, options) => {
        const file = String(entry).startsWith('file:') ? fileURLToPath(entry) : resolve(ROOT, String(entry));
        const server = await startAppServer(await bundle(file, options), options);
        servers.push(server);
        return server.url;
      });
      for (const server of servers) server.close();
    },
    { scope: 'worker' },
  ],
});
