import type { Frame } from '@playwright/test';
import type { Client } from '../../core/client/client.ts';
import type { Downloaded } from '../../core/keeper/files.ts';
import { gatherLoads } from '../../core/keeper/gather.ts';
import { KeptLoads, type LoadsSoFar, NO_LOADS } from '../../core/keeper/kept-loads.ts';
import type { SaveOptions } from '../../core/recording/save.ts';
import type { LoadSource } from '../../core/recording/write.ts';
import { ContextKeeper } from './context-keeper.ts';

/** What the context's keeper has of one frame. */
export class FrameLoads {
  readonly #frame: Frame;
  readonly #keeper: ContextKeeper;
  readonly #kept: KeptLoads;
  /** The frame's agent, if it answered the last time that the loads were read. */
  #client: Client | undefined;
  #path: string | undefined;

  constructor(frame: Frame) {
    this.#frame = frame;
    this.#keeper = ContextKeeper.of(frame.page().context());
    this.#kept = new KeptLoads(this.#keeper.linkTo(frame.page()), (url, isFresh) => this.#download(url, isFresh));
    this.#path = frame.parentFrame() ? undefined : '';
  }

  get hasCrashed(): boolean {
    return this.#keeper.hasCrashed(this.#frame.page());
  }

  /** No agent will answer in the frame again. */
  get isGone(): boolean {
    return this.hasCrashed || this.#frame.isDetached() || this.#frame.page().isClosed();
  }

  /** The loads before that of `client`. With none, all that were kept. */
  async read(client: Client | undefined): Promise<LoadsSoFar> {
    this.#client = client;
    const arrival = await client?.request({ type: 'arrival' });
    this.#path = arrival?.frame ?? this.#path;
    return this.#path === undefined ? NO_LOADS : this.#kept.read(arrival, { frame: this.#path });
  }

  async gather(client: Client | undefined, options: SaveOptions): Promise<LoadSource[]> {
    return gatherLoads(await this.read(client), client, options);
  }

  async #download(url: string, isFresh?: boolean): Promise<Downloaded> {
    const file = await this.#keeper.download(this.#frame.page(), url, isFresh);
    return file !== undefined ? file : (this.#client?.request({ type: 'download', url, isFresh }) ?? null);
  }
}
