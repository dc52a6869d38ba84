import { setTimeout as pause } from 'node:timers/promises';
import { Client } from '../../core/client/client.ts';
import { DisconnectedError } from '../../core/client/requests.ts';
import { gatherLoads } from '../../core/keeper/gather.ts';
import { arrivalOf, KeptLoads } from '../../core/keeper/kept-loads.ts';
import type { PageLoad } from '../../core/recording/page-load.ts';
import { type LoadSource, maskLoads } from '../../core/recording/write.ts';
import { SourceResolver } from '../../core/source/resolver.ts';
import type { KeptTab } from '../keeper/protocol.ts';
import type { DevServer } from './dev-server.ts';

/** A page that is paused in the debugger, frozen in the background or stuck in a loop never answers. */
const FIRST_ANSWER_MS = 5_000;
const WHOLE_ANSWER_MS = 45_000;

export interface Tab extends KeptTab {
  readonly server: DevServer;
}

/** Not masked. */
export interface TabLoads {
  readonly loads: LoadSource[];
  /** False if they are only what the keeper had. */
  readonly hasAnswered: boolean;
}

async function within<T>(milliseconds: number, work: Promise<T>): Promise<T | undefined> {
  const done = new AbortController();
  return Promise.race([work, pause(milliseconds, undefined, done)]).finally(() => done.abort());
}

async function keptOf({ server, key, frame }: Tab, isWhole: boolean): Promise<LoadSource[]> {
  const kept = new KeptLoads(server.linkTo(key), async (url) => (isWhole ? server.download(url) : null));
  return gatherLoads(await kept.read(undefined, { frame }), undefined, {});
}

/** Enough to tell the tab from others, masked. It does not trouble the page. */
export async function glanceAt(tab: Tab): Promise<PageLoad | undefined> {
  const loads = await keptOf(tab, false);
  return loads.length > 0 ? maskLoads(loads, { mask: tab.mask }).at(-1) : undefined;
}

/** Reads tabs as saving does. Source maps and earlier loads take longest, and are remembered for the last tab. */
export class TabReader {
  #client: Client | undefined;
  #known: { key: string; kept: KeptLoads } | undefined;
  #sources: { document: string; resolver: SourceResolver } | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  read(tab: Tab): Promise<TabLoads> {
    const result = this.#turn.then(async () => {
      const loads = tab.isOpen ? await this.#fromPage(tab) : undefined;
      return { loads: loads ?? (await keptOf(tab, true)), hasAnswered: loads !== undefined };
    });
    this.#turn = result.catch(() => {});
    return result;
  }

  /** The connection does not outlast the reading: a page stays in the past for as long as it has any. */
  async #fromPage(tab: Tab): Promise<LoadSource[] | undefined> {
    const client = new Client(await tab.server.connectTo(tab.key), { scheduleSync: () => {}, asksAhead: true });
    this.#client = client;
    let loads: LoadSource[] | undefined;
    try {
      const arrival = await within(FIRST_ANSWER_MS, arrivalOf(client));
      if (!arrival) return undefined;
      const options = { resolver: this.#resolverFor(arrival.document) };
      const earlier = this.#keptFor(tab).read(arrival);
      loads = await within(
        WHOLE_ANSWER_MS,
        earlier.then((it) => gatherLoads(it, client, options)),
      );
      return loads;
    } catch (error) {
      if (error instanceof DisconnectedError) return undefined;
      throw error;
    } finally {
      // A script that could not be read would stay unread.
      if (!loads) this.#sources = undefined;
      client.close();
    }
  }

  #keptFor({ server, key }: Tab): KeptLoads {
    if (this.#known?.key !== key) {
      const kept = new KeptLoads(server.linkTo(key), (url, isFresh) =>
        this.#client!.request({ type: 'download', url, isFresh }),
      );
      this.#known = { key, kept };
    }
    return this.#known.kept;
  }

  #resolverFor(document: string): SourceResolver {
    if (this.#sources?.document !== document) {
      const resolver = new SourceResolver({
        read: (url) => this.#client!.request({ type: 'readSource', url }),
        scripts: () => this.#client!.request({ type: 'scripts' }),
      });
      this.#sources = { document, resolver };
    }
    return this.#sources.resolver;
  }
}
