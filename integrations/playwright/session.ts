import { setTimeout as pause } from 'node:timers/promises';
import type { Frame } from '@playwright/test';
import type { Site } from '../../core/history/model.ts';
import { Client, DisconnectedError } from '../../core/protocol/client.ts';
import type { Notice } from '../../core/protocol/messages.ts';
import { type SaveOptions, saveRecording } from '../../core/recording/save.ts';
import { AmbiguityError, LookupError } from '../../core/report/find-view.ts';
import { SourceResolver } from '../../core/source/resolver.ts';
import { FrameTransport } from './frame-transport.ts';
import type { PageSources } from './page-sources.ts';
import { Presets } from './presets.ts';

const POLL_INTERVALS = [0, 20, 50, 100];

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

/** The link to one frame's agent, across its navigations. */
export class Session {
  readonly frame: Frame;
  readonly client: Client;
  readonly presets: Presets;
  timeout: number;
  readonly #transport: FrameTransport;
  readonly #sources: PageSources;
  #resolver: SourceResolver | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(frame: Frame, sources: PageSources, timeout: number) {
    this.#sources = sources;
    this.frame = frame;
    this.timeout = timeout;
    this.#transport = new FrameTransport(frame);
    this.client = new Client(this.#transport, { scheduleSync: () => {}, asksAhead: true });
    this.client.subscribe({
      onChange: () => {
        if (!this.client.connected) this.#resolver = undefined;
      },
    });
    this.presets = new Presets(frame, () => void this.#awaitPresets());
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

  /** Reads from source maps what things are called and where they stand. One per page load. */
  get resolver(): SourceResolver {
    return (this.#resolver ??= new SourceResolver(this.#sources.readerFor(this.frame, this.client)));
  }

  /** Reads source maps for the whole history, since events also refer to views and cells that are gone. */
  async nameHistory(): Promise<void> {
    const sites: (Site | undefined)[] = [];
    for (const { events, views, cells, keys } of this.client.history.steps) {
      for (const event of events) sites.push(event.site);
      for (const { before, after } of [...views, ...cells, ...keys]) sites.push(before?.site, after?.site);
    }
    await this.resolver.resolve(sites);
  }

  /** The history as the bytes of a file. It fetches the history itself. */
  record({ mask, picture, leaveOut, responses }: SaveOptions): Promise<Uint8Array> {
    return saveRecording(this.client, { mask, picture, leaveOut, responses, resolver: this.resolver });
  }

  /** Apps often render after `load`. Each try applies the presets that the page has missed. */
  async #awaitPresets(): Promise<void> {
    const attempt = (): Promise<Attempt<Notice[]>> => this.attempt(({ tree }) => this.presets.notices(tree));
    await poll(this.timeout, attempt, (it) => 'value' in it && it.value.length === 0).catch(() => {});
  }

  async #catchUp(needsHistory: boolean): Promise<void> {
    if (!(await this.#transport.connect())) {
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
    await this.resolver.resolve([...keys.values(), ...views.values(), ...cells.values()].map(({ site }) => site));
    await this.presets.applyMissed(this.client);
  }
}
