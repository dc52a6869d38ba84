import { entryAt } from '../../core/environment/environment.ts';
import { expect, test } from '../harness/test.ts';
import { chainOf } from './moments.ts';
import { openWorkshop, PREACTS } from './workshop.ts';

const outcomes = async (strata, filter) =>
  (await strata.events(filter)).map(({ name, outcome, status }) => [name, outcome, status].filter(Boolean).join(' '));

for (const framework of PREACTS) {
  test.describe(framework, () => {
    test('a write to an object that the app kept after giving it to a model is found late', async ({ page, serve }) => {
      const { strata, run } = await openWorkshop(page, serve, framework);
      await run(({ board }) => void (board.owner = window.owner = { address: { city: 'Rome' } }));
      await strata.step();
      await run(() => void (window.owner.address.city = 'Bern'));
      expect(await strata.events('kind:mutation Board.owner')).toMatchObject([
        { after: { address: { city: 'Rome' } } },
        { after: { address: { city: 'Bern' } }, tag: 'in place', status: 'found late' },
      ]);
    });

    test('state, models and stores have exact names and kinds, and a reader lists only what it read', async ({
      page,
      serve,
    }) => {
      const { strata } = await openWorkshop(page, serve, framework);
      const cells = async (view) => (await strata.view(view).state()).map(({ name, kind }) => `${kind} ${name}`);
      expect(await cells('Workshop')).toEqual([
        'observable Board.notes',
        'observable Board.tags',
        'observable Board.sizes',
        'observable Board.owner',
        'observable Stats.adds',
        'observable Board.stats',
        'observable Board.saved',
        'state draft',
        'state page',
        'state sheet',
        'observable Visits.count',
      ]);
      expect(await strata.view('Counter').state()).toEqual([{ name: 'Counter', kind: 'store', value: { count: 0 } }]);
      expect(await strata.view('City').state()).toEqual([
        { name: 'Board.owner', kind: 'observable', value: { address: { city: 'Oslo' } } },
      ]);
      expect(await strata.view('City').environment('Board')).toMatchObject([
        { source: 'provider', providedBy: 'Workshop', read: true, value: { notes: [], stats: { adds: 0 } } },
      ]);
      expect(await strata.events('kind:effect')).toEqual([]);
      expect(await strata.notices()).toEqual([]);
    });

    test('a write through a binding names the owner and the view that wrote', async ({ page, serve }) => {
      const { strata, withClient } = await openWorkshop(page, serve, framework);
      await page.getByLabel('Title').fill('a');
      const [mutation] = await strata.events('kind:mutation draft');
      expect(mutation).toMatchObject({ view: 'Workshop', before: { title: '' }, after: { title: 'a' } });
      expect(mutation.source).toMatch(/workshop\.tsx:\d+$/);
      expect(await withClient(({ history }) => history.findView(history.event(mutation.id).writer).name)).toBe(
        'TitleField',
      );
      expect(await strata.view('TitleField').props()).toEqual({
        title: { path: 'title', of: { title: 'a' }, owner: 'Workshop' },
      });
    });

    test('a method is an action with one mutation per property, and a question is no event', async ({
      page,
      serve,
    }) => {
      const { strata, run } = await openWorkshop(page, serve, framework);
      await page.getByLabel('Title').fill('a');
      await page.getByRole('button', { name: 'Add' }).click();
      await run(({ board }) => board.notes[0].pin());
      expect(await strata.events('kind:action')).toMatchObject([
        { name: 'Board.add', tag: 'method', detail: ['a'], source: expect.stringContaining('workshop.tsx') },
        { name: 'Note.pin' },
      ]);
      expect(await strata.events('kind:mutation /^(Board|Stats)\\./')).toMatchObject([
        { name: 'Board.notes', view: 'Workshop', before: [], after: [{ text: 'a', pinned: false }] },
        { name: 'Board.tags', before: new Set(), after: new Set(['a']) },
        { name: 'Board.sizes', after: new Map([['a', { length: 1 }]]) },
        { name: 'Stats.adds', before: 0, after: 1 },
        { name: 'Board.notes', before: [{ pinned: false }], after: [{ pinned: true }] },
      ]);
      expect(await chainOf(strata, 'kind:mutation Board.tags')).toEqual([
        expect.stringMatching(/click.*Add/),
        'Board.add',
        'Board.tags',
      ]);
      expect(await strata.events('kind:render view:City')).toHaveLength(1);
    });

    test('tasks show as started, cancelled, finished or failed, after their view’s render', async ({ page, serve }) => {
      const { strata, run } = await openWorkshop(page, serve, framework);
      for (const step of [
        ({ page }) => page.set(1),
        ({ page }) => page.set(2),
        ({ finish }) => finish('task'),
        ({ page }) => page.set(3),
        ({ fail }) => fail('task', 'offline'),
        ({ page }) => page.set(4),
      ]) {
        await run(step);
        await strata.step();
      }
      expect(await outcomes(strata, 'kind:effect view:Loader')).toEqual([
        'load cancelled',
        'load finished',
        'load failed offline',
        'load started',
      ]);
      expect((await strata.events('kind:effect'))[0]).toMatchObject({
        tag: 'task',
        source: expect.stringContaining('workshop.tsx'),
      });
      expect((await chainOf(strata, 'kind:effect')).slice(-2)).toEqual(['Loader', 'load']);
    });

    test('a store’s effects show as debounced, cancelled, finished or failed, and cause what they send', async ({
      page,
      serve,
    }) => {
      const { strata, run } = await openWorkshop(page, serve, framework);
      await run(({ store, finish }) => {
        store.send({ type: 'later', ms: 60_000 });
        store.send({ type: 'later', ms: 60_000 });
        store.send({ type: 'stop' });
        store.send({ type: 'add', by: 1 });
        finish('effect', 10);
      });
      expect(await chainOf(strata, 'kind:mutation Counter')).toEqual([
        'Counter.add',
        'Counter.save',
        'Counter.add',
        'Counter',
      ]);
      await run(({ store, fail }) => (store.send({ type: 'add', by: 1 }), fail('effect', 'full')));
      expect(await outcomes(strata, 'kind:effect')).toEqual([
        'Counter.save debounced',
        'Counter.save cancelled',
        'Counter.save finished',
        'Counter.save failed full',
      ]);
    });

    test('an async method, a channel and an environment action are events', async ({ page, serve }) => {
      const { strata, run } = await openWorkshop(page, serve, framework);
      await run(({ board }) => void board.save());
      expect(await outcomes(strata, 'kind:action')).toEqual(['Board.save started']);
      await run(({ finish }) => finish('save', 'Bergen'));
      await run(({ report }) => report('seen'));
      expect(await strata.events('kind:action')).toMatchObject([
        { name: 'Board.save', outcome: 'finished' },
        { name: 'saved.send', tag: 'channel', detail: 'Bergen' },
        { name: 'report', tag: 'environment', detail: ['seen'] },
      ]);
      expect(await chainOf(strata, 'kind:effect')).toEqual(['saved.send', 'saved']);
    });

    test('a sheet inherits through its portal, and an isolated boundary is a break that overrides respect', async ({
      page,
      serve,
    }) => {
      const { strata, run, withClient } = await openWorkshop(page, serve, framework);
      await run(({ isOpen }) => isOpen.set(true));
      const [inSheet, isolated] = [strata.view('Sheet').view('Who'), strata.view('Isolated').view('Who')];
      expect(await inSheet.environment('Role')).toMatchObject([{ value: 'admin', providedBy: 'Workshop' }]);
      expect(await (await strata.viewOf(page.locator('#sheet'))).props()).toEqual({ id: 'sheet' });
      expect(await inSheet.environment('dismiss')).toMatchObject([{ providedBy: 'Sheet' }]);
      expect(await isolated.environment('Role')).toMatchObject([
        { value: 'guest', source: 'default', shadows: [{ value: 'admin' }] },
      ]);
      const kinds = await withClient(({ tree }) => {
        const who = [...tree.views.values()].find(({ name }) => name === 'Who');
        const keys = [...tree.keys.values()];
        const keyKinds = ['Role', 'Board', 'report', 'locale'].map(
          (name) => keys.find((key) => key.name === name).kind,
        );
        const hiddenBy = entryAt(tree, who.id, keys.find(({ name }) => name === 'Role').id).hiddenBy;
        return [...keyKinds, hiddenBy.kind, [...tree.views.values()].find(({ name }) => name === 'Portal').kind];
      });
      expect(kinds).toEqual(['key', 'object', 'action', 'system', 'isolated', 'portal']);

      await strata.view('Workshop').override('Role', 'owner');
      await expect(page.locator('#sheet')).toHaveText('owner');
      await expect(page.locator('#isolated')).toHaveText('guest');
    });

    test('built-in values follow the browser, each as one entry that can be overridden', async ({ page, serve }) => {
      const { strata } = await openWorkshop(page, serve, framework);
      const system = page.locator('#system');
      await expect(system).toHaveText('light regular regular false ltr en-GB gregory UTC active');
      await page.emulateMedia({ colorScheme: 'dark', reducedMotion: 'reduce' });
      await page.setViewportSize({ width: 639, height: 479 });
      await page.evaluate(() => {
        document.dir = 'rtl';
        Object.defineProperty(navigator, 'language', { value: 'th-TH' });
        Object.defineProperty(document, 'hidden', { value: true });
        dispatchEvent(new Event('languagechange'));
        document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
      });
      const expected = 'dark compact compact true rtl th-TH buddhist UTC background';
      await expect(system).toHaveText(expected);
      const read = (await strata.view('System').environment()).filter((entry) => entry.read);
      expect(read.map(({ value }) => String(value)).sort()).toEqual(expected.split(' ').sort());
      expect(await strata.view('System').environment('colorScheme')).toMatchObject([{ source: 'system' }]);
      expect(await strata.events('kind:mutation')).toEqual([]);

      await page.setViewportSize({ width: 640, height: 480 });
      await strata.view('System').override('colorScheme', 'light');
      await expect(system).toHaveText(/^light regular regular/);
    });
  });
}
