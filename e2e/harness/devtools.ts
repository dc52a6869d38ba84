import { join } from 'node:path';
import { type BrowserContext, type CDPSession, chromium, type Page } from '@playwright/test';
import { findChromium, TEST_FLAGS } from '../../scripts/browsers.ts';
import { ROOT } from './bundle.ts';
import { type FramedPanel, framedPanel } from './framed-panel.ts';
import { expect, test as base } from './test.ts';

export { expect };

export const EXTENSION = join(ROOT, 'dist/extension');
/** A name that is not a loopback host's, but leads to this machine. */
export const OTHER_SITE = 'shop.test';

export interface DevTools {
  /** The DevTools window. Closing it closes DevTools. */
  window: Page;
  panel: FramedPanel;
}

/** A Chromium with the built extension in it. All use of DevTools' internals is here. */
export class ExtensionBrowser {
  readonly context: BrowserContext;
  readonly id: string;
  readonly #browser: CDPSession;

  constructor(context: BrowserContext, id: string, browser: CDPSession) {
    this.context = context;
    this.id = id;
    this.#browser = browser;
  }

  static async launch() {
    // Makes Playwright list DevTools windows and popups as pages.
    process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';
    const context = await chromium.launchPersistentContext('', {
      executablePath: findChromium(),
      viewport: null,
      ignoreDefaultArgs: ['--disable-back-forward-cache'],
      args: [
        ...TEST_FLAGS,
        `--load-extension=${EXTENSION}`,
        `--disable-extensions-except=${EXTENSION}`,
        '--enable-unsafe-extension-debugging',
        '--no-proxy-server',
        `--host-resolver-rules=MAP ${OTHER_SITE} 127.0.0.1`,
        '--window-size=1280,1000',
      ],
    });
    const background = context.serviceWorkers()[0] ?? (await context.waitForEvent('serviceworker'));
    return new ExtensionBrowser(
      context,
      new URL(background.url()).host,
      await context.browser()!.newBrowserCDPSession(),
    );
  }

  async openTab(url: string) {
    const page = await this.context.newPage();
    await page.goto(url);
    return page;
  }

  async openDevTools(page: Page): Promise<DevTools> {
    return (await this.#openWindow(page)).showPanel();
  }

  /** Leaves DevTools on a panel of its own. Resolves once the extension follows the page. */
  async openDevToolsElsewhere(page: Page) {
    await page.evaluate(() =>
      document.addEventListener('strata:to-agent', (event) => event.detail.endsWith(' feed') && (window.isKept = true)),
    );
    const opened = await this.#openWindow(page);
    await page.waitForFunction('window.isKept');
    return opened;
  }

  async #openWindow(page: Page) {
    const targetId = await this.#targetOf(page);
    const [window] = await Promise.all([
      this.context.waitForEvent('page'),
      this.#browser.send('Target.openDevTools', { targetId }),
    ]);
    const select = `(async () => {
      const { InspectorView } = await import('./ui/legacy/legacy.js');
      if (!document.querySelector('.root-view')) return false;
      const view = InspectorView.InspectorView.instance();
      const tab = view.tabbedPane.tabIds().find((id) => id.includes('${this.id}') && id.endsWith('Strata'));
      if (tab) await view.showPanel(tab);
      return Boolean(tab);
    })()`;
    await window.waitForLoadState();
    const showPanel = async (): Promise<DevTools> => {
      await expect
        .poll(() => window.evaluate(select), { message: 'DevTools has a Strata tab', intervals: [100] })
        .toBe(true);
      return { window, panel: framedPanel(window.frameLocator('iframe[src$="/panel.html"]')) };
    };
    return { showPanel };
  }

  async setTheme(window: Page, theme: string) {
    await window.evaluate(`import('./core/common/common.js').then(({ Settings }) =>
      Settings.Settings.instance().moduleSetting('ui-theme').set('${theme}'))`);
  }

  /** Presses the toolbar icon. */
  async openPopup(page: Page) {
    await page.bringToFront();
    const { targetInfos } = await this.#browser.send('Target.getTargets', { filter: [{ type: 'tab' }] });
    const { targetId } = targetInfos.find((tab) => tab.url === page.url())!;
    const [popup] = await Promise.all([
      this.context.waitForEvent('page'),
      this.#browser.send('Extensions.triggerAction', { id: this.id, targetId }),
    ]);
    return popup;
  }

  /** Resolves once the background has been seen to stop. */
  async stopBackground(page: Page) {
    const session = await this.context.newCDPSession(page);
    const stopped = new Promise<void>((resolve) => {
      session.on('ServiceWorker.workerVersionUpdated', ({ versions }) => {
        if (versions.some((it) => it.scriptURL.includes(this.id) && it.runningStatus === 'stopped')) resolve();
      });
    });
    await session.send('ServiceWorker.enable');
    await session.send('ServiceWorker.stopAllWorkers');
    await stopped;
    await session.detach();
  }

  /** Stands for pressing Allow: no test can reach the browser's prompt, and it asks only once for each site. */
  async allowWhenAsked(pattern: string) {
    const settings = await this.openTab('chrome://extensions');
    await settings.evaluate(([id, host]) => chrome.developerPrivate.addHostPermission(id, host), [this.id, pattern]);
    await settings.close();
  }

  async #targetOf(page: Page) {
    const session = await this.context.newCDPSession(page);
    const { targetInfo } = await session.send('Target.getTargetInfo');
    await session.detach();
    return targetInfo.targetId;
  }
}

/** `extension` is shared by a worker's tests; the tabs that a test opens are closed after it. */
export const test = base.extend<{ extension: ExtensionBrowser }, { extensionBrowser: ExtensionBrowser }>({
  extensionBrowser: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const browser = await ExtensionBrowser.launch();
      await use(browser);
      await browser.context.close();
    },
    { scope: 'worker' },
  ],
  extension: async ({ extensionBrowser }, use) => {
    await use(extensionBrowser);
    const tabs = extensionBrowser.context.pages().filter((page) => page.url().startsWith('http'));
    for (const tab of tabs) await tab.close();
    // The panel stores its filter, which would hide the next test's views.
    const own = await extensionBrowser.openTab(`chrome-extension://${extensionBrowser.id}/manifest.json`);
    await own.evaluate(() => localStorage.clear());
    await own.close();
  },
});
