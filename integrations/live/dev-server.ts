import { once } from 'node:events';
import { WebSocket } from 'ws';
import type { Downloaded } from '../../core/keeper/files.ts';
import type { Answer } from '../../core/keeper/keeper.ts';
import type { KeeperLink } from '../../core/keeper/kept-loads.ts';
import type { Transport } from '../../core/protocol/transport.ts';
import { bodyOf } from '../../core/tape/bodies.ts';
import { isLoopbackName, type KeptTab } from '../keeper/protocol.ts';
import type { KeeperNote } from '../keeper/token-file.ts';

const PATIENCE_MS = 15_000;

/** A dev server's keeper, as a program with its token reaches it. */
export class DevServer {
  /** Where its pages are. */
  readonly origin: string;
  readonly #note: KeeperNote;

  constructor(note: KeeperNote) {
    this.#note = note;
    this.origin = new URL(note.url.replace(/^ws/, 'http')).origin;
  }

  tabs(): Promise<KeptTab[]> {
    return this.#ask('as=tabs');
  }

  linkTo(tab: string): KeeperLink {
    return {
      whyUnseen: 'the dev server has restarted since, or did not serve that page',
      ask: (question) => this.#ask<Answer>(`as=reader&tab=${tab}`, question),
    };
  }

  /** One connection to the tab's agent. It ends with the page, and does not reconnect. */
  async connectTo(tab: string): Promise<Transport> {
    const socket = this.#open(`as=agent&tab=${tab}`);
    await once(socket, 'open');
    return {
      start(listener) {
        socket.on('message', (data: Buffer) => listener.onMessage(data.toString()));
        socket.on('close', () => listener.onClose());
        if (socket.readyState === socket.OPEN) listener.onOpen();
        return () => socket.close();
      },
      send: (text) => socket.send(text),
    };
  }

  /** Whether the address is this server's, under any of this machine's names. */
  serves(url: string): boolean {
    const { hostname = '', port } = URL.canParse(url) ? new URL(url) : {};
    return isLoopbackName(hostname) && port === new URL(this.origin).port;
  }

  /** For a page that cannot be asked. Only this server is: the addresses come from the page. */
  async download(url: string): Promise<Downloaded> {
    if (!this.serves(url)) return null;
    const { pathname, search } = new URL(url);
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const response = await fetch(this.origin + pathname + search, { redirect: 'error', signal }).catch(() => undefined);
    if (!response?.ok) return null;
    const { headers } = response;
    const body = bodyOf(new Uint8Array(await response.arrayBuffer()));
    return { type: headers.get('content-type') ?? '', sourceMap: headers.get('sourcemap') ?? undefined, body };
  }

  #open(query: string): WebSocket {
    const { url, token } = this.#note;
    const socket = new WebSocket(`${url}?${query}`, {
      headers: { authorization: `Bearer ${token}` },
      handshakeTimeout: PATIENCE_MS,
      // What is kept of a tab may be more than the default allows.
      maxPayload: 0,
      // The address is on this machine, where a dev server signs its own certificate.
      rejectUnauthorized: false,
    });
    // `close` follows.
    return socket.on('error', () => {});
  }

  async #ask<T>(query: string, question?: object): Promise<T> {
    const socket = this.#open(query);
    const text = await new Promise<string>((resolve, reject) => {
      socket.on('open', () => question && socket.send(JSON.stringify(question)));
      socket.on('message', (data: Buffer) => resolve(data.toString()));
      socket.on('close', (_, reason) => reject(new Error(String(reason) || 'the dev server did not answer')));
    });
    socket.close();
    return JSON.parse(text) as T;
  }
}
