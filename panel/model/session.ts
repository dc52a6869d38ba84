import { batch, computed, signal } from '@preact/signals';
import * as v from 'valibot';
import type { HistoryReading, Reading } from '../../core/client/reading.ts';
import { type TreeIndex, indexTree } from '../../core/filter/tree-index.ts';
import { withCellValues } from '../../core/history/cell-values.ts';
import type { History } from '../../core/history/history.ts';
import { isHistoryLimit } from '../../core/history/limit-setting.ts';
import { NONE, type Site, type ViewId } from '../../core/history/model.ts';
import { Client } from '../../core/client/client.ts';
import type { Command, Status } from '../../core/protocol/messages.ts';
import type { Transport } from '../../core/protocol/transport.ts';
import type { PageLoad } from '../../core/recording/page-load.ts';
import { serveRecording } from '../../core/recording/serve.ts';
import type { Tree } from '../../core/history/tree.ts';
import type { SourceReader } from '../../core/source/script-reader.ts';
import { isSnapshot, type Snapshot, type Value } from '../../core/value/snapshot.ts';
import { pacedSync } from './paced-sync.ts';
import { storedSignal } from './stored-signal.ts';
import { ValueNeeds } from './value-needs.ts';

export interface Message {
  readonly tone: 'info' | 'error';
  readonly text: string;
}

export interface OpenedFile {
  readonly name: string;
  readonly loads: readonly PageLoad[];
}

/** A page load that is shown in place of the page: one of a file's, or an earlier one of the tab. */
export interface ShownLoad {
  readonly client: Client;
  readonly load: PageLoad;
  readonly file: OpenedFile | undefined;
}

/**
 * The history on show: the page's, or an opened recording's. A client changes in place, so every getter here
 * subscribes to `revision`: a component or computed that uses one follows all changes. A query that reads it answers
 * at once, and what it lacked is fetched for the next render.
 */
export class Session implements Reading {
  /** The page's client, also while a recording is shown. */
  readonly page: Client;
  /** Grows with each change to the history, the status, a pending value or a name. */
  readonly revision = signal(0);
  /** Grows when sites get their origins: a cache key for what depends on names. */
  readonly named = signal(0);
  /** Grows when names or values arrive that a query lacked. */
  readonly fetched = computed(() => this.named.value + this.#valueNeeds.version.value);
  /** Grows each time that the page has looked for changes in place. */
  readonly rechecks = signal(0);
  readonly recording = signal<ShownLoad | undefined>(undefined);
  /** The outcome of what the user did last. */
  readonly message = signal<Message | undefined>(undefined);
  /** The view that the user points at, for a picture to highlight. */
  readonly pointedAt = signal<ViewId>(NONE);
  /** In megabytes, if the user has chosen one. It holds for each page that the panel is opened on. */
  readonly historyLimit = storedSignal('history-limit', v.optional(v.custom<number>(isHistoryLimit)), undefined);

  /** The history limit that was last sent to the agent, and to which page load. */
  #told: { startedAt: number | undefined; megabytes: number | undefined } | undefined;
  readonly #valueNeeds = new ValueNeeds();
  #withoutCells = new WeakSet<Snapshot>();
  readonly #opened = new WeakMap<Snapshot, boolean>();
  readonly #index = computed(() => indexTree(this.tree));

  constructor(transport: Transport, sources?: SourceReader) {
    this.page = new Client(transport, {
      scheduleSync: pacedSync(() => this.page.sync()),
      glimpses: true,
      sources: sources && (() => sources),
    });
    this.page.subscribe({ onNamed: () => batch(() => (this.named.value++, this.refresh())) });
    this.#valueNeeds.version.subscribe(() => {
      this.#withoutCells = new WeakSet();
      this.refresh();
    });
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
  showRecording(load: PageLoad, file?: OpenedFile, step?: number): Client {
    const client = new Client(serveRecording(load, step));
    client.subscribe({ onChange: () => this.refresh() });
    batch(() => {
      this.closeRecording();
      this.recording.value = { client, load, file };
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

  needNames(sites: Iterable<Site | undefined>): void {
    // A file has its names already, and the addresses in it are not the page's.
    if (this.hasApp) this.page.names.want(sites);
  }

  needValues(values: Iterable<Value>, depth = Infinity): boolean {
    return this.#valueNeeds.want(this.client, values, depth);
  }

  /** As recorded: the panel opens them level by level. */
  values(values: readonly Value[]): readonly Value[] {
    return values;
  }

  /** For a question about the events of one of the timeline's histories. Only the one on show can lack names. */
  readingOf(history: History): HistoryReading {
    return history === this.history ? this : { history, needNames() {} };
  }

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
