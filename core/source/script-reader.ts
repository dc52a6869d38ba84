import { mapAddress } from './map-address.ts';
import { scriptHash } from './script-hash.ts';

export interface SourceReader {
  /**
   * The text of a script as it ran, or of the source map that it names, or null if that cannot be had. Empty for a
   * script that has been edited, if what ran is lost. `currentOf(url)` asks for a script as its server has it now,
   * and gives null if that is what ran: a large bundle should cross to the panel once.
   */
  read(url: string): Promise<string | null>;
  /** The addresses of the page's scripts, oldest first. */
  scripts(): Promise<readonly string[]> | readonly string[];
}

const CURRENT = 'current:';

export function currentOf(script: string): string {
  return `${CURRENT}${script}`;
}

export interface Download {
  readonly text: string;
  /** Looks up a header of the response, by its name in lower case. */
  readonly header?: (name: string) => string | null | undefined;
}

/** How a reader gets at bytes: through the page's `fetch`, or from what a test runner has seen. */
export interface ScriptAccess extends Pick<SourceReader, 'scripts'> {
  /** What the page ran at an address. Null if it loaded no script there. */
  ran(url: string): Promise<Download | null>;
  /** What the server has now at `url`, which is the address of `script` or of its map. */
  current(url: string, script: string): Promise<Download | null>;
}

/** Reads the scripts that a page has loaded and the maps that they name, and nothing else. */
export class ScriptReader implements SourceReader {
  readonly #access: ScriptAccess;
  readonly #scriptOfMap = new Map<string, string>();
  /** The scripts that name a map, each with the hash of what ran. */
  readonly #mapped = new Map<string, string | undefined>();

  constructor(access: ScriptAccess) {
    this.#access = access;
  }

  scripts(): Promise<readonly string[]> | readonly string[] {
    return this.#access.scripts();
  }

  async read(url: string): Promise<string | null> {
    if (url.startsWith(CURRENT)) {
      const script = url.slice(CURRENT.length);
      const now = this.#mapped.has(script) ? withMapHeader(await this.#access.current(script, script)) : null;
      const hash = now && this.#mapped.get(script);
      return hash && hash === (await scriptHash(now)) ? null : now;
    }
    const script = this.#scriptOfMap.get(url);
    if (script) return (await this.#access.current(url, script))?.text ?? null;
    const text = withMapHeader(await this.#access.ran(url));
    const address = text && mapAddress(text);
    if (address && !address.startsWith('data:') && URL.canParse(address, url)) {
      this.#scriptOfMap.set(new URL(address, url).href, url);
      this.#mapped.set(url, await scriptHash(text));
    }
    return text;
  }
}

/**
 * The script's text. A `SourceMap` header overrides a `sourceMappingURL` comment, so it is appended as the last such
 * comment.
 */
function withMapHeader(download: Download | null): string | null {
  if (!download) return null;
  const address = download.header?.('sourcemap') ?? download.header?.('x-sourcemap');
  return address ? `${download.text}\n//# sourceMappingURL=${address}` : download.text;
}
