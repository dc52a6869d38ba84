import { type Browser, type Page, test } from '@playwright/test';
import { attach, expect, type Strata } from '../../../integrations/playwright/index.ts';
import type { FramedPanel } from '../../harness/framed-panel.ts';
import { drawerOf } from '../../vite/dev-server.ts';
import type { DevServer } from './dev-server.ts';

// What a user does with the shop in apps/shop, and must see, on any stack.

export const SHOP = new URL('apps/shop', import.meta.url);
/** An entry that puts the shop's pages behind a router, for a bundler with no framework of its own. */
export const ROUTES = new URL('apps/routes', import.meta.url);

const FILE = 'src/Basket.jsx';
const PRICE = '  const [price]';

/** Everything that the page says from now on, other than in passing. */
export function complaintsOf(page: Page) {
  const complaints: string[] = [];
  page.on('console', (it) => /^(error|warning)$/.test(it.type()) && complaints.push(it.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  return complaints;
}

/** The title is set by an effect, so the page is hydrated. */
export async function openShop(page: Page, url: string) {
  await page.goto(url);
  await expect(page).toHaveTitle('0 in the basket', { timeout: 60_000 });
}

/** A first visit, on which a dev server may find new packages and reload the page. */
export async function warmUp(browser: Browser, server: DevServer) {
  const page = await browser.newPage();
  await openShop(page, server.url);
  await page.close();
}

/** Adds a hook to `Quote`, which moves all below it down a line, and waits until the page runs the new code. */
export async function addHook(page: Page, server: DevServer, name: string) {
  await server.edit(FILE, PRICE, `  const [${name}] = useState(() => (globalThis.newest = '${name}'));\n${PRICE}`);
  await page.waitForFunction((newest) => window.newest === newest, name);
}

const stateNames = async (strata: Strata, view: string) => (await strata.view(view).state()).map((it) => it.name);

/** The newest click, and what followed from it, as `kind name source`. */
async function afterClick(strata: Strata) {
  const events = await strata.events();
  const click = events.findLast((it) => it.kind === 'input' && it.name.startsWith('click'))!;
  const chain = new Set([click.id]);
  for (const { id, cause } of events) if (chain.has(cause!)) chain.add(id);
  const followed = events.filter((it) => chain.has(it.id) && /^(mutation|request|effect)$/.test(it.kind));
  return followed.map(({ kind, name, source }) => `${kind} ${name} ${source}`).sort();
}

export interface Journey {
  /** False for a build with no source map, whose lines must be left out. */
  hasLines?: boolean;
}

export async function walkThroughShop(page: Page, server: DevServer, { hasLines = true }: Journey = {}) {
  const complaints = complaintsOf(page);
  const strata = await attach(page);
  const add = page.getByRole('button', { name: 'Add' });
  const quote = page.locator('output');
  const at = (line: number) => (hasLines ? `${FILE}:${line}` : null);
  const ofAdding = (moved: number) => [
    `effect document.title ${at(13 + moved)}`,
    `mutation count ${at(18 + moved)}`,
    `request GET /stock.json ${at(19 + moved)}`,
  ];
  await openShop(page, server.url);

  // Inspection
  expect(await strata.tree('-is:library')).toMatch(/Basket.*\n\s+Quote/);
  expect(await stateNames(strata, 'Basket')).toEqual(['count', 'saved']);
  expect(await strata.view('Quote').environment()).toContainEqual(
    expect.objectContaining({ name: 'CurrencyContext', value: 'GBP', providedBy: 'Basket', read: true }),
  );
  const currency = () => strata.view('Quote').environment('env:Currency');
  expect(await currency()).toMatchObject([{ placedBy: 'Basket', placedAt: at(24) }]);

  // Causes
  const empty = await strata.step();
  await add.click();
  await expect(page.getByText('Saved tea')).toBeVisible();
  expect(await afterClick(strata)).toEqual([...ofAdding(0), `mutation saved ${at(20)}`].sort());

  // Overrides
  await strata.view('Quote').override('Currency', 'CHF');
  await expect(quote).toHaveText('3 CHF');
  await strata.view('Quote').clearOverride('Currency');
  await expect(quote).toHaveText('3 GBP');

  // Hot edits. The second is made before anything of the first has been read.
  await addHook(page, server, 'tax');
  await addHook(page, server, 'tip');
  expect(await stateNames(strata, 'Quote')).toEqual(['tax', 'tip', 'price']);
  expect(await currency()).toMatchObject([{ placedBy: 'Basket', placedAt: at(26) }]);
  await add.click();
  await expect(quote).toHaveText(/^[36] GBP$/);
  expect(await afterClick(strata)).toEqual(expect.arrayContaining(ofAdding(2)));
  expect((await strata.events('kind:mutation count'))[0]!.source).toBe(at(18));

  // Travel, to before the edits
  const now = await quote.innerText();
  await strata.travel(empty);
  await expect(quote).toHaveText('0 GBP');
  await strata.resume();
  await expect(quote).toHaveText(now);

  const requests = await strata.events('kind:request');
  expect(requests.map((it) => it.name)).toEqual(['GET /stock.json', 'GET /stock.json']);
  expect((await strata.events('kind:effect timeout')).map((it) => it.name)).toEqual([]);
  expect(await strata.notices()).toEqual([]);

  // Another route
  const atBasket = { step: await strata.step(), load: (await strata.status()).startedAt };
  await page.getByRole('link', { name: 'Help' }).click();
  await expect(strata.view('Help')).toHaveState({ isOpen: false });
  const closed = await strata.step();
  await page.getByRole('button', { name: 'Show help' }).click();
  expect(await afterClick(strata)).toEqual([`mutation isOpen ${hasLines ? 'src/Help.jsx:5' : null}`]);
  await strata.travel(closed);
  await expect(page.getByRole('button', { name: 'Show help' })).toBeVisible();
  const isSameLoad = (await strata.status()).startedAt === atBasket.load;
  if (isSameLoad) {
    await strata.travel(atBasket.step);
    await expect(quote).toHaveText(now);
  }
  await strata.resume();
  await expect(page.getByRole('button', { name: 'Hide help' })).toBeVisible();

  expect(await strata.notices()).toEqual([]);
  expect(await strata.findings()).toEqual([]);
  expect(complaints).toEqual([]);
  return { strata, isSameLoad };
}

/** Opens a panel, which reads the sources through the page, only after an edit. Keeps a picture of it. */
export async function inspectAfterEdit(
  page: Page,
  server: DevServer,
  openPanel: () => Promise<FramedPanel>,
  { hasLines = true }: Journey = {},
) {
  const complaints = complaintsOf(page);
  await openShop(page, server.url);
  await addHook(page, server, 'late');
  await page.getByRole('button', { name: 'Add' }).click();
  await expect(page.getByText('Saved tea')).toBeVisible();

  const panel = await openPanel();
  await expect(panel.row('Basket')).toBeInViewport();
  await panel.row('Quote').click();
  await expect(await panel.tab('Environment')).toContainText(/CurrencyContext.*"GBP"/);
  const state = await panel.tab('State');
  await expect(state).toContainText(/late.*price/);
  const link = state.getByRole('button', { name: /Basket\.jsx/ }).last();
  await expect(link).toHaveAccessibleName(hasLines ? /Basket\.jsx:7$/ : /Basket\.jsx$/);
  await panel.row('Basket').click();
  await expect(state).toContainText(/count.*saved/);
  await panel.frame.owner().screenshot({ path: test.info().outputPath('panel.png') });

  await panel.firstRender.click();
  await expect(page.locator('output')).toHaveText('0 GBP');
  await panel.resume.click();
  await expect(page.locator('output')).toHaveText('3 GBP');
  await expect(panel.resume).toBeHidden();
  expect(complaints).toEqual([]);
}

export async function openDrawer(page: Page) {
  const { button, panel } = drawerOf(page);
  await button.click();
  return panel;
}
