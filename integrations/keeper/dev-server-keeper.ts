import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Server } from 'node:net';
import type { Duplex } from 'node:stream';
import { Server as TlsServer } from 'node:tls';
import { callerOf } from './access.ts';
import type { Connections } from './connections.ts';
import { KEEPER_FILE } from './protocol.ts';
import { leaveNote } from './token-file.ts';

export interface KeeperPlace {
  /** The project's folder. */
  readonly root: string;
  /** The path under which the drawer's files are served. */
  readonly folder: string;
  warn(text: string): void;
}

/** The keeper of a Vite or Next.js dev server, on that server's own port. */
export class DevServerKeeper {
  readonly #place: KeeperPlace;
  readonly #token = randomBytes(32).toString('hex');
  readonly #joined = new WeakSet<Server>();
  readonly #undo: (() => void)[] = [];
  #connections: Connections | undefined;
  #isClosed = false;

  constructor(place: KeeperPlace) {
    this.#place = place;
  }

  /** Takes the keeper's sockets before the server's own listeners see them, which would close them. */
  join(server: Server): void {
    if (this.#joined.has(server) || this.#isClosed) return;
    this.#joined.add(server);
    const emit = server.emit.bind(server) as (event: string, ...args: unknown[]) => boolean;
    server.emit = (event: string, ...args: unknown[]): boolean => {
      const [request, stream, head] = args as [IncomingMessage, Duplex, Buffer];
      if (this.#isClosed) return emit(event, ...args);
      if (event === 'upgrade' && request.url!.split('?')[0] === this.#place.folder + KEEPER_FILE)
        this.#upgrade(request, stream, head);
      else if (event === 'request' && this.#connections && request.headers['sec-fetch-mode'] === 'navigate')
        this.#connections.handovers.whenOver(() => emit(event, ...args));
      else return emit(event, ...args);
      return true;
    };
    // Node emits `upgrade` only to a server that listens for it.
    const refuse = (_: unknown, stream: Duplex): unknown => server.listenerCount('upgrade') === 1 && stream.destroy();
    if (server.listenerCount('upgrade') === 0) server.on('upgrade', refuse);
    this.#undo.push(() => server.off('upgrade', refuse));
    if (server.listening) this.#announce(server);
    else server.once('listening', () => this.#announce(server));
  }

  close(): void {
    this.#isClosed = true;
    this.#connections?.close();
    this.#connections = undefined;
    for (const undo of this.#undo.splice(0)) undo();
  }

  #upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): void {
    stream.on('error', () => {});
    const caller = callerOf(request, this.#token);
    if (caller === 'stranger') return void stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    // Loaded only now, so that the server starts no later for it.
    void import('./connections.ts').then(({ Connections }) =>
      this.#isClosed
        ? stream.destroy()
        : (this.#connections ??= new Connections()).accept(caller, request, stream, head),
    );
  }

  #announce(server: Server): void {
    const address = server.address();
    if (!address || typeof address === 'string') return;
    const { root, folder } = this.#place;
    const host =
      address.address === '::1' ? '[::1]' : address.address.startsWith('127.') ? address.address : '127.0.0.1';
    const url = `${server instanceof TlsServer ? 'wss' : 'ws'}://${host}:${address.port}${folder}${KEEPER_FILE}`;
    leaveNote(root, address.port, { url, token: this.#token, pid: process.pid, root }).then(
      (remove) => (this.#isClosed ? remove() : this.#undo.push(remove)),
      (error: Error) => this.#place.warn(`Strata cannot leave its keeper's token for other programs: ${error.message}`),
    );
  }
}
