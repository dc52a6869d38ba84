import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import * as v from 'valibot';
import { type WebSocket, WebSocketServer } from 'ws';
import { Handovers } from '../../core/keeper/handovers.ts';
import { Keeper, QuestionSchema } from '../../core/keeper/keeper.ts';
import type { Caller } from './access.ts';
import { AgentRelay } from './agent-relay.ts';
import { type KeptTab, MASK_MESSAGE, REFUSED } from './protocol.ts';
import { RerunServer } from './rerun-server.ts';

const TAB_KEY = /^[\da-f]{32}$/;
const NamesSchema = v.fallback(v.pipe(v.string(), v.parseJson(), v.array(v.string())), []);

/** The sockets of the callers that were let in, and the keeper behind them. */
export class Connections {
  readonly handovers = new Handovers();
  readonly #keeper = new Keeper();
  readonly #relay = new AgentRelay();
  readonly #reruns = new Set<string>();
  readonly #masks = new Map<string, string[]>();
  readonly #server = new WebSocketServer({ noServer: true });
  #rerunServer: RerunServer | undefined;

  accept(caller: Caller, request: IncomingMessage, stream: Duplex, head: Buffer): void {
    const query = new URLSearchParams(request.url!.split('?')[1]);
    const [role, tab] = [query.get('as'), TAB_KEY.exec(query.get('tab') ?? '')?.[0]];
    this.#server.handleUpgrade(request, stream, head, (socket) => {
      // A tab that is left breaks off in the middle of a message, and `close` follows.
      socket.on('error', () => {});
      if (caller === 'remote page') socket.close(REFUSED, 'the dev server keeps only the pages of its own machine');
      else if (role === 'page') this.#servePage(socket, tab ?? randomBytes(16).toString('hex'), query.has('rerun'));
      else if (role === 'reader' && tab) this.#serveReader(socket, tab);
      else if (role === 'tabs' && caller === 'program') socket.send(JSON.stringify(this.#tabs()));
      else if (role === 'agent' && caller === 'program' && tab) this.#relay.addProgram(tab, socket);
      else if (role === 'reruns' && caller === 'page') this.#sendRerunAddress(socket, request.headers.origin!);
      else socket.close(REFUSED, 'that takes the token, or the key of a tab');
    });
  }

  close(): void {
    this.#rerunServer?.close();
    for (const socket of this.#server.clients) socket.terminate();
  }

  #tabs(): KeptTab[] {
    return this.#keeper.frames
      .filter(({ tab }) => !this.#reruns.has(tab))
      .map(({ tab, name }) => ({
        key: tab,
        frame: name,
        isOpen: this.#relay.hasPage(tab),
        mask: this.#masks.get(tab) ?? [],
      }));
  }

  #servePage(socket: WebSocket, tab: string, isRerun: boolean): void {
    if (isRerun) this.#reruns.add(tab);
    const intake = this.#keeper.open(tab);
    const relay = this.#relay.addPage(tab, socket);
    socket.on('message', (data: Buffer) => {
      const text = data.toString();
      if (relay(text)) return;
      if (text.startsWith(MASK_MESSAGE))
        return void this.#masks.set(tab, v.parse(NamesSchema, text.slice(MASK_MESSAGE.length)));
      intake.receive(text);
      this.handovers.note(intake);
    });
    socket.on('close', () => this.handovers.end(intake));
    socket.send(tab);
  }

  #sendRerunAddress(socket: WebSocket, origin: string): void {
    (this.#rerunServer ??= new RerunServer()).addressFor(origin).then(
      (address) => socket.send(address),
      () => socket.close(REFUSED, 'the dev server cannot open a port for reruns'),
    );
  }

  #serveReader(socket: WebSocket, tab: string): void {
    socket.on('message', (data: Buffer) => {
      try {
        socket.send(JSON.stringify(this.#keeper.answer(tab, v.parse(QuestionSchema, JSON.parse(data.toString())))));
      } catch {
        socket.close(REFUSED, 'that is not a question');
      }
    });
  }
}
