import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { startDevServer } from '../harness/dev-server.ts';

export const BUNDLERS = ['turbopack', 'webpack'] as const;

/** Runs `next dev` on a copy of the shop, with the files of `more` laid over it. */
export async function startNext(bundler: (typeof BUNDLERS)[number], env: Record<string, string> = {}, ...more: URL[]) {
  // No setting stops Next.js from asking its registry for newer versions, so it gets one that knows of none.
  const registry = createServer((_, response) => response.writeHead(404).end()).unref();
  await once(registry.listen(0, '127.0.0.1'), 'listening');
  const server = await startDevServer({
    app: [new URL('apps/shop', import.meta.url), ...more],
    command: (port) => ['next', 'dev', `--${bundler}`, '--hostname', '127.0.0.1', '--port', port],
    env: { ...env, npm_config_registry: `http://127.0.0.1:${(registry.address() as AddressInfo).port}/` },
  });
  return { ...server, stop: () => server.stop().finally(() => registry.close()) };
}
