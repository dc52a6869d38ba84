import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { FIELD_PATH, RERUN_PATH } from '../../core/logs/background-rerun.ts';
import { BackgroundReruns } from './background-reruns.ts';
import { fieldPage } from './field-page.ts';

const LOOPBACK = '127.0.0.1';
const HEADERS = {
  'cache-control': 'no-store',
  'x-content-type-options': 'nosniff',
  // A page that asks for cross-origin isolation can only embed a frame that does too.
  'cross-origin-embedder-policy': 'require-corp',
  'cross-origin-resource-policy': 'cross-origin',
};

/**
 * Reruns for the drawer. The app's page can do all that the drawer can, as they share an origin. So expressions are
 * typed in a frame from this server, whose port makes it another origin, and a rerun takes no others.
 */
export class RerunServer {
  readonly #reruns = new BackgroundReruns();
  readonly #typed = new Set<string>();
  /** The origin of the pages that each secret folder was made for. */
  readonly #pages = new Map<string, string>();
  readonly #server = createServer(
    (request, response) => void this.#answer(request, response).catch(() => response.destroy()),
  );
  #origin: Promise<string> | undefined;

  /** Listens from the first call on. `page` is an origin of the dev server. */
  async addressFor(page: string): Promise<string> {
    const known = [...this.#pages].find(([, origin]) => origin === page)?.[0];
    const folder = known ?? randomBytes(16).toString('hex');
    this.#pages.set(folder, page);
    this.#origin ??= once(this.#server.listen(0, LOOPBACK).unref(), 'listening').then(
      () => `http://${LOOPBACK}:${(this.#server.address() as AddressInfo).port}`,
    );
    return `${await this.#origin}/${folder}/`;
  }

  close(): void {
    this.#reruns.close();
    this.#server.close().closeAllConnections();
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method, headers, url = '' } = request;
    const own = await this.#origin;
    const { pathname, searchParams } = new URL(url, own);
    const [, folder = '', name] = pathname.split('/');
    const page = `http://${headers.host}` === own ? this.#pages.get(folder) : undefined;
    for (const [header, value] of Object.entries(HEADERS)) response.setHeader(header, value);
    if (page && name === FIELD_PATH && method === 'GET') {
      const shown = searchParams.get('expression') ?? '';
      response.writeHead(200, { 'content-type': 'text/html' }).end(fieldPage(this.#typed.has(shown) ? shown : ''));
    } else if (page && name === FIELD_PATH && method === 'POST' && headers.origin === own) {
      this.#typed.add(await text(request));
      response.writeHead(204).end();
    } else if (page && name === RERUN_PATH && method === 'POST' && headers.origin === page) {
      response.setHeader('access-control-allow-origin', page);
      await this.#reruns.answer(request, response, { url: page, wasTyped: (it) => this.#typed.has(it) });
    } else response.writeHead(403).end();
  }
}
