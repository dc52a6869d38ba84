import type { Page, Request, Route } from '@playwright/test';
import { KNOWN_TOOLS } from '../../../agent/page/known-tools.ts';
import type { Plan, Stray } from '../../../core/rerun/player.ts';
import { isRead, mayReach } from '../../../core/rerun/requests.ts';

/** How long a request is waited for. A dev server may compile for long, but data that takes long is a long poll. */
const PATIENCE_MS: Record<string, number> = {
  document: 120_000,
  script: 120_000,
  stylesheet: 120_000,
  fetch: 10_000,
  xhr: 10_000,
  font: 10_000,
};
const EVERYTHING = (): boolean => true;

/** Allows or blocks the requests that no script in the page can intercept: of forms, frames, workers, popups and assets. */
export class Gate {
  readonly strays: Stray[] = [];
  readonly #page: Page;
  readonly #plan: Plan;
  /** When each stops being waited for. */
  readonly #loading = new Map<Request, number>();
  readonly #popups = new WeakSet<Page>();
  #isOver = false;

  constructor(page: Page, plan: Plan) {
    this.#page = page;
    this.#plan = plan;
  }

  /** Code or data is on its way from a server. */
  get isLoading(): boolean {
    return [...this.#loading.values()].some((deadline) => performance.now() < deadline);
  }

  async install(): Promise<void> {
    this.#page
      .on('request', this.#onRequest)
      .on('requestfinished', this.#onEnd)
      .on('requestfailed', this.#onEnd)
      .on('popup', this.#onPopup);
    await this.#page.context().route(EVERYTHING, this.#decide);
  }

  /** Requests are still filtered afterwards, until the next page load. */
  endRun(): void {
    this.#isOver = true;
    this.#page.once('close', () => void this.remove());
  }

  async remove(): Promise<void> {
    this.#page
      .off('request', this.#onRequest)
      .off('requestfinished', this.#onEnd)
      .off('requestfailed', this.#onEnd)
      .off('popup', this.#onPopup);
    // The context may be closing.
    await this.#page
      .context()
      .unroute(EVERYTHING, this.#decide)
      .catch(() => {});
  }

  readonly #onRequest = (request: Request): void =>
    void this.#loading.set(request, performance.now() + (PATIENCE_MS[request.resourceType()] ?? 0));
  readonly #onEnd = (request: Request): void => void this.#loading.delete(request);
  readonly #onPopup = (popup: Page): void => void this.#popups.add(popup);

  /** A popup's first request and a service worker's have no frame. */
  #senderOf(request: Request): 'top' | 'ours' | 'other' {
    try {
      const frame = request.frame();
      if (frame === this.#page.mainFrame() && request.isNavigationRequest()) return 'top';
      return frame.page() === this.#page || this.#popups.has(frame.page()) ? 'ours' : 'other';
    } catch {
      return 'ours';
    }
  }

  readonly #decide = async (route: Route, request: Request): Promise<void> => {
    const { isLive, tape } = this.#plan;
    const [url, method, sender] = [request.url(), request.method(), this.#senderOf(request)];
    if (sender === 'other' || !/^https?:/.test(url)) return route.fallback();
    if (sender === 'top' && this.#isOver && isRead(method)) {
      await route.fallback();
      return this.remove();
    }
    const isTools = KNOWN_TOOLS.some(({ address }) => address?.test(url.replace(/[?#].*/s, '')));
    const isAllowed = mayReach(url, tape.start.url)
      ? isLive || isRead(method) || isTools
      : isLive && !request.isNavigationRequest();
    if (!isAllowed) {
      if (!isTools) this.strays.push({ method, url, fate: 'blocked' });
      // Any other failure would replace the page with the browser's error page.
      return route.abort(request.isNavigationRequest() ? 'aborted' : 'blockedbyclient');
    }
    const language = tape.start.languages.filter((it) => /^[\w-]+$/.test(it)).join();
    return route.fallback(
      sender === 'top' && language ? { headers: { ...request.headers(), 'accept-language': language } } : {},
    );
  };
}
