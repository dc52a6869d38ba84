import { batch, computed, signal } from '@preact/signals';
import * as v from 'valibot';
import { type TreeIndex, indexTree } from '../../core/filter/tree-index.ts';
import { withCellValues } from '../../core/history/cell-values.ts';
import type { History } from '../../core/history/history.ts';
import { isHistoryLimit } from '../../core/history/limit-setting.ts';
import { NONE, type ViewId } from '../../core/history/model.ts';
import { Client } from '../../core/protocol/client.ts';
import type { Command, Status } from '../../core/protocol/messages.ts';
import type { Transport } from '../../core/protocol/transport.ts';
import type { Tree } from '../../core/history/tree.ts';
import { isSnapshot, type Snapshot, type Value } from '../../core/value/snapshot.ts';
import { pacedSync } from './paced-sync.ts';
import { storedSignal } from './stored-signal.ts';

export interface Message {
  readonly tone: 'info' | 'error';
  readonly text: string;
}

/**
 * The history on show: the page's, or an opened recording's. A client changes in place, so every getter here
 * subscribes to `revision`: a component or computed that uses one follows all changes.
 */
export class Session {
  /** The page's client, also while a recording is shown. */
  readonly page: Client;
  /** Grows with each change to the history, the status, a pending value or a name. */
  readonly revision = signal(0);
  readonly recording = signal<{ readonly client: Client; readonly name: string } | undefined>(undefined);
  /** The outcome of what the user did last. */
  readonly message = signal<Message | undefined>(undefined);
  /** The view that the user points at, for a picture to highlight. */
  readonly pointedAt = signal<ViewId>(NONE);
  /** In megabytes, if the user has chosen one. It holds for each page that the panel is opened on. */
  readonly historyLimit = storedSignal('history-limit', v.optional(v.custom<number>(isHistoryLimit)), undefined);

  /** The history limit that was last sent to the agent, and to which page load. */
  #told: { startedAt: number | undefined; megabytes: number | undefined } | undefined;
  #withoutCells = new WeakSet<Snapshot>();
  readonly #opened = new WeakMap<Snapshot, boolean>();
  readonly #index = computed(() => indexTree(this.tree));

  constructor(transport: Transport) {
    this.page = new Client(transport, { scheduleSync: pacedSync(() => this.page.sync()), glimpses: true });
    this.page.subscribe({ onChange: () => this.recording.peek() || this.refresh() });
    this.page.subscribe({ onChange: () => this.#sendLimit() });
    this.historyLimit.subscribe(() => this.#sendLimit());
  }

  get client(): Client {
    this.watch();
    return this.recording.value?.client ?? this.page;
  }

  get history(): History {
    return this.client.history;
  }

  get status(): Status {
    return this.client.status;
  }

  get step(): number {
    return this.client.step;
  }

  /** The tree at the step shown. Do not keep it: `history.treeAt` moves it. */
  get tree(): Tree {
    return this.client.tree;
  }

  get index(): TreeIndex {
    return this.#index.value;
  }

  /** There is an app to highlight, edit and override in. */
  get hasApp(): boolean {
    return this.client.connected && this.status.origin !== 'file';
  }

  /** Subscribes the caller to `revision`. */
  watch(): number {
    return this.revision.value;
  }

  refresh(): void {
    this.revision.value = this.revision.peek() + 1;
  }

  /** Shows a recording in place of the page, whose history stays as it is. */
  showRecording(transport: Transport, name: string): Client {
    const client = new Client(transport);
    client.subscribe({ onChange: () => this.refresh() });
    batch(() => {
      this.closeRecording();
      this.recording.value = { client, name };
    });
    return client;
  }

  closeRecording(): void {
    batch(() => {
      this.recording.peek()?.client.close();
      this.recording.value = undefined;
    });
  }

  say(text: string, tone: Message['tone'] = 'info'): void {
    this.message.value = { tone, text };
  }

  /** Runs what the user asked for. A failure becomes the panel's message. */
  attempt(work: () => Promise<unknown>): void {
    this.message.value = undefined;
    work().catch((error: unknown) => this.say(error instanceof Error ? error.message : String(error), 'error'));
  }

  perform(command: Command): void {
    this.attempt(() => this.client.perform(command));
  }

  highlight(view: ViewId): void {
    this.pointedAt.value = view;
    // A highlight that fails is not worth a message.
    if (this.hasApp) this.client.request({ type: 'highlight', view }).catch(() => {});
  }

  /** The value with each signal inside it replaced by what that holds at the step shown. */
  shown(value: Value): Value {
    const { tree } = this;
    if (!isSnapshot(value) || this.#withoutCells.has(value)) return value;
    const shown = withCellValues(tree, value);
    if (shown === value && value.pending === undefined) this.#withoutCells.add(value);
    return shown;
  }

  /** Fetches one more level of a large value, once. True when the fetch has finished. Safe to call on each render. */
  open(snapshot: Snapshot): boolean {
    if (!this.#opened.has(snapshot)) {
      this.#opened.set(snapshot, false);
      this.client.load([snapshot], 1).then(
        () => {
          this.#opened.set(snapshot, true);
          this.#withoutCells = new WeakSet();
          this.refresh();
        },
        () => this.#opened.delete(snapshot),
      );
    }
    return this.#opened.get(snapshot) ?? false;
  }

  close(): void {
    this.closeRecording();
    this.page.close();
  }

  #sendLimit(): void {
    const { connected, status } = this.page;
    const megabytes = this.historyLimit.peek();
    const { startedAt, historyLimit } = status;
    if (!connected) this.#told = undefined;
    const told = this.#told?.startedAt === startedAt ? this.#told?.megabytes : undefined;
    if (!connected || historyLimit === undefined || megabytes === told) return;
    this.#told = { startedAt, megabytes };
    // A lost connection has its own notice, and the limit is sent again on the next one.
    this.page.perform({ type: 'limit', megabytes }).catch(() => {});
  }
}
