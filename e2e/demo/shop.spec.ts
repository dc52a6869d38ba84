import AxeBuilder from '@axe-core/playwright';
import { mergeTests } from '@playwright/test';
import { attach, expect, test as withStrata } from '../../integrations/playwright/index.ts';
import { chainOf, Moments } from '../runtime/moments.ts';
import { test as withDemo } from './demo-server.ts';

const test = mergeTests(withDemo, withStrata).extend<{ moments: Moments }>({
  moments: async ({ page, strata }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    await use(new Moments(page, strata));
    expect(errors).toEqual([]);
    expect(await strata.findings()).toEqual([]);
  },
});

const button = (page, name) => page.getByRole('button', { name, exact: true });
const products = (page) => page.getByRole('list', { name: 'Products' }).getByRole('heading');

async function goTo(page, link, heading = link) {
  await page.getByRole('banner').getByRole('link', { name: link }).click();
  await expect(page.getByRole('heading', { level: 1, name: heading })).toBeVisible();
}

async function signIn(page) {
  await goTo(page, 'Sign in', 'Account');
  await page.getByLabel('Name').fill('Ada');
  await button(page, 'Sign in').click();
}

test('continuing from the shop leaves the cart within reach', async ({ page, strata, demoUrl }) => {
  await page.goto(demoUrl);
  await button(page, 'Add Boston fern').click();
  const added = await strata.step();
  await goTo(page, 'Cart');
  await strata.travel(added);
  await strata.continueFromHere();
  await expect(products(page)).toHaveCount(8);
  await goTo(page, 'Cart');
});

test('search is debounced and cancellable, and rewinds', async ({ page, strata, moments, demoUrl }) => {
  await page.goto(demoUrl);
  await expect(products(page)).toHaveCount(8);
  await moments.note();

  await page.route('**/api/products?q=cactus', () => {});
  const unanswered = page.waitForRequest('**/api/products?q=cactus');
  await page.getByRole('searchbox').fill('cactus');
  await unanswered;
  await button(page, 'Stop').click();
  await moments.note();

  // In one task, so that no timer can fire between the two keystrokes.
  await page.getByRole('searchbox').evaluate((field: HTMLInputElement) => {
    for (field.value of ['fer', 'fern']) field.dispatchEvent(new Event('input', { bubbles: true }));
  });
  await expect(products(page)).toHaveText(['Boston fern', 'Sword fern']);
  await moments.note();

  const outcomes = async (filter) => (await strata.events(filter)).map(({ outcome }) => outcome);
  expect(await outcomes('kind:effect Catalog.search')).toEqual(['finished', 'cancelled', 'debounced', 'finished']);
  expect(await outcomes('kind:request')).toEqual(['finished', 'cancelled', 'finished']);
  expect((await chainOf(strata, 'kind:mutation /^Catalog$/')).slice(-5)).toEqual([
    'Catalog.typed',
    'Catalog.search',
    expect.stringContaining('/api/products?q=fern'),
    'Catalog.found',
    'Catalog',
  ]);
  await moments.expectToRecur();
});

test('signing in sets the role for every view, and rewinds', async ({ page, strata, moments, demoUrl }) => {
  await page.goto(`${demoUrl}#/account`);
  await moments.note();
  await page.getByLabel('Name').fill('Ada');
  await page.getByLabel('staff').check();
  await moments.note();
  await button(page, 'Sign in').click();
  await expect(page.getByText('Signed in as staff, with 25% off.')).toBeVisible();
  await moments.note();
  expect(await strata.view('Header').environment('Role')).toMatchObject([
    { value: 'staff', providedBy: 'App', read: false },
  ]);
  await expect(strata).toHaveEvent('kind:action Session.signIn');
  await moments.expectToRecur();
  await strata.resume();
  await button(page, 'Sign out').click();
  await expect(page.getByLabel('Name')).toBeVisible();
});

test('the cart fills, is tracked, is ordered, and rewinds', async ({ page, strata, moments, demoUrl }) => {
  await page.goto(demoUrl);
  await button(page, 'Add Boston fern').click();
  await expect(page.getByRole('status')).toHaveText('Boston fern added');
  await moments.note();
  expect(await chainOf(strata, 'kind:mutation Cart.items')).toEqual([
    expect.stringContaining('Add'),
    'Cart.add',
    'Cart.items',
  ]);
  expect(await strata.events('kind:action track')).toMatchObject([
    { view: 'ProductCard', detail: ['add_to_cart', 'Boston fern'] },
  ]);
  await expect(strata.view('ProductCard', { key: 2 })).toHaveRenderCount(1);

  await goTo(page, 'Cart');
  await button(page, 'One more Boston fern').click();
  await expect(page.getByRole('region', { name: 'Checkout' })).toContainText('€48.00');
  await moments.note();
  await button(page, 'Place order').click();
  await expect(page.getByText('Your cart is empty')).toBeVisible();
  await moments.note();
  await goTo(page, 'Settings');
  await expect(page.getByRole('list', { name: 'Analytics' }).locator('code')).toHaveText(['check_out', 'add_to_cart']);
  await moments.note();
  await moments.expectToRecur();
});

test('the to-do list adds through a sheet that inherits, and rewinds', async ({ page, strata, moments, demoUrl }) => {
  await page.goto(`${demoUrl}#/todos`);
  await moments.note();
  await button(page, 'New to-do').click();
  await page.getByRole('dialog').getByRole('textbox').fill('Repot the aloe');
  await moments.note();
  expect(await strata.view('AddTodo').environment('TodoList')).toMatchObject([{ providedBy: 'App', read: true }]);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await moments.note();
  await page.getByLabel('Water the fern').check();
  await moments.note();
  await button(page, 'Clear done').click();
  await expect(page.getByRole('list', { name: 'To-do' }).locator('li')).toHaveText([
    'Turn the money plant',
    'Repot the aloe',
  ]);
  await moments.note();
  expect((await chainOf(strata, 'kind:mutation isAdding')).slice(-2)).toEqual(['dismiss', 'isAdding']);
  await moments.expectToRecur();
});

test('settings change the theme and the font, and rewind', async ({ page, strata, moments, demoUrl }) => {
  await page.goto(`${demoUrl}#/settings`);
  const start = await moments.note();
  await page.getByLabel('dark').check();
  await page.getByLabel('Font size').fill('18');
  await moments.note();
  await expect(page.getByRole('main')).toHaveCSS('color-scheme', 'dark');
  await expect(page.getByRole('main')).toHaveCSS('font-size', '18px');
  await expect(strata.view('Picker')).toHaveEnvironment({
    colorScheme: 'dark',
    font: expect.objectContaining({ size: 18 }),
  });
  await moments.expectToRecur();
  await strata.travel(start);
  await expect(page.getByRole('main')).toHaveCSS('color-scheme', 'light');
});

test('the dialer dials through an effect, rewinds, and can skip a key without dialling', async ({
  page,
  strata,
  moments,
  demoUrl,
}) => {
  await page.goto(`${demoUrl}#/support`);
  await expect(page.getByText('Monday to Saturday')).toBeVisible();
  await moments.note();
  for (const key of ['5', '1', '2', 'Call']) await button(page, key).click();
  await expect(page.getByRole('alertdialog')).toContainText('tel:512');
  await moments.note();
  await button(page, 'Hang up').click();
  await moments.note();
  expect((await chainOf(strata, 'kind:action openURL')).slice(1)).toEqual(['Dialer.call', 'Dialer.dial', 'openURL']);
  expect(await strata.events('kind:effect "load hours"')).toMatchObject([
    { tag: 'task', outcome: 'finished', view: 'OpeningHours' },
  ]);
  await moments.expectToRecur();

  await strata.skip((await strata.events('kind:action Dialer.press'))[1].id);
  await expect(page.getByLabel('Number')).toHaveText('52');
  await strata.resume();
  await expect(page.getByLabel('Number')).toHaveText('512');
  expect(await strata.events('kind:action openURL')).toHaveLength(1);
});

test('badges see three colour schemes, a card fits its parent, and both rewind', async ({
  page,
  strata,
  moments,
  demoUrl,
}) => {
  await page.goto(`${demoUrl}#/showroom`);
  await expect(page.locator('.badge')).toHaveText(['light', 'dark', 'light']);
  await moments.note(["The system's colour scheme was light at this step. Media queries follow the present one."]);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(page.locator('.badge')).toHaveText(['dark', 'dark', 'light']);
  await moments.note();
  const schemes = [0, 1, 2].map((nth) => strata.view('Badge', { nth }).environment('colorScheme'));
  expect((await Promise.all(schemes)).flat()).toMatchObject([
    { value: 'dark', source: 'system' },
    { value: 'dark', providedBy: 'DarkSection' },
    { value: 'light', providedBy: 'LightSection', shadows: [{ providedBy: 'DarkSection' }] },
  ]);
  await page.getByLabel('Parent width').fill('45');
  await expect(strata.view('AdaptiveCard')).toHaveEnvironment({ ParentSize: 'narrow' });
  await moments.note();
  await moments.expectToRecur();
});

test('the plain screen posts a review, and rewinds', async ({ page, strata, moments, demoUrl }) => {
  const reviews = page.getByRole('list', { name: 'Reviews' }).locator('li');
  await page.goto(`${demoUrl}#/reviews`);
  await expect(reviews).toHaveCount(3);
  await moments.note();
  await button(page, 'Helpful (0)').first().click();
  await page.getByLabel('Your review').fill('Lovely');
  await moments.note();
  await button(page, 'Post review').click();
  await expect(reviews).toHaveCount(4);
  await expect(page.getByLabel('Your review')).toHaveValue('');
  await moments.note();
  expect(await strata.view('FeaturedReview').view('ReviewCard').environment('ToneContext')).toMatchObject([
    { value: 'featured', shadows: [{ value: 'quiet', providedBy: 'ReviewsScreen' }] },
  ]);
  await moments.expectToRecur();
});

test('a visit to the shop replays from a file in another page', async ({
  page,
  strata,
  moments,
  demoUrl,
  browser,
}, info) => {
  await page.goto(demoUrl);
  await button(page, 'Add Snake plant').click();
  await moments.note();
  await signIn(page);
  await goTo(page, 'Cart');
  await moments.note();
  await goTo(page, 'To-do');
  await button(page, 'New to-do').click();
  await page.getByRole('textbox').fill('Repot');
  await moments.note();
  await button(page, 'Add').click();
  await page.getByLabel('Repot').check();
  await moments.note();
  await goTo(page, 'Support');
  await expect(page.getByText('Monday to Saturday')).toBeVisible();
  for (const key of ['7', 'Call']) await button(page, key).click();
  await moments.note();
  await strata.save(info.outputPath('shop.strata'));

  const freshPage = await browser.newPage();
  const fresh = await attach(freshPage);
  await freshPage.goto(`${demoUrl}#/settings`);
  await fresh.load(info.outputPath('shop.strata'));
  await moments.expectToRecur(freshPage, fresh);
  await freshPage.close();
});

test('axe finds nothing on any screen, taken in light and dark by turns', async ({ page, demoUrl }) => {
  await page.goto(demoUrl);
  await button(page, 'Add Boston fern').click();
  const screens = ['Cart', 'Reviews', 'To-do', 'Showroom', 'Support', 'Settings'].map((name) => [name, name]);
  for (const [index, [link, heading]] of [...screens, ['Sign in', 'Account'], ['Shop', 'Plants']].entries()) {
    await page.emulateMedia({ colorScheme: index % 2 ? 'dark' : 'light' });
    await goTo(page, link, heading);
    // The toast is fading, so its contrast depends on the moment.
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().exclude('.toast').analyze();
    expect(violations.map(({ id, nodes }) => `${link}: ${id} ${nodes[0].html}`)).toEqual([]);
  }
});
