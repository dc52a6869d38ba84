import { expect, lines, onEach, test } from './scene.ts';

onEach((framework) => {
  test('the tree has keys and portals, and one view for a component and its wrappers', async ({ open }) => {
    const { strata, click } = await open('List');
    const rows = (...keys) => keys.map((key) => `  Row key="${key}"`);
    const rest = ['  Total key="sum"', '  Field', '  Divider', '  Footer'];
    const portal = ['    Portal', '      Toast'];
    expect(await strata.tree()).toBe(lines('List', ...rows('a', 'b', 'c'), ...rest, ...portal));

    await click('reverse');
    expect(await strata.tree()).toBe(lines('List', ...rows('c', 'b', 'a'), ...rest, ...portal));
    await expect(strata.view('Total')).toHaveRenderCount(1);

    await click('remove');
    expect(await strata.tree()).toBe(lines('List', ...rows('c', 'a'), ...rest));
    expect(await strata.view('Row', { key: 'c' }).props()).toEqual({ label: 'c' });
    expect(await strata.view('Total').props()).toEqual({ count: 2 });
    await expect(strata.view('Total')).toHaveRenderCount(2);
  });

  test('a view leads to its elements and an element to its view, through a portal too', async ({ open }) => {
    const { strata, page } = await open('List');
    await expect(await strata.view('Row', { key: 'b' }).locator()).toHaveText('b');
    await expect(await strata.view('Toast').locator()).toHaveText('saved');
    expect(await (await strata.viewOf(page.getByText('c', { exact: true }))).props()).toEqual({ label: 'c' });
    expect(String(await strata.viewOf(page.getByText('saved')))).toContain('Toast');
    expect(String(await strata.viewOf(page.getByText('reverse')))).toContain('List');
  });

  test('a view that has unmounted leads to its element in the past', async ({ open }) => {
    const { strata, page } = await open('List');
    const before = await strata.step();
    await page.getByText('remove').click();
    await strata.travel(before);
    await expect(await strata.view('Row', { key: 'b' }).locator()).toHaveText('b');
    expect(await (await strata.viewOf(page.getByText('b', { exact: true }))).props()).toEqual({ label: 'b' });
  });

  test('a view keeps its element and its props current while its neighbour updates', async ({ open }) => {
    const { strata, page } = await open('Neighbours');
    const turns = { left: 0, right: 0 };
    for (const clicked of ['left', 'right', 'left', 'right', 'right']) {
      await page.getByText(`${clicked} ${turns[clicked]++}`).click();
      for (const [name, count] of Object.entries(turns)) {
        const view = strata.view('Swapper', { key: name });
        expect(await view.props()).toEqual({ name, tags: Array(count).fill(name) });
        await expect(await view.locator()).toHaveText(`${name} ${count}`);
      }
    }
  });

  test('each root is listed and rewinds, in a shadow root too, until it is unmounted', async ({ open }) => {
    const { strata, page, click, settle } = await open('roots');
    const start = await settle();
    await click('shadow 0');
    await expect(strata.view('Widget', { nth: 0 })).toHaveState({ clicks: 0 });
    await expect(strata.view('Widget', { nth: 1 })).toHaveState({ clicks: 1 });

    await strata.travel(start);
    await expect(page.getByRole('button')).toHaveText(['page 0', 'shadow 0']);
    await strata.resume();
    await page.evaluate(() => window.shadowRoot.unmount());
    expect(await strata.tree()).toBe('Widget');
  });

  test('Suspense shows its fallback, then its content, and nothing when it is empty', async ({ open }) => {
    const { strata, page, click } = await open('Suspending');
    expect(await strata.tree()).toBe(lines('Suspending', '  Suspense', '  Suspense', '    Spinner'));

    await page.evaluate(() => window.arrive());
    await click('zoom 1');
    expect(await strata.tree()).toBe(lines('Suspending', '  Suspense', '  Suspense', '    Legend', '    Chart'));
    await expect(strata.view('Chart')).toHaveState({ zoom: 2 });
  });

  test('a boundary that hydrates late gains its views and keeps the markup of the server', async ({ open }) => {
    const { strata, page, click } = await open(framework.startsWith('react') ? 'hydration?react' : 'hydration');
    expect(await strata.tree()).toBe(lines('Page', '  Legend', '  Suspense'));

    await page.evaluate(() => window.arrive());
    await expect.poll(() => strata.tree()).toBe(lines('Page', '  Legend', '  Suspense', '    Chart'));
    await click('zoom 1');
    await expect(strata.view('Chart')).toHaveState({ zoom: 2 });
    expect(await page.evaluate(() => window.serverButton.isConnected)).toBe(true);
  });

  test('an error boundary replaces the view that threw, and the past still has it', async ({ open }) => {
    const { strata, page, click, settle, errors } = await open('Failing');
    const start = await settle();
    await click('break');
    expect(await strata.tree()).toBe(lines('Failing', '  Boundary', '    Apology', '  Legend'));
    await expect(strata.view('Boundary')).toHaveState({ failed: true });

    await strata.travel(start);
    expect(await strata.tree()).toBe(lines('Failing', '  Boundary', '    Fragile', '  Legend'));
    await expect(page.getByRole('button')).toHaveText('break');
    // React 18 reports even a caught error to the window.
    expect(errors.splice(0).filter((message) => message !== 'broken')).toEqual([]);
  });

  test('StrictMode counts no view, mutation or effect twice', async ({ open }) => {
    const { strata, click } = await open('Strict');
    await click('like');
    expect(await strata.tree()).toBe(lines('Strict', '  Note'));
    expect(await strata.events('kind:mutation')).toHaveLength(1);
    await expect(strata.view('Note')).toHaveRenderCount(2);
    const effects = await strata.events('kind:effect');
    expect(effects.filter(({ tag }) => tag !== 'strict').map(({ tag }) => tag)).toEqual(['run']);
  });
});
