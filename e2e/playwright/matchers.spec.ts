import { expect } from 'strata-devtools/playwright';
import { add, failureOf, test } from './shop.ts';

const AT_ONCE = { timeout: 1 };

test.beforeEach(({ page, shop }) => page.goto(shop));

test('matchers retry until they hold', async ({ page, strata }) => {
  const assertions = Promise.all([
    expect(strata.view('Cart')).toHaveState({ count: 1 }),
    expect(strata.view('Cart')).not.toHaveState({ count: 0 }),
    expect(strata.view('Cart')).toHaveRenderCount(2),
    expect(strata.view('Item')).toHaveProps({ name: 'tea' }),
    expect(strata).toHaveEvent('kind:request "/cart"', { count: 1 }),
  ]);
  expect(await strata.view('Item').count()).toBe(0);
  await add(page);
  await assertions;
});

test('matchers take asymmetric matchers, fields of class state and values beyond JSON', async ({ strata }) => {
  await expect(strata.view('Cart')).toHaveEnvironment({ Scheme: expect.stringMatching(/^d/), lang: 'fr' });
  await expect(strata.view('Cart')).toHaveEnvironment(expect.objectContaining({ Role: 'guest' }));
  await expect(strata.view('Drawer')).toHaveState({ open: false, width: expect.any(Number) });
  await expect(strata.view('Cart')).toHaveRenderCount(expect.any(Number));
  const odd = { big: 7n, prices: new Map([['tea', 2]]), since: new Date(0), loop: expect.anything() };
  await expect(strata.view('Stock')).toHaveProps({ odd: { ...odd, tags: new Set(['a']) }, absent: undefined });
  await expect(strata.view('Stock')).not.toHaveProps({ odd: { ...odd, tags: new Set(['b']) } });
  await expect(strata).not.toHaveEvent('kind:request');
});

test('a wrong environment fails with a diff and the chain of providers', async ({ strata }) => {
  const badge = strata.view('Card').view('Badge');
  const expected = { Scheme: 'dark', Role: expect.any(String) };
  expect((await failureOf(expect(badge).toHaveEnvironment(expected, AT_ONCE))).split('\n')).toEqual([
    'expect(Card > Badge).toHaveEnvironment() failed after 1 ms',
    '',
    '- Expected',
    '+ Received',
    '',
    '  Object {',
    '    "Role": "guest",',
    '-   "Scheme": "dark",',
    '+   "Scheme": "light",',
    '  }',
    '',
    'Scheme = "light"  from Card, e2e/playwright/apps/shop.tsx:20',
    '  shadows "dark"  from App, e2e/playwright/apps/shop.tsx:73',
  ]);
  expect(await failureOf(expect(badge).not.toHaveEnvironment({ Role: 'guest' }, AT_ONCE))).toContain(
    'Expected: not {"Role": "guest"}\nReceived: {"Role": "guest"}\n\nRole = "guest"  default',
  );
  expect(await failureOf(expect(badge).toHaveEnvironment({ Schema: undefined }, AT_ONCE))).toContain(
    'There is no Schema. The view has: Scheme, ',
  );
});

test('wrong state fails with its last writer, and a wrong count with the renders', async ({ page, strata }) => {
  const cart = strata.view('Cart');
  expect(await failureOf(expect(cart).toHaveState({ count: 5 }, AT_ONCE))).toContain(
    'Nothing in the history has written count.',
  );
  await add(page);
  const message = await failureOf(expect(cart).toHaveState({ count: 5 }, AT_ONCE));
  expect(message).toContain('-   "count": 5,\n+   "count": 1,');
  expect(message).toMatch(/count was last written.*\n.*mutation count 0 -> 1 .*shop\.tsx:39\n +caused by input click/);
  expect(await failureOf(expect(cart).toHaveRenderCount(1, AT_ONCE))).toMatch(
    /Expected: 1\nReceived: 2\n\nIts renders:\n.*why: mounted.*\n.*why: count changed/,
  );
  expect(await failureOf(expect(strata.view('Item')).toHaveProps({ name: 'jam' }, AT_ONCE))).toContain(
    'The prop name has not changed in the history.',
  );
});

test('a missing event fails with the nearest ones, and an unwanted one with itself', async ({ page, strata }) => {
  await add(page);
  await expect(strata).toHaveEvent('kind:request');
  expect(await failureOf(expect(strata).toHaveEvent('kind:request "/basket"', AT_ONCE))).toMatch(
    /No event matches. The nearest are:\n {2}step \d+: request POST \/api\/cart[^\n]*$/,
  );
  expect(await failureOf(expect(strata).not.toHaveEvent('state:count', AT_ONCE))).toMatch(
    /These events match:\n {2}step \d+: mutation count 0 -> 1/,
  );
});

test('a view that is not there fails with .not too, and a wrong subject is named', async ({ page, strata }) => {
  expect(await failureOf(expect(strata.view('Kart')).not.toHaveState({ count: 1 }, AT_ONCE))).toContain(
    'No view matches Kart. The nearest names to Kart are: Cart, ',
  );
  expect(await failureOf(expect(page as never).toHaveState({}))).toContain('toHaveState() takes a view');
});
