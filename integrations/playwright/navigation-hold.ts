import type { CDPSession, Page } from '@playwright/test';
import { Handovers } from '../../core/keeper/handovers.ts';

/**
 * In Chromium, holds a tab's request for its next document until the page has handed over its rest. A route of
 * Playwright's would do so too, but turns the cache off.
 */
export class NavigationHold {
  readonly handovers = new Handovers();
  readonly #session: Promise<CDPSession | undefined>;

  constructor(page: Page) {
    // Other browsers have no such session.
    this.#session = this.#open(page).catch(() => undefined);
    const turnOn = (): void =>
      this.#send((it) => it.send('Fetch.enable', { patterns: [{ resourceType: 'Document' }] }));
    // While it is on, all requests take a slower way through the browser, which a page's modules are spared.
    page.on('domcontentloaded', turnOn);
    turnOn();
  }

  async #open(page: Page): Promise<CDPSession> {
    const session = await page.context().newCDPSession(page);
    const { targetInfo } = await session.send('Target.getTargetInfo');
    return session.on('Fetch.requestPaused', ({ requestId, frameId }) => {
      if (frameId !== targetInfo.targetId) return this.#send((it) => it.send('Fetch.continueRequest', { requestId }));
      // Turning it off also lets the request go.
      this.handovers.whenOver(() => this.#send((it) => it.send('Fetch.disable')));
    });
  }

  #send(command: (session: CDPSession) => Promise<unknown>): void {
    // It fails only once the page has gone.
    this.#session.then((session) => session && command(session)).catch(() => {});
  }
}
