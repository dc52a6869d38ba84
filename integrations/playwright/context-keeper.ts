import { setTimeout as pause } from 'node:timers/promises';
import { randomUUID } from 'node:crypto';
import type { BrowserContext, Frame, Page, Request, Response } from '@playwright/test';
import type { Downloaded } from '../../core/keeper/files.ts';
import { type Intake, Keeper, type Route } from '../../core/keeper/keeper.ts';
import type { KeeperLink } from '../../core/keeper/kept-loads.ts';
import { AGENT_GLOBAL } from '../../core/protocol/transport.ts';
import { bodyOf } from '../../core/tape/bodies.ts';
import { NavigationHold } from './navigation-hold.ts';
import { isRouted } from './network-control.ts';

/** A page that hangs, or shows a dialog, does not answer. */
const FLUSH_TIMEOUT = 1_000;
const FETCH_TIMEOUT = 10_000;
const FILE_TYPES = new Set(['script', 'stylesheet', 'image', 'font', 'other']);
const BINDING = `__strata_${randomUUID().slice(0, 8)}`;

/** In a page: takes the binding off the window, where the app could see it. */
export const TAKE_BINDING = `const strataSend = window.${BINDING}; delete window.${BINDING};`;
/** After that and the agent. The number tells one document's updates from those of the next. */
export const START_FEED = `if (strataSend) {
  let sent = 0;
  window.${AGENT_GLOBAL}?.feed({ send: (text) => void strataSend(text, sent++) });
}`;

const keepers = new WeakMap<BrowserContext, ContextKeeper>();
/** Each is told of every keeper that is made. */
export const keeperListeners = new Set<(keeper: ContextKeeper) => void>();

/** Follows the pages of one browser context that have the agent. */
export class ContextKeeper {
  readonly context: BrowserContext;
  /** The binding is there for the next document. */
  readonly ready: Promise<unknown>;
  readonly #keeper = new Keeper();
  readonly #tabs = new Map<Page, string>();
  readonly #intakes = new WeakMap<Frame, Intake>();
  readonly #holds = new WeakMap<Page, NavigationHold>();
  readonly #crashed = new WeakSet<Page>();
  /** The latest for each address. */
  readonly #files = new Map<string, Response>();
  readonly #routes = new Map<string, Route | undefined>();

  static of(context: BrowserContext): ContextKeeper {
    return keepers.get(context) ?? new ContextKeeper(context);
  }

  private constructor(context: BrowserContext) {
    this.context = context;
    keepers.set(context, this);
    this.ready = context.exposeBinding(BINDING, ({ page, frame }, text: unknown, number: unknown) =>
      this.#receive(page, frame, String(text), number === 0),
    );
    context.on('response', (response) => {
      const request = response.request();
      if (request.isNavigationRequest()) this.#routes.set(response.url(), routeOf(request));
      else if (FILE_TYPES.has(request.resourceType())) this.#files.set(response.url(), response);
    });
    for (const listener of keeperListeners) listener(this);
  }

  /** Those that have sent anything, also if they have closed since. */
  get pages(): Page[] {
    return [...this.#tabs.keys()];
  }

  hasCrashed(page: Page): boolean {
    return this.#crashed.has(page);
  }

  linkTo(page: Page): KeeperLink {
    const tab = this.#tabOf(page);
    return { whyUnseen: 'Strata was not attached yet', ask: async (question) => this.#keeper.answer(tab, question) };
  }

  /** From Node, so that the app sees no request. Undefined if the test has a route for it, which only a page would take. */
  async download(page: Page, url: string, isFresh = false): Promise<Downloaded | undefined> {
    const seen = this.#files.get(url);
    const isRunning = !page.isClosed() && !this.hasCrashed(page);
    // The browser has a body only until its page is left.
    const body = !isFresh && isRunning && seen?.ok() ? await seen.body().catch(() => undefined) : undefined;
    if (body) return downloaded(seen!.headers(), body);
    if (isRouted(page, url) || isRouted(this.context, url)) return undefined;
    // The address comes from the page, which is not trusted: it is a file that the page loaded, or a map beside one.
    const origin = /^https?:\/\/[^/]+\//.exec(url)?.[0];
    if (!origin || !(seen || (isFresh && [...this.#files.keys()].some((it) => it.startsWith(origin)))))
      return undefined;
    try {
      const fetched = await this.context.request.get(url, { maxRedirects: 0, timeout: FETCH_TIMEOUT });
      const file = fetched.ok() ? downloaded(fetched.headers(), await fetched.body()) : null;
      await fetched.dispose();
      return file;
    } catch {
      return undefined;
    }
  }

  #receive(page: Page, frame: Frame, text: string, isFirst: boolean): void {
    if (!this.#holds.has(page)) this.#holds.set(page, new NavigationHold(page));
    const hold = this.#holds.get(page)!;
    if (isFirst) {
      const before = this.#intakes.get(frame);
      if (before) hold.handovers.end(before);
      this.#intakes.set(
        frame,
        this.#keeper.open(this.#tabOf(page), (url) => this.#routes.get(url.split('#')[0]!)),
      );
    }
    const intake = this.#intakes.get(frame);
    if (!intake) return;
    intake.receive(text);
    // A frame that is removed never gets to the end of its handover, and no request waits for it.
    if (frame === page.mainFrame()) hold.handovers.note(intake);
  }

  #tabOf(page: Page): string {
    if (!this.#tabs.has(page)) {
      this.#tabs.set(page, String(this.#tabs.size));
      page.once('crash', () => this.#crashed.add(page));
      flushBeforeClose(page);
    }
    return this.#tabs.get(page)!;
  }
}

/** `close` fires no event that the page could answer, so its last steps would be lost. */
function flushBeforeClose(page: Page): void {
  const close = page.close.bind(page);
  page.close = async (options) => {
    const flushed = page.evaluate(`window.${AGENT_GLOBAL}?.flush()`).catch(() => {});
    await Promise.race([flushed, pause(FLUSH_TIMEOUT, undefined, { ref: false })]);
    return close(options);
  };
}

function downloaded(headers: Record<string, string>, bytes: Uint8Array): Downloaded {
  return {
    type: headers['content-type'] ?? '',
    body: bodyOf(bytes),
    sourceMap: headers.sourcemap ?? headers['x-sourcemap'],
  };
}

function routeOf(last: Request): Route | undefined {
  const chain = [last];
  for (let it = last.redirectedFrom(); it; it = it.redirectedFrom()) chain.unshift(it);
  const method = chain[0]!.method();
  if (chain.length === 1 && method === 'GET') return undefined;
  const redirectedFrom = chain.length > 1 ? chain.slice(0, -1).map((it) => it.url()) : undefined;
  return { redirectedFrom, method: method === 'GET' ? undefined : method };
}
