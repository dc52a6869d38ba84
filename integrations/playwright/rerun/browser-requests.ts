import type { CDPSession, Page } from '@playwright/test';
import { NO_SOCKETS } from './block-sockets.ts';

export interface SeenRequest {
  readonly method: string;
  readonly url: string;
  readonly isNavigation: boolean;
  readonly isOfTopFrame: boolean;
  readonly isRedirect: boolean;
}

export interface RequestRules {
  allows(request: SeenRequest): boolean;
  onBlocked(request: SeenRequest): void;
  /** Playwright never hears that a shared worker's script has arrived. */
  onWorkerScript(url: string): void;
  readonly closesSockets: boolean;
}

interface Paused {
  requestId: string;
  frameId: string;
  resourceType: string;
  request: { method: string; url: string };
  redirectedRequestId?: string;
  responseErrorReason?: string;
  responseStatusCode?: number;
  responseHeaders?: { name: string; value: string }[];
}

/**
 * Filters requests in the browser's own process, below Playwright's routes. Those are not asked about redirects or
 * shared workers, and a route of the test can pass a request on without asking the others.
 */
export class BrowserRequests {
  readonly #browser: CDPSession;
  readonly #page: Page;
  readonly #own: { targetId: string; browserContextId?: string };
  readonly #rules: RequestRules;
  readonly #frames = new Set<string>();

  /** Undefined in any browser but Chromium. */
  static async start(
    page: Page,
    devTools: CDPSession | undefined,
    rules: RequestRules,
  ): Promise<BrowserRequests | undefined> {
    const browser = devTools && (await page.context().browser()?.newBrowserCDPSession());
    if (!browser) return undefined;
    const { targetInfo } = await devTools.send('Target.getTargetInfo');
    const requests = new BrowserRequests(browser, page, targetInfo, rules);
    devTools.on('Page.frameAttached', ({ frameId }) => requests.#frames.add(frameId));
    // The page may have closed meanwhile.
    browser.on('Fetch.requestPaused', (paused) => void requests.#decide(paused).catch(() => {}));
    await Promise.all([devTools.send('Page.enable'), browser.send('Fetch.enable')]);
    return requests;
  }

  constructor(
    browser: CDPSession,
    page: Page,
    own: { targetId: string; browserContextId?: string },
    rules: RequestRules,
  ) {
    this.#browser = browser;
    this.#page = page;
    this.#own = own;
    this.#rules = rules;
    this.#frames.add(own.targetId);
  }

  async stop(): Promise<void> {
    await this.#browser.detach().catch(() => {});
  }

  async #decide(paused: Paused): Promise<unknown> {
    const { requestId, frameId, resourceType, request, redirectedRequestId } = paused;
    if (paused.responseStatusCode !== undefined || paused.responseErrorReason) return this.#closeSocketsOf(paused);
    const seen: SeenRequest = {
      method: request.method,
      url: request.url,
      isNavigation: resourceType === 'Document',
      isOfTopFrame: frameId === this.#own.targetId,
      isRedirect: redirectedRequestId !== undefined,
    };
    if (!this.#rules.allows(seen) && (await this.#isOurs(frameId))) {
      this.#rules.onBlocked(seen);
      // Any other failure would replace the page with the browser's error page.
      const errorReason = seen.isNavigation ? 'Aborted' : 'BlockedByClient';
      return this.#browser.send('Fetch.failRequest', { requestId, errorReason });
    }
    // A worker's script is of the type `Other`, unless a service worker fetches it for the page.
    const interceptResponse = resourceType === 'Other' || (/^(XHR|Fetch)$/.test(resourceType) && !seen.isOfTopFrame);
    return this.#browser.send('Fetch.continueRequest', { requestId, interceptResponse });
  }

  /** Sockets cannot be intercepted, but a worker obeys the policy that its script comes with. */
  async #closeSocketsOf(paused: Paused): Promise<unknown> {
    const { requestId, frameId, request, responseStatusCode, responseHeaders = [] } = paused;
    const type = responseHeaders.find(({ name }) => name.toLowerCase() === 'content-type')?.value ?? '';
    if (paused.resourceType === 'Other') this.#rules.onWorkerScript(request.url);
    const isScript = responseStatusCode === 200 && /(java|ecma)script/.test(type);
    if (!isScript || !this.#rules.closesSockets || !(await this.#isOurs(frameId)))
      return this.#browser.send('Fetch.continueRequest', { requestId });
    const { body, base64Encoded } = await this.#browser.send('Fetch.getResponseBody', { requestId });
    return this.#browser.send('Fetch.fulfillRequest', {
      requestId,
      responseCode: responseStatusCode,
      responseHeaders: [...responseHeaders, { name: 'content-security-policy', value: NO_SOCKETS }],
      body: base64Encoded ? body : Buffer.from(body).toString('base64'),
    });
  }

  /** The browser may hold other tabs. In doubt a sender counts as the rerun's. */
  async #isOurs(sender: string): Promise<boolean> {
    if (this.#frames.has(sender)) return true;
    const found = await this.#browser.send('Target.getTargetInfo', { targetId: sender }).catch(() => undefined);
    if (!found) return !this.#page.isClosed();
    const { type, browserContextId, openerId } = found.targetInfo;
    if (browserContextId !== this.#own.browserContextId) return false;
    return type !== 'page' || (openerId !== undefined && this.#isOurs(openerId));
  }
}
