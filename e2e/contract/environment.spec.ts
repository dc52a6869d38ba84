import { expect, onEach, test } from './scene.ts';

const entry = async (view, name) => (await view.environment()).find((it) => it.name === name);
const READERS = ['outer', 'inner', 'side', 'popup', 'legacy', 'consumer'];
const shown = async ({ text }) => (await Promise.all(READERS.map(text))).join(', ');

onEach(() => {
  test('a view sees each context, read or not, with its provider and those that it shadows', async ({ open }) => {
    const { strata } = await open('Themed');
    const badge = strata.view('Card').view('Badge');
    const byDefault = {
      source: 'default',
      providedBy: null,
      placedBy: null,
      placedAt: null,
      mountedBy: null,
      mountedAt: null,
      shadows: [],
    };
    expect(await entry(badge, 'Scheme')).toEqual({
      name: 'Scheme',
      value: 'sepia',
      source: 'provider',
      providedBy: 'Card',
      placedBy: 'Card',
      placedAt: 'e2e/contract/apps/environment.tsx:35',
      mountedBy: 'Card',
      mountedAt: 'e2e/contract/apps/environment.tsx:35',
      shadows: [
        {
          value: 'dark',
          providedBy: 'Theme',
          placedBy: 'Theme',
          placedAt: 'e2e/contract/apps/environment.tsx:52',
          mountedBy: 'Themed',
          mountedAt: 'e2e/contract/apps/environment.tsx:62',
        },
      ],
      read: true,
    });
    expect(await entry(badge, 'Role')).toEqual({ name: 'Role', value: 'guest', read: true, ...byDefault });
    expect(await entry(badge, 'Language')).toEqual({ name: 'Language', value: 'en', read: false, ...byDefault });
    expect(await entry(badge, 'Unused')).toEqual({ name: 'Unused', value: 7, read: false, ...byDefault });

    const fromTheme = { value: 'dark', providedBy: 'Theme', shadows: [] };
    expect(await entry(strata.view('Plain'), 'Scheme')).toMatchObject({ ...fromTheme, read: false });
    expect(await entry(strata.view('Legacy'), 'Scheme')).toMatchObject({ ...fromTheme, read: true });
    expect(await entry(strata.view('Consuming'), 'Scheme')).toMatchObject({ ...fromTheme, read: true });
    expect(await entry(strata.view('Popup').view('Badge'), 'Scheme')).toMatchObject({ ...fromTheme, read: true });
  });

  test('a changed provider is an event, and its readers name that key and no other', async ({ open }) => {
    const { strata, click, settle } = await open('Themed');
    const start = await settle();
    await click('scheme');
    const events = (await strata.events()).filter(({ step }) => step > start);
    const change = events.find(({ kind }) => kind === 'environment');
    expect(change).toMatchObject({ name: 'Scheme', before: 'dark', after: 'blue' });
    const badges = events.filter(({ kind, name }) => kind === 'render' && name === 'Badge');
    expect(badges.map(({ why }) => why)).toEqual(Array(3).fill([{ kind: 'key', name: 'Scheme' }]));

    await strata.travel(start);
    await expect(strata.view('Sidebar').view('Badge')).toHaveEnvironment({ Scheme: 'dark' });
  });

  test('an override reaches every kind of reader, survives re-renders and clears', async ({ open }) => {
    const scene = await open('Themed');
    const { strata, click, text } = scene;
    await strata.view('Theme').override('Scheme', 'pink');
    const pink = 'pink guest, sepia guest, pink guest, pink guest, pink, pink';
    expect(await shown(scene)).toBe(pink);
    expect(await entry(strata.view('Legacy'), 'Scheme')).toMatchObject({ value: 'pink', source: 'override' });

    await click('tick');
    await click('scheme');
    await click('tick');
    expect(await shown(scene)).toBe(pink);
    expect(await text('late')).toBe('pink guest');

    await strata.view('Theme').clearOverride('Scheme');
    expect(await shown(scene)).toBe('blue guest, sepia guest, blue guest, blue guest, blue, blue');
    await click('scheme');
    expect(await text('late')).toBe('dark guest');
  });

  test('an override needs no provider, and stays in its subtree', async ({ open }) => {
    const scene = await open('Themed');
    const { strata, click } = scene;
    await strata.view('Sidebar').override('Role', 'admin');
    await strata.view('Popup').override('Scheme', 'green');
    await strata.view('Card').view('Badge').override('Scheme', 'red');
    await click('tick');
    expect(await shown(scene)).toBe('dark guest, red guest, dark admin, green guest, dark, dark');

    await strata.view('Sidebar').clearOverride('Role');
    await strata.view('Popup').clearOverride('Scheme');
    expect(await shown(scene)).toBe('dark guest, red guest, dark guest, dark guest, dark, dark');
  });

  test('an override is a step, and one made in the past leaves the history as it was', async ({ open }) => {
    const { strata, click, settle, text } = await open('Themed');
    const start = await settle();
    await strata.view('Sidebar').override('Role', 'admin');
    const last = await click('scheme');
    const events = await strata.events();

    await strata.travel(start);
    expect(await text('side')).toBe('dark guest');
    await strata.view('Sidebar').override('Role', 'owner');
    expect(await text('side')).toBe('dark owner');
    await expect(strata.view('Sidebar').view('Badge')).toHaveEnvironment({ Role: 'owner', Scheme: 'dark' });

    await strata.resume();
    expect(await text('side')).toBe('blue admin');
    expect((await strata.events()).filter(({ step }) => step <= last)).toEqual(events);
    await strata.travel(start);
    expect(await text('side')).toBe('dark guest');
  });
});
