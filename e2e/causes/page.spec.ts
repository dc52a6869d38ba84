import type { Page } from '@playwright/test';
import { AGENT_GLOBAL } from '../../core/protocol/transport.ts';
import { SESSIONS } from '../../integrations/playwright/strata.ts';
import { BOTH, expect, test } from './fixture.ts';

const clientOf = (strata: object) => SESSIONS.get(strata)!.client;
const viewId = (strata: object, name: string) =>
  [...clientOf(strata).tree.views.values()].find((it) => it.name === name)!.id;

/** Lets the test look into the overlay, whose shadow root is closed to the page. */
const openShadowRoots = (page: Page) =>
  page.addInitScript(`{
    const attach = Element.prototype.attachShadow;
    Element.prototype.attachShadow = function () { return attach.call(this, { mode: 'open' }); };
  }`);

test('system values follow the browser, and their changes are events', async ({ open, page }) => {
  const { strata, event } = await open('cart', 'react19');
  const values = async () =>
    Object.fromEntries((await strata.view('Cart').environment()).map((it) => [it.name, it.value]));
  expect(await values()).toMatchObject({
    colorScheme: 'light',
    horizontalSizeClass: 'regular',
    verticalSizeClass: 'regular',
    locale: 'en-GB',
    timeZone: 'UTC',
    layoutDirection: 'ltr',
    reducedMotion: false,
    visibility: 'visible',
    online: true,
  });

  await page.emulateMedia({ colorScheme: 'dark', reducedMotion: 'reduce' });
  await page.setViewportSize({ width: 639, height: 480 });
  await page.evaluate('document.dir = "RTL"');
  await page.context().setOffline(true);
  await expect.poll(values).toMatchObject({
    colorScheme: 'dark',
    horizontalSizeClass: 'compact',
    verticalSizeClass: 'regular',
    layoutDirection: 'rtl',
    reducedMotion: true,
    online: false,
  });
  await event({ kind: 'environment', name: 'colorScheme', before: 'light', after: 'dark' });
});

test('what an element inherits names the element that sets it', async ({ open }) => {
  const html = `<style>:root { --gap: 4px; --ink: red } .shell { --ink: blue }</style>
    <section class="shell" lang="ar" dir="rtl"><div id="root" style="--gap: 4px"></div></section>`;
  const { strata } = await open('cart', 'react19', { html });
  await strata.step();
  expect(await clientOf(strata).request({ type: 'inherited', view: viewId(strata, 'Badge') })).toEqual([
    { name: 'lang', value: 'ar', setBy: 'section.shell' },
    { name: 'dir', value: 'rtl', setBy: 'section.shell' },
    { name: '--gap', value: '4px', setBy: 'div#root' },
    { name: '--ink', value: 'blue', setBy: 'section.shell' },
  ]);
});

test('the highlight covers a view, follows scrolling and leaves nothing behind', async ({ open, page }) => {
  await openShadowRoots(page);
  const { strata } = await open('cart', 'react19', { html: '<div id="root" style="padding: 200px 0 2000px"></div>' });
  const step = await strata.step();
  await clientOf(strata).request({ type: 'highlight', view: viewId(strata, 'Badge') });
  const [box, label] = [0, 1].map((it) => page.locator('html > [data-strata-ui] div').nth(it));
  await expect(label!).toContainText('Badge');

  await page.evaluate('scrollTo(0, 100)');
  const expected = await page.locator('b').boundingBox();
  await expect.poll(() => box!.boundingBox()).toEqual(expected);
  await clientOf(strata).request({ type: 'highlight', view: 0 });
  await expect(page.locator('[data-strata-ui]')).toHaveCount(0);
  // Another scroll position would be a step.
  await page.evaluate('scrollTo(0, 0)');
  expect(await strata.step()).toBe(step);
});

test('the picker takes the click from the app, on a disabled control too, and Escape ends it', async ({
  open,
  page,
}) => {
  const { strata, click } = await open('cart', 'react19');
  await strata.step();
  const client = clientOf(strata);
  // The handle's own connection carries only answers, so a second one listens for the picks.
  await page.evaluate((name) => {
    const picked: number[] = ((window as any).picked = []);
    (window as any)[name].connect((text: string) => text.includes('"picked"') && picked.push(JSON.parse(text).view));
  }, AGENT_GLOBAL);
  await page.evaluate(`window.seen = [];
    for (const type of ['pointerdown', 'mouseup', 'click', 'keydown']) addEventListener(type, () => seen.push(type), true)`);

  await client.request({ type: 'pick', picking: true });
  await page.locator('b').click();
  await expect.poll(() => page.evaluate('picked')).toEqual([viewId(strata, 'Badge')]);

  await page.evaluate('document.querySelector("button").disabled = true');
  await client.request({ type: 'pick', picking: true });
  await page.getByRole('button').click({ force: true });
  await expect.poll(() => page.evaluate('picked')).toHaveLength(2);

  await client.request({ type: 'pick', picking: true });
  await page.keyboard.press('Escape');
  await expect.poll(async () => (await strata.status()).picking).toBe(false);
  expect(await page.evaluate('seen')).toEqual([]);

  await page.evaluate('document.querySelector("button").disabled = false');
  await click('Add');
  expect(await page.evaluate('seen')).toEqual(['pointerdown', 'mouseup', 'click']);
});

test('only loaded scripts and the maps that they name can be read, unrecorded', async ({ open, page }) => {
  let asked = 0;
  const routes = { '/private.js': (_: unknown, response: any) => (asked++, response.end()) };
  const { strata } = await open('cart', 'react19', { routes });
  await strata.step();
  const client = clientOf(strata);
  const read = (path: string) => client.request({ type: 'readSource', url: page.url() + path });

  expect(await client.request({ type: 'scripts' })).toEqual([`${page.url()}app.js`]);
  expect(await read('app.js')).toContain('function Cart');
  expect(await read('app.js.map')).toContain('"mappings"');
  expect(await read('private.js')).toBeNull();
  expect(asked).toBe(0);
  expect(await strata.events('kind:request')).toEqual([]);
});

for (const framework of BOTH) {
  test(`${framework}: the agent works under a strict CSP with Trusted Types`, async ({ open, page }) => {
    const policy =
      "default-src 'none'; script-src 'self'; connect-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'";
    const complaints: string[] = [];
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(error.message));
    await openShadowRoots(page);
    const { strata, click, event } = await open('cart', framework, {
      headers: { 'content-security-policy': policy },
      routes: { '/cart': '{"ok":true}' },
    });
    const start = await strata.step();
    await click('Add');
    await event({ name: 'saved', after: true });

    await clientOf(strata).request({ type: 'highlight', view: viewId(strata, 'Badge') });
    await expect(page.locator('[data-strata-ui] div').first()).toHaveCSS('position', 'fixed');
    await strata.travel(start);
    await expect(page.locator('b')).toHaveText('0');
    await strata.resume();
    await expect(page.locator('b')).toHaveText('1');
    expect(complaints).toEqual([]);
  });
}
