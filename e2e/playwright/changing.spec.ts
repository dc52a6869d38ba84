import { writeFile } from 'node:fs/promises';
import { attach, expect } from 'strata-devtools/playwright';
import { FRAMEWORKS } from '../harness/test.ts';
import { add, failureOf, SHOP, test } from './shop.ts';

const firstSeen = (page) => page.evaluate('firstSeen');

for (const framework of ['preact11', 'react19'] as const) {
  test.describe(framework, () => {
    test.use({ framework });

    test('reads answer for the step shown, and the past can become the present', async ({ page, strata, shop }) => {
      await page.goto(shop);
      await add(page);
      const one = await strata.step();
      await add(page);
      await strata.travel(one);
      expect(await page.getByRole('status').textContent()).toBe('1');
      expect(await strata.status()).toMatchObject({ mode: 'past', step: one });
      expect(await strata.step()).toBe(one);
      expect(await strata.view('Cart').state()).toMatchObject([{ value: 1 }]);
      expect(await strata.view('Cart').environment('kind:document')).toEqual([]);
      await strata.resume();
      expect(await page.getByRole('status').textContent()).toBe('2');

      await strata.travel(one);
      await strata.continueFromHere();
      await add(page);
      await expect(page.getByRole('status')).toHaveText('2');
      expect(await strata.notices()).toEqual([]);
    });

    test('an override reaches until a nearer provider, and state can be set', async ({ page, strata, shop }) => {
      await page.goto(shop);
      await strata.view('App').override('Scheme', 'sepia');
      expect(await page.getByRole('paragraph').allTextContents()).toEqual(['outer sepia guest', 'inner light guest']);
      expect(await strata.view('Cart').environment('is:overridden')).toMatchObject([
        { value: 'sepia', providedBy: 'App' },
      ]);
      await strata.view('App').clearOverride('Scheme');
      expect(await page.getByTestId('outer').textContent()).toBe('outer dark guest');

      await strata.view('Cart').setState('count', 2);
      await strata.view('Drawer').setState('open', true);
      expect(await page.getByRole('main').textContent()).toContain('2jamteaOpened');
    });

    test('an override set before the page loads is what the first render sees', async ({ page, strata, shop }) => {
      const inner = strata.view('Card').view('Badge');
      await inner.override('Scheme', 'sepia');
      await strata.view('Badge', { nth: 0 }).override('Role', 'admin');
      await page.goto(shop);
      await expect(inner).toHaveEnvironment({ Scheme: 'sepia' });
      expect(await firstSeen(page)).toEqual(['outer dark admin', 'inner sepia guest']);
      expect(await strata.events('kind:request')).toEqual([]);

      await inner.clearOverride('Scheme');
      await inner.override('Role', 'owner', { persist: true });
      await page.reload();
      await expect(inner).toHaveEnvironment({ Role: 'owner' });
      expect(await firstSeen(page)).toEqual(['outer dark admin', 'inner light owner']);
    });

    test('a saved history replays in another page with no request', async ({ page, strata, shop, context }, info) => {
      await page.goto(shop);
      await add(page);
      const one = await strata.step();
      await add(page);
      const file = info.outputPath('new-folder', 'cart.strata');
      await strata.save(file);

      const other = await context.newPage();
      const replayer = await attach(other);
      await other.goto(shop);
      const requests = [];
      other.on('request', (request) => requests.push(request.url()));
      await replayer.load(file);
      expect(await other.getByRole('status').textContent()).toBe('2');
      expect(await replayer.replay({ from: one - 1, to: one, speed: Infinity })).toEqual([]);
      expect(await other.getByRole('status').textContent()).toBe('1');
      expect(await replayer.events('state:count')).toMatchObject([{ after: 1 }, { after: 2 }]);
      expect(requests).toEqual([]);
    });
  });
}

for (const framework of FRAMEWORKS) {
  test(`${framework}: an early override finds an unprovided context by its variable`, async ({
    page,
    strata,
    serve,
  }) => {
    await strata.view('App').override('Plan', 'pro');
    await strata.view('Price').override('Currency', 'GBP');
    await page.goto(await serve('e2e/playwright/apps/defaults.tsx', { framework }));
    await expect(page.getByRole('paragraph')).toHaveText(['pro', 'GBP']);
    expect(await page.evaluate('rendered')).toEqual(['pro', 'GBP']);
    await strata.view('Offer').override('Plan', 'team');
    await expect(strata.view('Offer')).toHaveEnvironment({ Plan: 'team', PlanContext: 'team' });
  });
}

test('an early override that the page cannot match is applied once it has loaded', async ({ page, strata, serve }) => {
  await strata.view('Badge', { nth: -1 }).override('Scheme', 'sepia');
  await strata.view('Cart').override('Schema', 'sepia');
  await page.goto(
    await serve(SHOP, { framework: 'react19', headers: { 'content-security-policy': "connect-src 'none'" } }),
  );
  await expect(page.getByTestId('inner')).toHaveText('inner sepia guest');
  expect(await strata.notices()).toMatchObject([
    { text: 'The override of Schema on Cart matches no key at this step.' },
  ]);
});

test('an early override that holds a function is refused', async ({ strata }) => {
  expect(await failureOf(strata.view('App').override('Role', { can() {} }))).toContain('its function is not data');
});

test('a file that is no recording is refused, and the history stays', async ({ page, strata, shop }, info) => {
  await page.goto(shop);
  await add(page);
  await writeFile(info.outputPath('notes.txt'), 'notes');
  expect(await failureOf(strata.load(info.outputPath('notes.txt')))).toContain('not a Strata recording');
  await expect(strata).toHaveEvent('state:count=1');
});
