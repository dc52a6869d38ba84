import { expect, onEach, test } from './scene.ts';

const since = async (strata, step, filter) => (await strata.events(filter)).filter((event) => event.step > step);

onEach(() => {
  test('state, reducer and class cells have names and values, and each change is a mutation', async ({ open }) => {
    const { strata, click } = await open('Counter');
    for (const name of ['increment', 'add', 'hour']) await click(name);
    expect(await strata.view('Counter').state()).toEqual([
      { name: 'count', kind: 'state', value: 1 },
      { name: 'isOpen', kind: 'state', value: true },
      { name: 'cart', kind: 'reducer', value: ['tea'] },
    ]);
    expect(await strata.view('Clock').state()).toEqual([
      { name: 'state', kind: 'class', value: { hour: 2, zone: 'UTC' } },
    ]);
    const source = expect.stringMatching(/cells\.tsx:\d+$/);
    expect(await strata.events('kind:mutation')).toMatchObject([
      { name: 'count', view: 'Counter', before: 0, after: 1, source },
      { name: 'cart', view: 'Counter', before: [], after: ['tea'], detail: { type: 'add', item: 'tea' }, source },
      { name: 'state', view: 'Clock', before: { hour: 1 }, after: { hour: 2 }, source },
    ]);
  });

  test('an outside store is a cell, and rewinds with no write to the store', async ({ open }) => {
    const { strata, page, click, text } = await open('Stock');
    const first = await click('sell');
    await click('sell');
    expect(await strata.view('Stock').state()).toEqual([{ name: 'stock', kind: 'store', value: 8 }]);
    expect(await strata.events('kind:mutation')).toMatchObject([
      { before: 10, after: 9 },
      { before: 9, after: 8 },
    ]);

    await strata.travel(first);
    expect(await page.evaluate(() => window.store.value)).toBe(8);
    await page.evaluate(() => window.store.set(3));
    expect(await text('stock')).toBe('9');
    await expect(strata.continueFromHere()).rejects.toThrow('cannot go back');
    await strata.resume();
    expect(await text('stock')).toBe('3');
  });

  test('one click is one step: the input, its mutation, the renders and why, then the effects', async ({ open }) => {
    const { strata, click, settle } = await open('Counter');
    const start = await settle();
    await click('increment');
    const events = await since(strata, start);
    const find = (kind, view) => events.find((it) => it.kind === kind && it.view === view);
    const [mutation, render] = [find('mutation', 'Counter'), find('render', 'Counter')];
    expect(events.find(({ id }) => id === mutation.cause)).toMatchObject({ kind: 'input', step: mutation.step });
    expect(render).toMatchObject({ cause: mutation.id, step: mutation.step, why: [{ kind: 'cell', name: 'count' }] });
    expect(find('render', 'Label').why).toEqual([{ kind: 'prop', name: 'count' }]);
    expect(find('render', 'Bystander').why).toEqual([{ kind: 'parent' }]);
    expect(events.filter(({ kind, view }) => kind === 'effect' && view === 'Counter')).toMatchObject([
      { tag: 'run', cause: render.id, why: [{ kind: 'dependency', name: 'count' }] },
      { tag: 'cleanup' },
      { tag: 'run', cause: render.id, why: [{ kind: 'dependency', name: 'query' }] },
    ]);
  });

  test('lifecycles and cleanups at unmount are effects of their views', async ({ open }) => {
    const { strata, click } = await open('Counter');
    await click('hour');
    await click('toggle');
    expect(await strata.events('kind:effect view:Clock')).toMatchObject([
      { name: 'componentDidMount', tag: 'run' },
      { name: 'componentDidUpdate', tag: 'run' },
      { name: 'componentWillUnmount', tag: 'cleanup' },
    ]);
    expect(await strata.events('kind:effect view:Note')).toMatchObject([{ tag: 'run' }, { tag: 'cleanup' }]);
  });

  test('an effect on an inline object names it, and says that it is equal', async ({ open }) => {
    const { strata, click } = await open('Search');
    await click('next');
    expect((await strata.events('kind:effect')).at(-1).why).toEqual([
      { kind: 'dependency', name: 'filter', equal: true },
    ]);
  });

  test('editing state changes the page, calls no reducer, and the app goes on from there', async ({ open }) => {
    const { strata, click, text, takeLog } = await open('Counter');
    await takeLog();
    await strata.view('Counter').setState('cart', ['jam']);
    await strata.view('Counter').setState('count', 41);
    await strata.view('Clock').setState('hour', 11);
    expect([await text('cart'), await text('count'), await text('hour')]).toEqual(['jam', '41', '11']);
    const log = await takeLog();
    expect(log).toContain('save 41');
    expect(log.filter((line) => line.startsWith('reduce'))).toEqual([]);

    for (const name of ['add', 'increment', 'hour']) await click(name);
    expect([await text('cart'), await text('count'), await text('hour')]).toEqual(['jam,tea', '42', '12']);
  });

  test('odd values arrive as what they are, and render the same from a file', async ({ open }, { outputDir }) => {
    const { strata, click, text } = await open('Odd');
    await click('next');
    const [{ value }] = await strata.view('Odd').state();
    expect(value).toMatchObject({
      big: 2n ** 70n,
      map: new Map([[2, new Set([2])]]),
      date: new Date(2),
      pattern: /a{2}/g,
      numbers: [NaN, -0, undefined],
      bytes: Uint8Array.of(2),
      money: { cents: 2 },
    });
    expect(value.self).toBe(value);
    await strata.save(`${outputDir}/odd.strata`);

    const fresh = await open('Odd');
    await fresh.strata.load(`${outputDir}/odd.strata`);
    expect(await fresh.text('odd')).toBe(await text('odd'));
  });

  test('no getter in state runs, and no proxy hangs or throws', async ({ open }) => {
    const { strata, click, takeLog } = await open('Hostile');
    await click('arm');
    const [{ value }] = await strata.view('Hostile').state();
    expect(value).toMatchObject({
      counted: { placeholder: 'accessor' },
      revoked: { placeholder: 'opaque' },
      node: { placeholder: 'node' },
      element: { placeholder: 'element', label: 'Holder' },
    });
    expect(await takeLog()).toEqual([]);
  });

  test('class state that is changed in place and set again is a mutation', async ({ open }) => {
    const { strata, click } = await open('Pushing');
    await click('a');
    expect(await strata.events('kind:mutation')).toMatchObject([
      { before: { list: ['a'] }, after: { list: ['a', 'b'] } },
    ]);
  });

  test('an object changed in place is shown as it was, and travel says that it has changed', async ({ open }) => {
    const { strata, click, settle, text } = await open('InPlace');
    const start = await settle();
    await click('push');
    await expect(strata.view('InPlace')).toHaveState({ list: ['a', 'b'] });
    await strata.travel(start);
    await expect(strata.view('InPlace')).toHaveState({ list: ['a'] });
    expect(await text('list')).toBe('a');
    expect(await strata.notices()).toMatchObject([{ topic: 'travel', text: expect.stringContaining('changed') }]);
  });
});
