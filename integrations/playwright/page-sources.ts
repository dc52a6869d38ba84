import { readFile } from 'node:fs/promises';
import type { Page, Request, Response } from '@playwright/test';
import type { Client } from '../../core/protocol/client.ts';
import { mapAddress } from '../../core/source/map-address.ts';
import type { SourceReader } from '../../core/source/resolver.ts';

const FETCH_TIMEOUT = 10_000;

/** Reads a page's scripts and source maps from Node, so that the app sees no request. */
export class PageSources {
  readonly #page: Page;
  readonly #responses = new Map<string, Response>();
  readonly #finished = new WeakSet<Request>();

  constructor(page: Page) {
    this.#page = page;
    page.on('requestfinished', (request) => this.#finished.add(request));
    page.on('response', (response) => {
      const type = response.request().resourceType();
      if (type === 'script' || type === 'document') this.#responses.set(response.url(), response);
    });
  }

  readerFor(client: Client): SourceReader {
    const scriptOfMap = new Map<string, string>();
    const askPage = (url: string): Promise<string | null> => client.request({ type: 'readSource', url });
    return {
      scripts: () => client.request({ type: 'scripts' }),
      read: async (url) => {
        const text = await this.#read(url);
        const map = text && mapAddress(text);
        if (map && !map.startsWith('data:') && URL.canParse(map, url)) scriptOfMap.set(new URL(map, url).href, url);
        if (text !== undefined) return text;
        // The page reads only the maps of scripts that it has read itself.
        if (scriptOfMap.has(url)) await askPage(scriptOfMap.get(url)!);
        return askPage(url);
      },
    };
  }

  /** Null if there is no such file. Undefined if only the page can tell: `page.route` may be serving it. */
  async #read(url: string): Promise<string | null | undefined> {
    const response = this.#responses.get(url);
    const isDocument = response?.request().isNavigationRequest() ?? this.#page.frames().some((it) => it.url() === url);
    // A document may go on streaming for as long as the test lets it, and its address may work only once.
    if (isDocument && response && !this.#finished.has(response.request())) return null;
    const seen = await response?.text().catch(() => undefined);
    if (isDocument && !url.startsWith('file:')) return seen ?? null;
    if (seen !== undefined) return seen;
    if (!URL.canParse(url)) return null;
    const { protocol, origin } = new URL(url);
    if (protocol === 'blob:') return undefined;
    // The page names the address, so it is followed only to where the page's own code came from.
    const known = [...this.#page.frames().map((frame) => frame.url()), ...this.#responses.keys()];
    if (protocol === 'file:') {
      const isAllowed = this.#page.url().startsWith('file:') && /\.(?:[cm]?js|map|html)$/.test(url);
      return isAllowed ? readFile(new URL(url), 'utf8').catch(() => null) : null;
    }
    if (!known.some((it) => it.startsWith(`${origin}/`))) return null;
    try {
      const fetched = await this.#page.request.get(url, { maxRedirects: 0, timeout: FETCH_TIMEOUT });
      const text = fetched.ok() ? await fetched.text() : null;
      await fetched.dispose();
      return text;
    } catch {
      return undefined;
    }
  }
}
