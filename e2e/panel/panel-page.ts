import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import type { AgentConnection, AgentGlobal } from '../../core/protocol/transport.ts';
import { bundle, ROOT } from '../harness/bundle.ts';
import { expect, test as base } from '../harness/test.ts';

export { expect };

const AGENT = join(ROOT, 'dist/agent.js');
const HOME = join(ROOT, 'e2e/panel/apps/channel-home.ts');
// As strict as an extension page's.
const CSP = "default-src 'self'; object-src 'none'";
const HTML = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Strata</title>
<link rel="stylesheet" href="app.css"><script type="module" src="app.js"></script><body></body></html>`;

export const WIDE = { width: 1100, height: 720 };
export const DOCKED = { width: 550, height: 900 };

/** The panel as a user sees it. */
export class PanelPage {
  readonly page: Page;
  readonly tree: Locator;
  readonly rows: Locator;
  /** The view's name on each row. */
  readonly names: Locator;
  readonly selectedRow: Locator;
  readonly notices: Locator;
  readonly message: Locator;
  readonly filter: Locator;
  readonly details: Locator;

  constructor(page: Page) {
    this.page = page;
    this.tree = page.getByRole('tree', { name: 'Views' });
    this.rows = this.tree.getByRole('treeitem');
    this.names = this.rows.locator('.view-name');
    this.notices = page.getByRole('region', { name: 'Notices' });
    this.message = page.locator('.toast');
    this.selectedRow = this.tree.getByRole('treeitem', { selected: true });
    this.filter = page.getByRole('combobox', { name: 'Filter' });
    this.details = page.getByRole('region', { name: 'Selected view' });
  }

  row(name: string, nth = 0) {
    return this.rows.filter({ has: this.page.locator('.view-name').getByText(name, { exact: true }) }).nth(nth);
  }

  async select(name: string, nth = 0) {
    await this.row(name, nth).locator('.view-name').click();
  }

  /** Opens a tab of the selected view, and gives its contents. */
  async tab(name: string) {
    await this.details.getByRole('tab', { name }).click();
    return this.details.getByRole('tabpanel');
  }

  /** A key, cell or prop in the open tab, with all that is drawn below it. */
  entry(name: string) {
    return this.details.getByRole('group', { name, exact: true });
  }

  /** The row of a named value, at any depth in the open tab. */
  value(name: string) {
    const named = this.page.locator('.value-name > .clipped').getByText(name, { exact: true });
    return this.details.locator('.value-row').filter({ has: named });
  }

  /** Opens or closes a value. */
  async open(name: string) {
    await this.value(name).locator('.value-name').click();
  }

  /** Presses one of the buttons that a value's row shows on hover. */
  async act(name: string, button: string | RegExp) {
    await this.value(name).hover();
    await this.value(name).getByRole('button', { name: button }).click();
  }

  async edit(name: string, text: string) {
    await this.act(name, /^(Edit|Override) /);
    const box = this.details.getByRole('textbox', { name: `New value of ${name}` });
    await box.fill(text);
    await box.press('Enter');
  }
}

/** Runs in the app's page. */
function answerPanel(name: string) {
  if (window !== top) return;
  const channel = new BroadcastChannel(name);
  let connection: AgentConnection | undefined;
  channel.addEventListener('message', ({ data }) => {
    if (data !== 'hello') return connection?.receive(data);
    connection?.close();
    channel.postMessage('close');
    connection = (Reflect.get(window, '__STRATA__') as AgentGlobal).connect((text) => channel.postMessage(text));
    channel.postMessage('open');
  });
  // After a reload the panel is there already, and says nothing.
  addEventListener('DOMContentLoaded', () => channel.dispatchEvent(new MessageEvent('message', { data: 'hello' })));
}

/** Goes to `url` with the agent in the page. */
export async function openApp(app: Page, url: string) {
  // Given a path, Playwright renames the script, and its stack frames would pass for the app's.
  await app.addInitScript({ content: await readFile(AGENT, 'utf8') });
  await app.goto(url);
}

/**
 * Opens the panel in a second page, connected to `app`, which already shows an app with the agent in it. It follows
 * the app through reloads. If `app` is blank, the panel has no agent to talk to.
 */
export async function openPanel(app: Page, viewport = WIDE) {
  const channel = randomUUID();
  const hasApp = app.url().startsWith('http');
  if (hasApp) {
    await app.addInitScript(answerPanel, channel);
    await app.evaluate(answerPanel, channel);
  }
  const files = await bundle(HOME, { framework: 'preact11', production: true });
  const page = await app.context().newPage();
  await page.setViewportSize(viewport);
  await page.route('**/__panel__/*', (route) => {
    const name = new URL(route.request().url()).pathname.split('/').at(-1)!;
    const contentType = name.endsWith('.js') ? 'text/javascript' : name.endsWith('.css') ? 'text/css' : 'text/html';
    return route.fulfill({ body: files[name] ?? HTML, contentType, headers: { 'content-security-policy': CSP } });
  });
  await page.goto(new URL(`/__panel__/#${channel}`, hasApp ? app.url() : 'http://localhost').href);
  return new PanelPage(page);
}

/** `inspect(url)` loads the app in `page` and opens the panel on it. An uncaught error in the panel fails the test. */
export const test = base.extend<{ inspect: (url: string, viewport?: typeof WIDE) => Promise<PanelPage> }>({
  inspect: async ({ page }, use) => {
    const errors: Error[] = [];
    await use(async (url, viewport) => {
      page.context().on('weberror', (error) => error.page() !== page && errors.push(error.error()));
      await openApp(page, url);
      return openPanel(page, viewport);
    });
    expect(errors).toEqual([]);
  },
});
