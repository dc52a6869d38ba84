import type { Origin, Site } from '../history/model.ts';
import { SourceResolver } from '../source/resolver.ts';
import type { SourceReader } from '../source/script-reader.ts';

/** How long a finished search waits for earlier ones. */
export const TURN_MS = 2_000;
/** After this long, a search gives what it has so far. A source map may never come. */
export const PATIENCE_MS = 10_000;

interface Found {
  alike: readonly Site[];
  origin: Origin;
}

/**
 * Reads source maps for the sites that someone looks at. Each search fills in its origins all at once, and in its turn:
 * a view known to be a library's, but not yet to be placed by the user, would fold away and come back.
 */
export class SourceNames {
  readonly #newReader: () => SourceReader;
  readonly #onFilled: () => void;
  readonly #asked = new WeakSet<Site>();
  readonly #queue: Site[] = [];
  readonly #searches = new Set<Promise<void>>();
  #resolver: SourceResolver | undefined;

  constructor(newReader: () => SourceReader, onFilled: () => void) {
    this.#newReader = newReader;
    this.#onFilled = onFilled;
  }

  /** This page load's. */
  get resolver(): SourceResolver {
    return (this.#resolver ??= new SourceResolver(this.#newReader()));
  }

  /** The next page load may have other code at the same addresses. */
  forgetSources(): void {
    this.#resolver = undefined;
  }

  /** Looks each site up once, soon. Cheap enough to call on every render. */
  want(sites: Iterable<Site | undefined>): void {
    for (const site of sites) {
      if (!site || site.origin || this.#asked.has(site)) continue;
      this.#asked.add(site);
      if (this.#queue.push(site) === 1) queueMicrotask(() => void this.resolve(this.#queue.splice(0)));
    }
  }

  /** Resolves when each site has its origin, or is known to have none. */
  async resolve(sites: Iterable<Site | undefined>): Promise<void> {
    const found: Found[] = [];
    const earlier = Promise.allSettled(this.#searches);
    let turn: ReturnType<typeof setTimeout> | undefined;
    const search = this.resolver
      .find(sites, (alike, origin) => found.push({ alike, origin }))
      .then(async () => {
        if (found.length > 0) await Promise.race([earlier, new Promise((go) => (turn = setTimeout(go, TURN_MS)))]);
        this.#fillIn(found);
      });
    this.#searches.add(search);
    const patience = setInterval(() => {
      this.#searches.delete(search);
      this.#fillIn(found.splice(0));
    }, PATIENCE_MS);
    await search.finally(() => {
      clearTimeout(turn);
      clearInterval(patience);
      this.#searches.delete(search);
    });
  }

  #fillIn(found: readonly Found[]): void {
    if (found.length === 0) return;
    for (const { alike, origin } of found) for (const site of alike) site.origin = origin;
    this.#onFilled();
  }
}
