import { setTimeout as pause } from 'node:timers/promises';
import type { Frame } from '@playwright/test';
import { ask } from '../../core/client/ask.ts';
import type { Query } from '../../core/client/reading.ts';
import { Client } from '../../core/client/client.ts';
import { DisconnectedError } from '../../core/client/requests.ts';
import type { Notice } from '../../core/protocol/messages.ts';
import { needHistoryNames } from '../../core/query/filter-needs.ts';
import { gatherLoad } from '../../core/keeper/gather.ts';
import type { EarlierLoad } from '../../core/keeper/kept-loads.ts';
import type { SaveOptions } from '../../core/recording/save.ts';
import { serveRecording } from '../../core/recording/serve.ts';
import { type LoadSource, writeRecording } from '../../core/recording/write.ts';
import { AmbiguityError, LookupError } from '../../core/query/find-view.ts';
import { FrameLoads } from './frame-loads.ts';
import { FrameTransport } from './frame-transport.ts';
import type { PageSources } from './page-sources.ts';
import { Presets } from './presets.ts';

const POLL_INTERVALS = [0, 20, 50, 100];
/** How long a frame with no agent is taken to be between two documents, before the keeper answers for it. */
const BETWEEN_DOCUMENTS_MS = 1_000;
const NO_SOURCES = { read: () => Promise.resolve(null), scripts: () => [] };

/** Calls `attempt` until it gives something that `isDone`, or until one that began after the time limit ends. */
export async function poll<T>(timeout: number, attempt: () => Promise<T>, isDone: (result: T) => boolean): Promise<T> {
  const deadline = performance.now() + (timeout || Infinity);
  for (let round = 0; ; round++) {
    const isLast = performance.now() >= deadline;
    const result = await attempt();
    if (isLast || isDone(result)) return result;
    await pause(POLL_INTERVALS[round] ?? POLL_INTERVALS.at(-1));
  }
}

export type Attempt<T> = { value: T } | { missing: Error };

/** The link to one frame's agent, across its navigations. Or, given one of the frame's earlier loads, to that. */
export class Session {
  readonly client: Client;
  readonly presets: Presets;
  timeout: number;
  readonly #frame: Frame;
  readonly #earlier: EarlierLoad | undefined;
  readonly #loads: FrameLoads;
  readonly #transport: FrameTransport;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(frame: Frame, sources: PageSources, timeout: number, earlier?: EarlierLoad) {
    this.#frame = frame;
    this.#earlier = earlier;
    this.#loads = new FrameLoads(frame);
    this.timeout = timeout;
    this.#transport = new FrameTransport(frame);
    this.client = new Client(earlier ? serveRecording(earlier) : this.#transport, {
      scheduleSync: () => {},
      asksAhead: true,
      sources: () => (earlier ? NO_SOURCES : sources.readerFor(frame, this.client)),
    });
    this.presets = new Presets(frame, () => void this.#awaitPresets());
  }

  get frame(): Frame {
    if (this.#earlier) throw new Error('This is an earlier page load, which can only be read: its page is gone.');
    return this.#frame;
  }

  /** Nothing has been opened in the frame yet. */
  async isBlank(): Promise<boolean> {
    if (this.frame.url() !== 'about:blank') return false;
    // A popup can stay at this address while its opener renders into it.
    const result = await this.attempt((client) => client.tree.views.size);
    return 'missing' in result || result.value === 0;
  }

  /** Runs `body` on an up-to-date history. Waits out navigations, and tries again while what it looks for is missing. */
  async run<T>(body: (client: Client) => T | Promise<T>, needsHistory = true): Promise<T> {
    const result = await poll(
      this.timeout,
      () => this.attempt(body, needsHistory),
      (it) => 'value' in it || it.missing instanceof AmbiguityError,
    );
    // A new error, so that its stack leads to the line of the test.
    if ('missing' in result) throw new Error(result.missing.message);
    return result.value;
  }

  /** The query's answer for an up-to-date history, with values whole down to `depth` levels. */
  ask<T>(query: Query<T>, depth?: number): Promise<T> {
    return this.run((client) => ask(client, query, depth));
  }

  /** Like `run`, for what changes the page: it is never repeated in the document that replaces this one. */
  async change(body: (client: Client) => Promise<unknown>, needsHistory = true): Promise<void> {
    const once = (client: Client): Promise<unknown> =>
      body(client).catch((cause: unknown) => {
        if (!(cause instanceof DisconnectedError)) throw cause;
        throw new Error('The page navigated or closed before it had carried this out.', { cause });
      });
    await this.run(once, needsHistory);
  }

  /** One try of `body`. Tries are queued, so that the history does not change during one. */
  attempt<T>(body: (client: Client) => T | Promise<T>, needsHistory = true): Promise<Attempt<T>> {
    const result = this.#turn.then(async (): Promise<Attempt<T>> => {
      try {
        await this.#catchUp(needsHistory);
        return { value: await body(this.client) };
      } catch (error) {
        if (error instanceof LookupError || error instanceof DisconnectedError) return { missing: error };
        throw error;
      }
    });
    this.#turn = result.catch(() => {});
    return result;
  }

  /** Reads source maps for the whole history, since events also refer to views and cells that are gone. */
  nameHistory(): Promise<void> {
    return ask(this.client, needHistoryNames);
  }

  /** The frame's earlier loads, with their names. If no agent answers, the last that was kept is among them. */
  async earlierLoads(): Promise<readonly EarlierLoad[]> {
    if (this.#earlier) throw new Error('Ask the page’s own handle for its loads.');
    return this.#withAgentIfAny(BETWEEN_DOCUMENTS_MS, async (client) => {
      const { earlier } = await this.#loads.read(client);
      await Promise.all(earlier.map((it) => it.name()));
      return earlier;
    });
  }

  /** All the frame's loads, not yet masked. It fetches the history itself. */
  async gather({ picture, leaveOut }: SaveOptions, patience = BETWEEN_DOCUMENTS_MS): Promise<LoadSource[]> {
    if (this.#earlier) return [await gatherLoad(this.#earlier, undefined, { picture, leaveOut })];
    return this.#withAgentIfAny(patience, (client) =>
      this.#loads.gather(client, { picture, leaveOut, resolver: this.client.names.resolver }),
    );
  }

  /** The frame's loads as the bytes of a file. */
  async record(options: SaveOptions): Promise<Uint8Array> {
    const { mask, maskTexts, picture, leaveOut, responses } = options;
    let loads = await this.gather(options);
    // Nothing was kept, so the page is waited for as by any other call, which also says what is wrong.
    if (loads.length === 0) loads = await this.run(() => undefined, false).then(() => this.gather(options));
    return writeRecording(loads, { mask, maskTexts, picture, leaveOut, responses });
  }

  async #withAgentIfAny<T>(patience: number, body: (client: Client | undefined) => Promise<T>): Promise<T> {
    const attempt = (): Promise<Attempt<T>> =>
      this.attempt(body, false).catch((error: Error) =>
        this.#loads.isGone ? { missing: error } : Promise.reject(error),
      );
    const result = await poll(patience, attempt, (it) => 'value' in it || this.#loads.isGone);
    return 'value' in result ? result.value : body(undefined);
  }

  /** Apps often render after `load`. Each try applies the presets that the page has missed. */
  async #awaitPresets(): Promise<void> {
    const attempt = (): Promise<Attempt<Notice[]>> => this.attempt(({ tree }) => this.presets.notices(tree));
    await poll(this.timeout, attempt, (it) => 'value' in it && it.value.length === 0).catch(() => {});
  }

  async #catchUp(needsHistory: boolean): Promise<void> {
    if (this.#earlier) return this.client.sync();
    const isConnected = !this.#loads.hasCrashed && (await this.#transport.connect());
    if (this.#loads.hasCrashed)
      throw new Error('The tab has crashed. save() and loads() still give what was kept of it.');
    if (!isConnected) {
      throw new LookupError(`Strata is not running in ${this.frame.url()}. Call attach(page) first, then page.goto().`);
    }
    // Even with no need for the history, a request must go out, to find out whether the document is still the one that
    // was connected to.
    if (!needsHistory && this.presets.isEmpty) {
      await this.client.request({ type: 'settle' });
      return;
    }
    await this.client.perform({ type: 'settle' });
    const { views, cells, keys } = this.client.tree;
    // Now, while the code that ran is still there to be read.
    await this.client.names.resolve([...keys.values(), ...views.values(), ...cells.values()].map(({ site }) => site));
    await this.presets.applyMissed(this.client);
  }
}
