import type { CDPSession, Page, Request, Route } from '@playwright/test';
import { KNOWN_TOOLS } from '../../../agent/page/known-tools.ts';
import { originOf } from '../../../core/rerun/navigation.ts';
import type { Plan, UnansweredRequest } from '../../../core/rerun/player.ts';
import { isRead, mayReach } from '../../../core/rerun/request-rules.ts';
import { BrowserRequests, type SeenRequest } from './browser-requests.ts';
import { blockedSocketIn, closeSockets } from './block-sockets.ts';
import { checkPlaywright } from './remote-player.ts';

/** How long a request is waited for. A dev server may compile for long, but data that takes long is a long poll. */
const MAX_WAIT_MS: Record<string, number> = {
  document: 120_000,
  script: 120_000,
  stylesheet: 120_000,
  fetch: 10_000,
  xhr: 10_000,
  font: 10_000,
};
const EVERYTHING = (): boolean => true;

function isToolAddress(url: string): boolean {
  return KNOWN_TOOLS.some(({ address }) => address?.test(url.replace(/[?#].*/s, '')));
}

/** Allows or blocks the requests that no script in the page can intercept: of forms, frames, workers, popups and assets. */
export class RequestFilter {
  readonly unanswered: UnansweredRequest[] = [];
  /** Says which of the page's own navigations is held back, so that the page stays until the rerun has done with it. */
  holds: ((request: Request) => boolean) | undefined;
  held: Request | undefined;
  /** Where the navigation after `open` ended up, or where it was kept from going. */
  opened: string | undefined;
  stoppedRedirect: string | undefined;
  readonly #page: Page;
  readonly #devTools: CDPSession | undefined;
  readonly #plan: Plan;
  readonly #elsewhere: ReadonlySet<string>;
  /** The next navigation is the rerun's own. */
  #opening: { resent: Request | undefined } | undefined;
  #openingRequest: Request | undefined;
  #isOpening = false;
  /** When each stops being waited for. */
  readonly #loading = new Map<Request, number>();
  readonly #popups = new WeakSet<Page>();
  /** A request that the page's route has passed comes to the context's too. */
  readonly #decided = new WeakSet<Request>();
  #below: BrowserRequests | undefined;
  #openSockets: (() => Promise<unknown>) | undefined;
  #isOver = false;
  #hasLeft = false;

  /** No document is loaded from the origins in `elsewhere`. */
  constructor(page: Page, devTools: CDPSession | undefined, plan: Plan, elsewhere: ReadonlySet<string>) {
    this.#page = page;
    this.#devTools = devTools;
    this.#elsewhere = elsewhere;
    this.#plan = plan;
  }

  /** Code or data is on its way from a server. */
  get isLoading(): boolean {
    return [...this.#loading.values()].some((deadline) => performance.now() < deadline);
  }

  async install(): Promise<void> {
    await checkPlaywright(this.#page);
    this.#page
      .on('popup', this.#onPopup)
      .context()
      .on('request', this.#onRequest)
      .on('requestfinished', this.#onEnd)
      .on('requestfailed', this.#onEnd);
    // The latest route of the page is asked first, before any of the test's own. The context's is for popups.
    await this.#page.route(EVERYTHING, this.#decide);
    await this.#page.context().route(EVERYTHING, this.#decide);
    const { isLive, tape } = this.#plan;
    this.#below = await BrowserRequests.start(this.#page, this.#devTools, {
      allows: (request) => this.#allows(request),
      onBlocked: (request) => this.#noteBlocked(request),
      onWorkerScript: (url) => {
        for (const request of this.#loading.keys()) if (request.url() === url) this.#loading.delete(request);
      },
      closesSockets: !isLive,
    });
    if (isLive) return;
    this.#openSockets = await closeSockets(this.#page);
    // One that is running already would be outside all this.
    const { origin } = new URL(tape.start.url);
    await this.#devTools?.send('Storage.clearDataForOrigin', { origin, storageTypes: 'service_workers' });
    await this.#devTools?.send('Log.enable');
    this.#devTools?.on('Log.entryAdded', ({ entry }) => {
      const url = blockedSocketIn(entry.text);
      if (url) this.unanswered.push({ method: 'WebSocket', url, fate: 'blocked' });
    });
  }

  /** Lets the navigation that `navigate` makes pass. With `resends` it goes out as the one that was held. */
  async open(resends: boolean, navigate: (resent: Request | undefined) => Promise<unknown>): Promise<void> {
    const resent = resends ? this.held : undefined;
    this.#opening = { resent };
    this.held = this.opened = this.stoppedRedirect = undefined;
    this.#isOpening = true;
    await navigate(resent).finally(() => ([this.#opening, this.#isOpening] = [undefined, false]));
  }

  /** Requests are still filtered afterwards, until the next page load. */
  endRun(): void {
    this.#isOver = true;
    this.holds = undefined;
    // A page may still send as it closes.
    this.#page.context().once('close', () => void this.remove());
  }

  async remove(): Promise<void> {
    this.#page
      .off('popup', this.#onPopup)
      .context()
      .off('request', this.#onRequest)
      .off('requestfinished', this.#onEnd)
      .off('requestfailed', this.#onEnd);
    // The context may be closing.
    await Promise.allSettled([
      this.#below?.stop(),
      this.#openSockets?.(),
      this.#page.unroute(EVERYTHING, this.#decide),
      this.#page.context().unroute(EVERYTHING, this.#decide),
    ]);
  }

  readonly #onRequest = (request: Request): void => {
    // What a service worker passes on shows as the page's request only once it has been answered.
    const type = request.serviceWorker() ? 'fetch' : request.resourceType();
    if (/^(top|ours)$/.test(this.#senderOf(request)))
      this.#loading.set(request, performance.now() + (MAX_WAIT_MS[type] ?? 0));
    if (request.redirectedFrom() === this.#openingRequest)
      [this.#openingRequest, this.opened] = [request, request.url()];
  };
  readonly #onEnd = (request: Request): void => void this.#loading.delete(request);
  readonly #onPopup = (popup: Page): void => void this.#popups.add(popup);

  /** A popup's first request and a service worker's have no frame. */
  #senderOf(request: Request): 'top' | 'popup' | 'ours' | 'other' {
    try {
      const frame = request.frame();
      if (frame === this.#page.mainFrame() && request.isNavigationRequest()) return 'top';
      return frame.page() === this.#page ? 'ours' : this.#popups.has(frame.page()) ? 'popup' : 'other';
    } catch {
      return request.isNavigationRequest() ? 'popup' : 'ours';
    }
  }

  #mayLoad(url: string): boolean {
    return mayReach(url, this.#plan.tape.start.url) && !this.#elsewhere.has(originOf(url));
  }

  #allows({ method, url, isNavigation, isOfTopFrame, isRedirect }: SeenRequest): boolean {
    const { isLive, tape } = this.#plan;
    if (!/^https?:/.test(url) || (this.#hasLeft && isNavigation && isOfTopFrame)) return true;
    if (this.#isOpening && isNavigation && isRedirect && originOf(url) !== originOf(tape.start.url)) return false;
    return (isNavigation ? this.#mayLoad(url) : mayReach(url, tape.start.url))
      ? isLive || isRead(method) || isToolAddress(url)
      : isLive && !isNavigation;
  }

  #noteBlocked({ method, url, isNavigation, isRedirect }: SeenRequest): void {
    if (isNavigation && isRedirect) this.stoppedRedirect = url.replace(/[?#].*/s, '');
    if (!isToolAddress(url)) this.unanswered.push({ method, url, fate: 'blocked', isNavigation });
  }

  readonly #decide = async (route: Route, request: Request): Promise<void> => {
    const { isLive, tape } = this.#plan;
    const [url, method, sender] = [request.url(), request.method(), this.#senderOf(request)];
    if (sender === 'other' || !/^https?:/.test(url) || this.#decided.has(request)) return route.fallback();
    this.#decided.add(request);
    if (sender === 'top' && this.#isOver && isRead(method)) {
      this.#hasLeft = true;
      this.#page.once('framenavigated', () => void this.remove());
      // Not waited for: the page answers no command until this navigation has gone on.
      void this.#openSockets?.();
      return route.fallback();
    }
    if (sender === 'top' && this.#opening) {
      const { resent } = this.#opening;
      [this.#opening, this.#openingRequest, this.opened] = [undefined, request, url];
      if (resent && this.#mayLoad(url))
        return route.fallback({
          method: resent.method(),
          headers: resent.headers(),
          postData: resent.postDataBuffer() ?? '',
        });
    } else if (sender === 'top' && this.holds?.(request)) {
      this.held = request;
      return route.abort('aborted');
    }
    const isNavigation = request.isNavigationRequest();
    const seen = { method, url, isNavigation, isOfTopFrame: sender === 'top', isRedirect: false };
    // What a popup said, and when it closed, is on the tape. So it stays blank.
    const isOnTape =
      sender === 'popup' &&
      isNavigation &&
      isRead(method) &&
      !isLive &&
      !this.#isOver &&
      tape.start.timeOrigin !== undefined;
    if (isOnTape || !this.#allows(seen)) {
      if (!isOnTape) this.#noteBlocked(seen);
      // Any other failure would replace the page with the browser's error page.
      return route.abort(isNavigation ? 'aborted' : 'blockedbyclient');
    }
    const language = tape.start.languages.filter((it) => /^[\w-]+$/.test(it)).join();
    return route.fallback(
      sender === 'top' && language ? { headers: { ...request.headers(), 'accept-language': language } } : {},
    );
  };
}
