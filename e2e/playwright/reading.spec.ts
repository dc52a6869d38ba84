import { attach, expect, Placeholder } from 'strata-devtools/playwright';
import { add, failureOf, test } from './shop.ts';

test.beforeEach(({ page, shop }) => page.goto(shop));

for (const framework of ['preact11', 'react19'] as const) {
  test.describe(framework, () => {
    test.use({ framework });

    test('the tree is indented text, and a filter leaves the views that match', async ({ page, strata }) => {
      await add(page);
      expect((await strata.tree()).split('\n')).toEqual([
        'App  Scheme="dark"',
        '  Badge',
        '  Card  Scheme="light"',
        '    Badge',
        '  Cart',
        '    Item key="tea"',
        '  Drawer',
        '  Stock',
      ]);
      expect(await strata.tree('state:open=false')).toBe('Drawer');
      expect(await strata.tree('state:rows.4999.id=4999')).toBe('Stock');
    });

    test('the environment has every source, with providers and what they shadow', async ({ strata }) => {
      const badge = strata.view('Card').view('Badge');
      const by = (name, line) => ({
        providedBy: name,
        placedBy: name,
        placedAt: `e2e/playwright/apps/shop.tsx:${line}`,
        mountedBy: name,
        mountedAt: `e2e/playwright/apps/shop.tsx:${line}`,
      });
      const shadows = [{ value: 'dark', ...by('App', 73) }];
      expect(await badge.environment('env:Scheme')).toEqual([
        { name: 'Scheme', value: 'light', source: 'provider', ...by('Card', 20), shadows, read: true },
      ]);
      const entry = { providedBy: null, placedBy: null, placedAt: null, mountedBy: null, mountedAt: null, shadows: [] };
      expect(await badge.environment()).toEqual(
        expect.arrayContaining([
          { ...entry, name: 'Role', value: 'guest', source: 'default', read: true },
          { ...entry, name: 'locale', value: 'en-GB', source: 'system', read: false },
          {
            ...entry,
            name: 'lang',
            value: 'fr',
            source: 'document',
            read: false,
            setBy: expect.stringContaining('main'),
          },
        ]),
      );
    });

    test('state and props arrive as the values they were, however large', async ({ strata }) => {
      expect(await strata.view('Cart').state()).toEqual([{ name: 'count', kind: 'state', value: 0 }]);
      const [rows] = await strata.view('Stock').state();
      expect(rows.value).toEqual(Array.from({ length: 5000 }, (_, id) => ({ id })));
      const { odd, onSell } = await strata.view('Stock').props();
      expect(odd).toMatchObject({ big: 7n, tags: new Set(['a']), prices: new Map([['tea', 2]]), since: new Date(0) });
      expect(odd.loop.self).toBe(odd.loop);
      expect(onSell).toStrictEqual(new Placeholder('function', 'sell'));
    });

    test('events have names, causes, source lines and outcomes', async ({ page, strata }) => {
      await add(page);
      await expect(strata).toHaveEvent('kind:request "/cart"');
      const [click] = await strata.events('kind:input click');
      expect(click.cause).toBeNull();
      expect(await strata.events('kind:mutation')).toMatchObject([
        {
          name: 'count',
          view: 'Cart',
          before: 0,
          after: 1,
          cause: click.id,
          source: 'e2e/playwright/apps/shop.tsx:39',
        },
      ]);
      expect((await strata.events('kind:render view:Cart')).at(-1).why).toEqual([{ kind: 'cell', name: 'count' }]);
      await expect
        .poll(() => strata.events('kind:request'))
        .toMatchObject([{ outcome: 'finished', status: '201', duration: expect.any(Number) }]);
    });

    test('a view leads to a locator that follows it, and a locator back to its view', async ({ page, strata }) => {
      await add(page);
      const tea = await strata.view('Item', { key: 'tea' }).locator();
      const found = await strata.viewOf(page.getByText('tea'));
      await add(page);
      await expect(page.getByRole('listitem')).toHaveText(['jam', 'tea']);
      await expect(tea).toHaveText('tea');
      expect(await found.props()).toEqual({ name: 'tea' });
      await expect(await strata.view('Stock').locator()).toHaveText('5000 in stock');
      await add(await strata.view('Cart').locator());
      await expect(page.getByRole('status')).toHaveText('3');
    });
  });
}

test('a call waits for its view', async ({ page, strata }) => {
  const item = strata.view('Item');
  const props = item.props();
  expect(await item.count()).toBe(0);
  await add(page);
  expect(await props).toEqual({ name: 'tea' });
});

test('an ambiguous view is refused, however long the call may wait', async ({ page }) => {
  const strata = await attach(page, { timeout: 0 });
  expect(await failureOf(strata.view('Badge').props())).toContain(
    '  0: App > Badge\n  1: App > Card > Badge\nChoose one with { nth } or { key }',
  );
});

test('what is missing or malformed is refused with what there is', async ({ page }) => {
  const strata = await attach(page, { timeout: 1 });
  const cart = strata.view('Cart');
  expect(await failureOf(strata.view('Bagde').props())).toContain('The nearest names to Bagde are: Badge, ');
  expect(await failureOf(cart.override('Schema', 1))).toContain('no environment key named Schema. It has: Scheme, ');
  expect(await failureOf(cart.setState('total', 1))).toBe('Cart has no state named total. It has: count.');
  expect(await failureOf(strata.travel(999))).toMatch(/There is no step 999: the history runs from step 0 to \d/);
  expect(await failureOf(strata.skip(999))).toContain('There is no action with the id 999.');
  expect(await failureOf(strata.tree('state:count>x'))).toBe('In state:count>x: expected a number after >.');
  expect(await failureOf(strata.viewOf(page.locator('body')))).toContain('No view rendered');
  expect(() => strata.view('Badge', { nth: 0.5 })).toThrow('nth must be a whole number');
});
