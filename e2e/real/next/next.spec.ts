import type { Page } from '@playwright/test';
import { attach, expect, type Strata } from '../../../integrations/playwright/index.ts';
import { test } from '../../harness/devtools.ts';
import { framedPanel } from '../../harness/framed-panel.ts';
import { complaintsOf } from '../harness/complaints.ts';
import { record, refuseData } from '../rerun/record.ts';
import { expectSameRun } from '../rerun/round-trip.ts';
import { BUNDLERS, startNext } from './next-server.ts';

/** For what waits on the dev server's compiler or its source maps. */
const COMPILING = { timeout: 60_000 };

const ROUTERS = [
  { router: 'App', path: '', about: 'about', outermost: 'ShopLayout', request: /^GET \/about\?_rsc=/ },
  {
    router: 'Pages',
    path: 'old',
    about: 'old/about',
    outermost: 'OldShop',
    request: /^GET \/_next\/data\/.*about\.json/,
  },
];

/** The names of an event and of all that led to it, first cause first. */
async function chainOf(strata: Strata, filter: string) {
  const events = new Map((await strata.events()).map((it) => [it.id, it]));
  const chain = (await strata.events(filter)).slice(-1);
  while (chain[0]?.cause) chain.unshift(events.get(chain[0].cause)!);
  return chain.map(({ name }) => name);
}

for (const bundler of BUNDLERS) {
  test.describe(bundler, () => {
    let server: Awaited<ReturnType<typeof startNext>>;

    test.beforeAll(async () => {
      server = await startNext(bundler);
      // Compiling a route may reload an open page.
      for (const { path, about } of ROUTERS)
        for (const it of [path, about]) await (await fetch(server.url + it)).text();
    });
    test.afterAll(() => server.stop());

    async function open(page: Page, path: string) {
      const complaints = complaintsOf(page);
      const strata = await attach(page, COMPILING);
      await page.goto(server.url + path);
      await strata.view('Basket').state();
      return { strata, complaints, basket: page.getByRole('button', { name: 'pears' }) };
    }

    for (const { router, path, about, outermost, request } of ROUTERS) {
      test(`${router} Router: inspection, causes, overrides and travel, across routes`, async ({ page }) => {
        const { strata, complaints, basket } = await open(page, path);
        const start = await strata.step();
        expect(await strata.tree(`view:${outermost}`)).toMatch(new RegExp(`^${outermost}`));
        expect((await strata.status()).frameworks).toHaveLength(1);
        await basket.click();
        await expect(strata.view('Basket')).toHaveState({ pears: 1 });
        expect(await chainOf(strata, 'kind:mutation view:Basket')).toEqual(['click "pears: 0"', 'pears']);
        const [write] = await strata.events('kind:mutation view:Basket');
        expect(write.source).toMatch(/components\/basket\.jsx:7$/);
        const price = await strata.viewOf(page.locator('output').first());
        expect(await price.environment('env:Currency')).toMatchObject([
          { value: 'EUR', providedBy: 'Till', read: true },
        ]);
        const clicked = await strata.step();

        await page.getByRole('link', { name: 'About' }).click();
        await expect(page.locator('output')).toHaveText(['5 EUR']);
        await expect(page).toHaveURL(server.url + about);
        const requests = await strata.events('kind:request');
        expect(requests.map(({ name }) => name)).toEqual([expect.stringMatching(request)]);
        expect((await chainOf(strata, 'kind:request'))[0]).toBe('click "About"');
        expect((await chainOf(strata, 'kind:navigation navigate'))[0]).toBe('click "About"');

        await strata.travel(start);
        await expect(basket).toHaveText('pears: 0');
        await strata.travel(clicked);
        const entries = await page.evaluate(() => history.length);
        await strata.view('Till').override('Currency', 'CHF');
        await expect(page.locator('output').first()).toHaveText('3 CHF');
        await expect(basket).toHaveText('pears: 1');
        expect(await page.evaluate(() => [location.href, history.length])).toEqual([server.url + about, entries]);
        await strata.resume();
        await expect(page.locator('output')).toHaveText(['5 EUR']);
        expect(await page.evaluate(() => [location.href, history.length])).toEqual([server.url + about, entries]);

        await strata.view('About').override('Currency', 'NOK');
        await expect(page.locator('output')).toHaveText('5 NOK');
        await page.goBack();
        await expect(page.locator('output').first()).toHaveText('3 EUR');
        expect([await strata.notices(), complaints]).toEqual([[], []]);
      });

      test(`${router} Router: an override that is set before the page loads`, async ({ page }) => {
        await (await attach(page)).view('Home').override('Currency', 'SEK');
        const { complaints } = await open(page, path);
        await expect(page.locator('output').first()).toHaveText('3 SEK');
        expect(complaints).toEqual([]);
      });
    }

    test('Server Components are views, and a server action is a request with its cause', async ({ page }) => {
      const { strata, complaints, basket } = await open(page, '');
      const own = () => strata.tree('under:Home kind:component -is:library');
      const rows = (corner: string) =>
        [
          'Fruit key="fig"  (server)',
          '  Price',
          'Fruit key="plum"  (server)',
          '  Price',
          `${corner}  (server)`,
          '  Basket',
          'Motto',
          'OrderForm',
        ].join('\n');
      const plum = strata.view('Fruit', { key: 'plum' });
      expect(await own()).toBe(rows('GuestCorner'));
      expect(await (await strata.viewOf(page.getByRole('listitem').last())).props()).toEqual({
        name: 'Plum',
        amount: 2,
      });
      await basket.click();
      const before = await strata.step();

      await page.getByRole('button', { name: 'Order' }).click();
      await expect(page.locator('samp')).toHaveText('order placed');
      expect(await strata.events('kind:request')).toMatchObject([{ name: 'POST /', view: 'OrderForm', status: '200' }]);
      expect(await chainOf(strata, 'kind:request')).toEqual(['click "Order"', 'submit form', 'POST /']);
      expect(await plum.props()).toEqual({ name: 'Plum', amount: 1 });
      // React has kept the basket, under another Server Component.
      expect(await own()).toBe(rows('MemberCorner'));
      await basket.click();
      await expect(strata.view('Basket')).toHaveState({ pears: 2 });

      await strata.travel(before);
      expect(await plum.props()).toEqual({ name: 'Plum', amount: 2 });
      await expect(page.locator('output').last()).toHaveText('2 EUR');
      await strata.resume();
      await page.getByRole('link', { name: 'About' }).click();
      await expect(page.getByRole('heading', { name: 'Delivery' })).toBeVisible();
      expect(await strata.tree('kind:server -is:library')).toBe(
        'ShopLayout  (server)\n  About  (server)\n    Delivery  (server)\n    Hours  (server)',
      );
      expect([await strata.notices(), complaints]).toEqual([[], []]);
    });

    for (const { router, path } of ROUTERS) {
      test(`${router} Router: a use across routes reruns, and no data or action reaches the server`, async ({
        browser,
      }) => {
        // Its dev badge shows what the dev server is doing.
        const hideBadge = (page: Page) => page.addStyleTag({ content: 'nextjs-portal{display:none}' });
        const recorded = await record(browser, server.url + path, async (page, strata) => {
          await strata.view('Basket').state();
          await hideBadge(page);
          await page.getByRole('button', { name: 'pears' }).click();
          if (!path)
            await page
              .getByRole('button', { name: 'Order' })
              .click()
              .then(() => page.getByText('order placed').waitFor());
          for (const go of [
            () => page.getByRole('link', { name: 'About' }).click(),
            () => page.goBack(),
            () => page.goForward(),
          ]) {
            const before = await page.locator('output').first().textContent();
            await go();
            await expect(page.locator('output').first()).not.toHaveText(before!);
          }
        });
        const asked: string[] = [];
        const before = async (page: Page) => {
          page.on('request', (it) => it.headers()['next-action'] && asked.push('action'));
          await refuseData(asked, /[?&]_rsc=|\/_next\/data\//)(page);
        };
        await expectSameRun(browser, recorded, server.url, { before, after: hideBadge });
        expect(asked).toEqual([]);
      });
    }

    test("the extension's panel opens on the app's own views, with their lines", async ({ extension }) => {
      for (const { path, outermost } of ROUTERS) {
        const page = await extension.context.newPage();
        const complaints = complaintsOf(page);
        await page.goto(server.url + path);
        const { panel, window } = await extension.openDevTools(page);
        await expect(panel.rows.locator('.view-name').first()).toHaveText(outermost, COMPILING);
        await panel.row('Home').click();
        await expect(panel.details.locator('header')).toContainText(path ? 'index.jsx:5' : /server.*page\.jsx:31/);
        await page.getByRole('button', { name: 'pears' }).click();
        await expect(panel.clicks).toContainText(['pears']);
        await window.screenshot({ path: test.info().outputPath(`panel-${path || 'app'}.png`) });
        await expect(panel.frame.getByText(/production build|WebSocket/)).toHaveCount(0);
        expect(complaints).toEqual([]);
        await window.close();
        await page.close();
      }
    });

    // Last, since it leaves the files changed.
    test('names and lines stay true across hot edits', async ({ page, context }) => {
      const pages = [page, await context.newPage()];
      const opened = [await open(pages[0], ''), await open(pages[1], 'old')];
      for (const { basket } of opened) await basket.click();
      for (const [from, to] of [
        ['pears: ', 'pears, '],
        ['pears, ', 'pears = '],
      ]) {
        await server.edit(
          'components/basket.jsx',
          `  function add() {\n    setPears(pears + 1);\n  }\n  return <button onClick={add}>{\`${from}`,
          `\n  function add() {\n    setPears(pears + 1);\n  }\n  return <button onClick={add}>{\`${to}`,
        );
        for (const { basket } of opened) await expect(basket).toHaveText(`${to}1`, COMPILING);
      }
      for (const { strata, basket } of opened) {
        await basket.click();
        await expect(strata.view('Basket')).toHaveState({ pears: 2 });
        await expect(strata.view('Motto')).toHaveState({ words: 'Fresh daily' });
        const writes = await strata.events('kind:mutation view:Basket');
        expect(writes.at(-1).source).toMatch(/basket\.jsx:9$/);
        // The code that made the first has gone. It may lose its line, but never gets another.
        expect(writes[0].source).toMatch(/basket\.jsx(:7)?$/);
        await strata.travel(writes[0].step);
        await expect(basket).toHaveText('pears: 1');
        await strata.resume();
      }

      await server.edit('app/page.jsx', 'name="Fig"', 'name="Date"');
      await expect(page.getByRole('listitem').first()).toContainText('Date', COMPILING);
      expect(await opened[0].strata.view('Fruit', { key: 'fig' }).props()).toMatchObject({ name: 'Date' });
      for (const { strata, complaints } of opened) {
        expect([await strata.events('kind:request'), await strata.notices(), complaints]).toEqual([[], [], []]);
      }
    });
  });

  test(`${bundler}: withStrata() alone puts the agent and the drawer in both routers`, async ({ page }) => {
    const server = await startNext(bundler, { WITH_DRAWER: '1' });
    try {
      const complaints = complaintsOf(page);
      const panel = framedPanel(page.frameLocator('iframe[title=Strata]'));
      for (const [earlier, { path, outermost }] of ROUTERS.entries()) {
        await page.goto(server.url + path);
        // The tab remembers that the drawer is open.
        if (!path) await page.getByRole('button', { name: 'Strata' }).click();
        await expect(panel.rows.locator('.view-name').first()).toHaveText(outermost, COMPILING);
        await page.getByRole('button', { name: 'pears' }).click();
        // The click of the earlier page load stays in the list.
        await expect(panel.clicks).toHaveText(Array.from({ length: earlier + 1 }, () => /pears/));
        await panel.row('Basket').click();
        await expect(await panel.tab('State')).toContainText(/pears.*1.*basket\.jsx:5/);
        await page.screenshot({ path: test.info().outputPath(`drawer-${path || 'app'}.png`) });
      }
      expect(complaints).toEqual([]);
    } finally {
      await server.stop();
    }
  });
}
