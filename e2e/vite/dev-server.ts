import { join } from 'node:path';
import type { Page } from '@playwright/test';
import preact from '@preact/preset-vite';
import { strata, type StrataOptions } from 'strata-devtools/vite';
import { createServer, type InlineConfig } from 'vite';
import { ROOT } from '../harness/bundle.ts';
import { framedPanel } from '../harness/framed-panel.ts';

export async function startVite(config: InlineConfig = {}, options?: StrataOptions) {
  const server = await createServer({
    configFile: false,
    root: join(ROOT, 'e2e/vite/apps'),
    cacheDir: join(ROOT, `.cache/vite-test-${process.env.TEST_PARALLEL_INDEX}`),
    logLevel: 'error',
    plugins: [preact(), strata(options)],
    server: { host: '127.0.0.1', port: 0, watch: null },
    ...config,
  });
  await server.listen();
  return { url: server.resolvedUrls!.local[0]!, close: () => server.close() };
}

export function drawerOf(page: Page) {
  return {
    button: page.getByRole('button', { name: 'Strata', exact: true }),
    region: page.getByRole('region', { name: 'Strata' }),
    edge: page.getByRole('separator', { name: 'Height of the Strata drawer' }),
    panel: framedPanel(page.frameLocator('iframe[title=Strata]')),
  };
}
