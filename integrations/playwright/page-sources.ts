import { readFile } from 'node:fs/promises';
import type { Page, Response } from '@playwright/test';

const FETCH_TIMEOUT = 10_000;

/** Reads a page's scripts and source maps from Node, so that the app sees no request. */
export class PageSources {
  readonly #page: Page;
  readonly #responses = new Map<string, Response>();

  constructor(page: Page) {
    this.#page = page;
    page.on('response', (response) => {
      const type = response.request().resourceType();
      if (type === 'script' || type === 'document') this.#responses.set(response.url(), response);
    });
  }

  /** Null if there is no such file. Undefined if only the page can tell: `page.route` may be serving it. */
  async read(url: string): Promise<string | null | undefined> {
    const seen = await this.#responses
      .get(url)
      ?.text()
      .catch(() => undefined);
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
      const response = await this.#page.request.get(url, { maxRedirects: 0, timeout: FETCH_TIMEOUT });
      const text = response.ok() ? await response.text() : null;
      await response.dispose();
      return text;
    } catch {
      return undefined;
    }
  }
}
