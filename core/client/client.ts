import * as v from 'valibot';
import { History } from '../history/history.ts';
import type { Changes, ViewId } from '../history/model.ts';
import type { Tree } from '../history/tree.ts';
import type { SourceReader } from '../source/script-reader.ts';
import { isSnapshot, type Snapshot, type Value } from '../value/snapshot.ts';
import { BatchDecoder } from '../protocol/batch-codec.ts';
import { malformed } from '../protocol/expect.ts';
import {
  AgentMessageSchema,
  type Command,
  type CommandOf,
  type CommandType,
  OTHER_RELEASE,
  type ResultOf,
  type Status,
} from '../protocol/messages.ts';
import type { Transport } from '../protocol/transport.ts';
import { findPending, type PendingPart } from './pending.ts';
import { DisconnectedError, Requests, type Waiting } from './requests.ts';
import { SourceNames } from './source-names.ts';

export interface ClientListener {
  /** The history, the status, the connection or a pending value changed. */
  onChange?(): void;
  /** Some sites have got their origins. */
  onNamed?(): void;
  onPicked?(view: ViewId, exact?: boolean): void;
  onHovered?(view: ViewId): void;
}

export interface ClientOptions {
  /** When to fetch after the agent says that there is more. By default at once; never, if it ignores the callback. */
  scheduleSync?(sync: () => void): void;
  /** Makes the reader of one page load's scripts and source maps. By default the agent reads them. */
  sources?: (() => SourceReader) | undefined;
  /** Gets the first views of a large tree ahead of the history, to have something to show. */
  glimpses?: boolean;
  /** Has the page write a long history's next batch while one is being read. That is sooner done, and gives the app no rest. */
  asksAhead?: boolean;
}

/** `last` is the agent's last step, and `reached` the client's, once a batch is in. */
interface Fetched {
  last: number;
  reached: number;
}

export const IDLE: Status = {
  mode: 'live',
  step: 0,
  origin: 'page',
  url: '',
  paused: false,
  picking: false,
  frameworks: [],
  notices: [],
  skipped: [],
};

/** Keeps a copy of an agent's history, and sends it commands. */
export class Client {
  /** Replaced when the page reloads, or its history is cleared, loaded or continued from the past. */
  history = new History();
  status = IDLE;
  connected = false;
  /** What was wrong with the last message that could not be read. Cleared by the next good sync. */
  fault: string | undefined;
  /** While `history` holds only the first views of a large tree, how many views the whole tree has. */
  glimpseOf: number | undefined;
  readonly names: SourceNames;

  readonly #requests: Requests;
  readonly #options: ClientOptions;
  readonly #listeners = new Set<ClientListener>();
  readonly #stop: () => void;
  #decoder = new BatchDecoder(true);
  #overlay: Changes | undefined;
  #epoch = '';
  #lastSync: Promise<unknown> = Promise.resolve();
  #queuedSync: Promise<void> | undefined;

  constructor(transport: Transport, options: ClientOptions = {}) {
    this.#requests = new Requests(transport);
    this.#options = options;
    const throughAgent = (): SourceReader => ({
      read: (url) => this.request({ type: 'readSource', url }),
      scripts: () => this.request({ type: 'scripts' }),
    });
    this.names = new SourceNames(options.sources ?? throughAgent, () =>
      this.#listeners.forEach((it) => it.onNamed?.()),
    );
    this.#stop = transport.start({
      onOpen: () => this.#setConnected(true),
      onClose: () => this.#setConnected(false),
      onMessage: (text) => this.#receive(text),
    });
  }

  /** The step that the page shows. */
  get step(): number {
    const { first, last } = this.history;
    return this.status.mode === 'live' ? last : Math.max(first, Math.min(last, this.status.step));
  }

  /** The tree at `step`, with any "what if" applied. Valid until the next change or `history.treeAt`. */
  get tree(): Tree {
    return this.history.treeAt(this.step, this.#overlay);
  }

  /** Whether a "what if" has changed the view. */
  supposes(view: ViewId): boolean {
    return this.#overlay?.views.some(({ id }) => id === view) ?? false;
  }

  subscribe(listener: ClientListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Sends a command that changes nothing in the history. Rejects with the agent's message. */
  request<T extends CommandType>(command: CommandOf<T> & { type: T }): Promise<ResultOf<T>> {
    return this.#send(command, (result) => result as ResultOf<T>);
  }

  /** Sends a command, and resolves once its consequences are in `history` and `status`. */
  async perform<T extends CommandType>(command: CommandOf<T> & { type: T }): Promise<ResultOf<T>> {
    const result = await this.request<T>(command);
    await this.sync();
    return result;
  }

  /** Fetches all that the agent had when this was called. */
  sync(): Promise<void> {
    this.#queuedSync ??= this.#lastSync.then(async () => {
      this.#queuedSync = undefined;
      let batch = await this.#fetchBatch({ glimpse: this.#options.glimpses && this.history.last === 0 });
      if (this.glimpseOf !== undefined) batch = await this.#fetchBatch();
      // The goal is fixed by the first answer: a busy page would otherwise keep this going for ever.
      let goal = batch.last;
      let ahead: Promise<Fetched> | undefined;
      while (batch.reached < goal) {
        const { reached } = batch;
        const next = ahead ?? this.#fetchBatch();
        ahead = this.#options.asksAhead ? this.#fetchBatch({ onward: true }) : undefined;
        // If `next` fails, nobody waits for it.
        ahead?.catch(() => {});
        batch = await next;
        goal = Math.min(goal, batch.last);
        if (batch.reached <= reached) break;
      }
      await ahead;
    });
    this.#lastSync = this.#queuedSync.catch(() => {});
    return this.#queuedSync;
  }

  /** Fetches the pending parts of these values, down to `depth` levels, and fills them in place. */
  async load(values: Iterable<Value>, depth = Infinity): Promise<void> {
    const seen = new Set<Snapshot>();
    let frontier = [...values].filter(isSnapshot).map((value): PendingPart => [value, depth]);
    while (frontier.length > 0) {
      const pending = findPending(frontier, seen);
      if (pending.length === 0) return;
      const ids = pending.map(([snapshot]) => snapshot.pending!);
      await this.#send({ type: 'values', ids }, (table) => this.#decoder.values.readTable(table));
      // Values of a history that has been replaced can no longer be filled.
      if (pending.every(([snapshot]) => snapshot.pending !== undefined)) return;
      frontier = pending;
      this.#emitChange();
    }
  }

  close(): void {
    this.#stop();
    this.#setConnected(false);
  }

  #send<R>(command: Command, read: (result: unknown) => R): Promise<R> {
    return this.connected ? this.#requests.send(command, read) : Promise.reject(new DisconnectedError());
  }

  #fetchBatch(how: { glimpse?: boolean | undefined; onward?: boolean } = {}): Promise<Fetched> {
    return this.#send({ type: 'sync', epoch: this.#epoch, after: this.history.last, ...how }, (result) =>
      how.onward && this.#epoch === '' ? malformed('the batch before it was not read') : this.#apply(result),
    );
  }

  #apply(result: unknown): Fetched {
    const { epoch, first, last, status, batch, glimpseOf } = result as ResultOf<'sync'>;
    const startsAgain = typeof batch === 'object' && batch !== null && 'checkpoint' in batch;
    if (startsAgain) this.#decoder = new BatchDecoder(true);
    // Until this batch is in whole, the next sync must start again.
    this.#epoch = '';
    const { checkpoint, steps, thinnedTo = 0, overlay } = this.#decoder.read(batch);
    const history = checkpoint ? new History(checkpoint) : this.history;
    for (const step of steps) history.append(step);
    if (first < history.first || first > history.last) malformed('the history starts outside its steps');
    history.foldTo(first);
    history.thinTo(Math.min(thinnedTo, history.last));
    this.history = history;
    this.status = status;
    this.fault = undefined;
    this.glimpseOf = glimpseOf;
    this.#overlay = overlay;
    this.#epoch = epoch;
    this.#emitChange();
    return { last, reached: history.last };
  }

  #receive(text: string): void {
    let waiting: Waiting | undefined;
    try {
      const message = v.parse(AgentMessageSchema, JSON.parse(text));
      if (message.type === 'changed') return this.#scheduleSync();
      if (message.type === 'picked') return this.#listeners.forEach((it) => it.onPicked?.(message.view, message.exact));
      if (message.type === 'hovered') return this.#listeners.forEach((it) => it.onHovered?.(message.view));
      waiting = this.#requests.take(message.id);
      if (message.type === 'error') waiting?.reject(new Error(message.message));
      else waiting?.accept(message.result);
    } catch (error) {
      const { message } = error as Error;
      this.fault = message === OTHER_RELEASE ? message : `The page sent a message that cannot be read: ${message}`;
      waiting?.reject(new Error(this.fault));
      this.#emitChange();
    }
  }

  #scheduleSync(): void {
    // Nobody awaits this sync: its failure shows as `fault` or as a lost connection.
    const sync = (): void => void this.sync().catch(() => {});
    if (this.#options.scheduleSync) this.#options.scheduleSync(sync);
    else sync();
  }

  #setConnected(connected: boolean): void {
    this.connected = connected;
    this.names.forgetSources();
    // A new connection has a new encoder, so its values cannot build on the old one's.
    this.#epoch = '';
    this.#requests.rejectAll();
    this.#emitChange();
    if (connected) this.#scheduleSync();
  }

  #emitChange(): void {
    for (const listener of this.#listeners) listener.onChange?.();
  }
}
