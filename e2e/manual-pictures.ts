// Takes the manual's pictures of the real panel, from the demo shop and the tests' apps.
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { findChromium, QUIET_CHROMIUM } from '../scripts/browsers.ts';
import { serveDemo } from './demo/demo-server.ts';
import { fillCartAsMember } from './demo/member-cart.ts';
import { startAppServer } from './harness/app-server.ts';
import { bundle, ROOT } from './harness/bundle.ts';
import { expect as expectSoon, openApp, openPanel, type PanelPage } from './panel/panel-page.ts';
import { TimelinePage } from './timeline/timeline-page.ts';

const SIZE = { width: 1100, height: 720 };
const expect = expectSoon.configure({ timeout: 60_000 });

const serve = async (entry: string) => startAppServer(await bundle(join(ROOT, entry), { framework: 'react19' }), {});

const PICTURES: Record<
  string,
  [() => Promise<{ url: string; close(): void }>, (app: Page, panel: PanelPage) => Promise<void>]
> = {
  levels: [
    () => serve('e2e/real/answers/apps/themes.tsx'),
    async (app, panel) => {
      await panel.page.setViewportSize({ width: 1300, height: 900 });
      await panel.page.getByRole('button', { name: 'Pick a view' }).click();
      await expect(panel.page.getByRole('button', { name: 'Pick a view' })).toHaveAttribute('aria-pressed', 'true');
      await app.getByText('Pay').click({ force: true });
      await expect(panel.selectedRow).toContainText('Billing');
      await expect(await panel.tab('Levels')).toContainText('#c2185b');
    },
  ],
  timeline: [
    serveDemo,
    async (app, panel) => {
      await fillCartAsMember(app);
      await new TimelinePage(panel).row('Add Boston fern').click();
      await expect(panel.row('CheckoutBox')).toBeHidden();
      await expect(panel.page.getByRole('button', { name: 'Resume' })).toBeVisible();
      await expect(panel.page.getByRole('region', { name: 'Selected event' })).toContainText('.ts');
    },
  ],
  findings: [
    () => serve('e2e/findings/apps/bugs.tsx'),
    async (app, panel) => {
      for (const name of ['More', 'More', 'Pay', 'Tag', 'Climb'])
        await app.getByRole('button', { name, exact: true }).click();
      await expect(await panel.tab('Findings')).toContainText(/sets height.*ran with an old.*changed in place/);
    },
  ],
};

const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET_CHROMIUM });
try {
  for (const [name, [start, prepare]] of Object.entries(PICTURES)) {
    const server = await start();
    const app = await (await browser.newContext({ locale: 'en-GB', timezoneId: 'UTC' })).newPage();
    await openApp(app, server.url);
    const panel = await openPanel(app, SIZE);
    await prepare(app, panel);
    await panel.page.screenshot({ path: join(ROOT, `docs/images/${name}.png`), animations: 'disabled' });
    await app.context().close();
    server.close();
  }
} finally {
  await browser.close();
}
