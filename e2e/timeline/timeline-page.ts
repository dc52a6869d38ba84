import type { Locator, Page } from '@playwright/test';
import type { Framework } from '../harness/test.ts';
import { expect, type PanelPage, test as base, type WIDE } from '../panel/panel-page.ts';

export { expect };

export const CART = 'e2e/timeline/apps/cart.tsx';

/** The timeline pane as a user sees it. */
export class TimelinePage {
  readonly panel: PanelPage;
  readonly page: Page;
  readonly list: Locator;
  readonly rows: Locator;
  /** What each row says, without its step and duration. */
  readonly lines: Locator;
  readonly details: Locator;
  readonly scrubber: Locator;
  readonly position: Locator;
  readonly message: Locator;

  constructor(panel: PanelPage) {
    const { page } = panel;
    this.panel = panel;
    this.page = page;
    this.list = page.getByRole('treegrid', { name: 'Events' });
    this.rows = this.list.getByRole('row');
    this.lines = this.list.locator('.event-text');
    this.details = page.getByRole('region', { name: 'Selected event' });
    this.scrubber = page.getByRole('slider', { name: 'Step' });
    this.position = page.locator('.travel-position');
    this.message = page.locator('.toast');
  }

  row(text: string | RegExp) {
    return this.rows.filter({ hasText: text });
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async unfold(row: Locator) {
    await row.locator('.event-twisty').click();
  }

  async open(buffer: Uint8Array, name = 'bug.strata') {
    const chooser = this.page.waitForEvent('filechooser');
    await this.button('Open recording').click();
    await (await chooser).setFiles({ name, mimeType: '', buffer: Buffer.from(buffer) });
  }

  async save() {
    const download = this.page.waitForEvent('download');
    await this.button('Save recording').click();
    await this.page.getByRole('button', { name: 'Save', exact: true }).click();
    return download;
  }
}

export const test = base.extend<{
  cart: (framework?: Framework, viewport?: typeof WIDE) => Promise<TimelinePage>;
}>({
  cart: async ({ serve, inspect }, use) => {
    await use(async (framework = 'preact11', viewport) => {
      const timeline = new TimelinePage(await inspect(await serve(CART, { framework }), viewport));
      await expect(timeline.panel.row('Cart')).toBeVisible();
      return timeline;
    });
  },
});

export async function addItem(page: Page, name: string) {
  await page.getByLabel('Item').fill(name);
  const answered = page.waitForResponse('**/api/cart');
  await page.getByRole('button', { name: 'Add' }).click();
  await answered;
  await expect(page.getByText('Saved')).toBeVisible();
}

/** The requests that the page makes from now on, other than for source code. */
export function requestsOf(page: Page) {
  const urls: string[] = [];
  page.on('request', (request) => /\.(js|map)$/.test(request.url()) || urls.push(request.url()));
  return urls;
}
