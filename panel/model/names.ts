import { batch, signal } from '@preact/signals';
import type { History } from '../../core/history/history.ts';
import type { Origin, Site } from '../../core/history/model.ts';
import type { Client } from '../../core/protocol/client.ts';
import { SourceResolver } from '../../core/source/resolver.ts';
import type { SourceReader } from '../home.ts';
import type { Session } from './session.ts';

/** How long a finished search waits for earlier ones. */
export const TURN_MS = 2_000;
/** After this long, a search gives what it has so far. A source map may never come. */
export const PATIENCE_MS = 10_000;

interface Found {
  alike: readonly Site[];
  origin: Origin;
}

function readThroughAgent(client: Client): SourceReader {
  return {
    read: (url) => client.request({ type: 'readSource', url }),
    scripts: () => client.request({ type: 'scripts' }),
  };
}

/**
 * Reads source maps for the sites that someone looks at. Each search fills in its origins all at once, and in its turn:
 * a view known to be a library's, but not yet to be placed by the user, would fold away and come back.
 */
export class Names {
  /** Grows when sites get their origins: a cache key for what depends on names. */
  readonly version = signal(0);

  readonly #session: Session;
  readonly #reader: SourceReader;
  // A new history may be a new page load, with other code at the same addresses.
  readonly #resolvers = new WeakMap<History, SourceResolver>();
  readonly #asked = new WeakSet<Site>();
  readonly #queue: Site[] = [];
  readonly #searches = new Set<Promise<void>>();

  constructor(session: Session, reader: SourceReader | undefined) {
    this.#session = session;
    this.#reader = reader ?? readThroughAgent(session.page);
  }

  /** Call it while rendering whatever is named by these sites: the caller renders again once `origin` is filled. */
  want(sites: Iterable<Site | undefined>): void {
    // A file has its names already, and the addresses in it are not the page's.
    if (!this.#session.hasApp) return;
    for (const site of sites) {
      if (!site || site.origin || this.#asked.has(site)) continue;
      this.#asked.add(site);
      if (this.#queue.push(site) === 1) queueMicrotask(() => void this.resolve(this.#queue.splice(0)));
    }
  }

  /** Like `want`, for a caller that must wait for the origins. The sites must be the page's, not a file's. */
  async resolve(sites: Iterable<Site | undefined>): Promise<void> {
    const { history } = this.#session.page;
    const resolver = this.#resolvers.get(history) ?? new SourceResolver(this.#reader);
    this.#resolvers.set(history, resolver);
    const found: Found[] = [];
    const earlier = Promise.allSettled(this.#searches);
    const search = resolver
      .find(sites, (alike, origin) => found.push({ alike, origin }))
      .then(async () => {
        if (found.length > 0) await Promise.race([earlier, new Promise((resolve) => setTimeout(resolve, TURN_MS))]);
        this.#fillIn(found);
      });
    this.#searches.add(search);
    const patience = setInterval(() => {
      this.#searches.delete(search);
      this.#fillIn(found.splice(0));
    }, PATIENCE_MS);
    await search.finally(() => {
      clearInterval(patience);
      this.#searches.delete(search);
    });
  }

  #fillIn(found: readonly Found[]): void {
    if (found.length === 0) return;
    for (const { alike, origin } of found) for (const site of alike) site.origin = origin;
    batch(() => {
      this.version.value++;
      this.#session.refresh();
    });
  }
}
