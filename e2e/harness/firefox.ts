import puppeteer, { type Browser } from 'puppeteer-core';
import manifest from '../../manifest.json' with { type: 'json' };
import { findFirefox, NO_FIREFOX } from '../../scripts/browsers.ts';
import { EXTENSION } from './devtools.ts';
import { expect, test as base } from './test.ts';

export { expect };

/** Keeps Firefox from making requests of its own. */
const QUIET = {
  'app.update.disabledForTesting': true,
  'datareporting.policy.dataSubmissionEnabled': false,
  'extensions.update.enabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'toolkit.telemetry.enabled': false,
};

const DEVTOOLS = `ChromeUtils.importESModule('resource://devtools/shared/loader/Loader.sys.mjs')
  .require('devtools/client/framework/devtools').gDevTools`;

/** A Firefox with the built extension in it. All use of Firefox's internals is here. */
export class Firefox {
  readonly browser: Browser;

  constructor(browser: Browser) {
    this.browser = browser;
  }

  static async launch({ withExtension = true } = {}) {
    const executablePath = findFirefox();
    if (!executablePath) throw new Error(NO_FIREFOX);
    const browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath,
      args: ['--remote-allow-system-access', '--width=1280', '--height=1000'],
      defaultViewport: null,
      extraPrefsFirefox: { ...QUIET, 'devtools.toolbox.footer.height': 600 },
    });
    if (withExtension) await browser.installExtension(EXTENSION);
    return new Firefox(browser);
  }

  /** Opens DevTools on the front tab, and shows the Strata panel. */
  async openDevTools() {
    await this.openDevToolsElsewhere();
    await this.showPanel();
  }

  /** Opens DevTools on its console. */
  async openDevToolsElsewhere() {
    await this.#inWindow(
      `window.toolbox = await ${DEVTOOLS}.showToolboxForTab(gBrowser.selectedTab, { toolId: 'webconsole' })`,
    );
  }

  async showPanel() {
    const select = `const tool = toolbox.getAdditionalTools().find((it) => it.label === 'Strata');
      if (!tool) return false;
      await toolbox.selectTool(tool.id);
      window.strataPanel = toolbox.doc.getElementById('toolbox-panel-iframe-' + tool.id).contentDocument.querySelector('browser');
      return strataPanel?.currentURI?.spec.endsWith('/panel.html') ?? false;`;
    await expect.poll(() => this.#inWindow(select), { message: 'DevTools shows the Strata panel' }).toBe(true);
  }

  async closeDevTools() {
    await this.#inWindow('await toolbox.destroy()');
  }

  async stopBackground() {
    await this.#inWindow(`const { extension } = WebExtensionPolicy.getByID('${manifest.browser_specific_settings.gecko.id}');
      const stopped = new Promise((resolve) => extension.once('shutdown-background-script', resolve));
      await extension.terminateBackground({ ignoreDevToolsAttached: true, disableResetIdleForTest: true });
      await stopped;`);
  }

  /** Runs a function on the panel's document. WebDriver does not list that frame, so it goes by a frame script. */
  async inPanel<A, R>(body: (document: Document, argument: A) => R, argument?: A): Promise<R> {
    const script = `try {
      sendAsyncMessage('strata-test', { value: (${body.toString()})(content.document, ${JSON.stringify(argument)}) });
    } catch (error) {
      sendAsyncMessage('strata-test', { error: String(error) });
    }`;
    return this.#inWindow(`const { messageManager } = strataPanel;
      const { value, error } = await new Promise((resolve) => {
        messageManager.addMessageListener('strata-test', function answer({ data }) {
          messageManager.removeMessageListener('strata-test', answer);
          resolve(data);
        });
        messageManager.loadFrameScript(${JSON.stringify(`data:text/javascript,${encodeURIComponent(script)}`)}, false);
      });
      if (error) throw new Error(error);
      return value;`);
  }

  /** Runs the body of an async function in the browser's own window. */
  async #inWindow(body: string) {
    const { connection } = this.browser as any;
    const tree = await connection.send('browsingContext.getTree', { 'moz:scope': 'chrome' });
    const { result } = await connection.send('script.evaluate', {
      expression: `(async () => {${body}})().then((value) => JSON.stringify([value]))`,
      target: { context: tree.result.contexts[0].context },
      awaitPromise: true,
    });
    if (result.type === 'exception') throw new Error(result.exceptionDetails.text);
    return JSON.parse(result.result.value)[0];
  }
}

export const test = base.extend<{ firefox: Firefox }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  firefox: async ({}, use) => {
    const firefox = await Firefox.launch();
    await use(firefox);
    await firefox.browser.close();
  },
});
