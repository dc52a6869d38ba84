import { readFile } from 'node:fs/promises';
import type { Frame, Page, Request, Response } from '@playwright/test';
import type { Client } from '../../core/client/client.ts';
import { currentOf, type Download, ScriptReader, type SourceReader } from '../../core/source/script-reader.ts';
import { isNetworkControlled } from './network-control.ts';

const FETCH_TIMEOUT = 10_000;

/** Gives the script reader its bytes from Node where it can, so that the app sees no request. */
export class PageSources {
  readonly #page: Page;
  readonly #responses = new WeakMap<Frame, Map<string, Response>>();
  readonly #finished = new WeakSet<Request>();

  constructor(page: Page) {
    this.#page = page;
    page.on('requestfinished', (request) => this.#finished.add(request));
    page.on('response', (response) => {
      const type = response.request().resourceType();
      if (type !== 'script' && type !== 'document') return;
      try {
        this.#seenIn(response.frame()).set(response.url(), response);
      } catch {
        // `response.frame()` throws for a popup's first response, which comes before its frame.
      }
    });
  }

  readerFor(frame: Frame, client: Client): SourceReader {
    const askPage = async (url: string): Promise<Download | null> => {
      const text = await client.request({ type: 'readSource', url });
      return text === null ? null : { text };
    };
    const readInPage = new Set<string>();
    return new ScriptReader({
      scripts: () => client.request({ type: 'scripts' }),
      ran: async (url) => (await this.#seen(frame, url)) ?? (await this.#fromDisk(frame, url)) ?? askPage(url),
      current: async (url, script) => {
        if (url.startsWith('file:')) return this.#fromDisk(frame, url);
        // A document is not fetched again, since its address may work only once.
        if (this.#seenIn(frame).get(url)?.request().isNavigationRequest()) return null;
        const document = this.#seenIn(frame).get(frame.url().split('#')[0]!);
        if (/^https?:/.test(url) && !(await isNetworkControlled(frame, url, document))) return this.#fetch(frame, url);
        // The agent gives out a source map only once it has read the script that names it.
        if (!readInPage.has(script)) await askPage(script);
        readInPage.add(script);
        return askPage(url === script ? currentOf(url) : url);
      },
    });
  }

  #seenIn(frame: Frame): Map<string, Response> {
    if (!this.#responses.has(frame)) this.#responses.set(frame, new Map());
    return this.#responses.get(frame)!;
  }

  async #seen(frame: Frame, url: string): Promise<Download | undefined> {
    const response = this.#seenIn(frame).get(url);
    // A document may go on streaming for as long as the test lets it.
    if (!response || (response.request().isNavigationRequest() && !this.#finished.has(response.request()))) return;
    const text = await response.text().catch(() => undefined);
    return text === undefined ? undefined : { text, header: (name) => response.headers()[name] };
  }

  async #fromDisk(frame: Frame, url: string): Promise<Download | null> {
    const isAllowed = frame.url().startsWith('file:') && /^file:.*\.(?:[cm]?js|map|html)$/.test(url);
    const text = isAllowed ? await readFile(new URL(url), 'utf8').catch(() => null) : null;
    return text === null ? null : { text };
  }

  async #fetch(frame: Frame, url: string): Promise<Download | null> {
    // The address comes from the page, which is not trusted, so only origins that the page loaded code from are
    // fetched.
    const { origin } = new URL(url);
    if (![frame.url(), ...this.#seenIn(frame).keys()].some((it) => it.startsWith(`${origin}/`))) return null;
    try {
      const fetched = await this.#page.request.get(url, { maxRedirects: 0, timeout: FETCH_TIMEOUT });
      const headers = fetched.headers();
      const text = fetched.ok() ? await fetched.text() : null;
      await fetched.dispose();
      return text === null ? null : { text, header: (name) => headers[name] };
    } catch {
      return null;
    }
  }
}
