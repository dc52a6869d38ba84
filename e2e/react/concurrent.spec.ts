import { expect, test } from '../contract/scene.ts';
import { mutations, onReact } from './scenes.ts';

onReact(() => {
  test('a transition’s writes are mutations when it commits, after those that overtook it', async ({ open }) => {
    const { strata, page, click, text } = await open('Pager');
    const pending = await click('turn');
    await click('score');
    expect(await mutations(strata)).toEqual(['isPending: false > true', 'score: 1 > 2']);

    await page.evaluate(() => window.arrive());
    await expect(page.locator('#status')).toHaveText('11');
    expect((await mutations(strata)).slice(2)).toEqual(['number: 0 > 1', 'score: 2 > 11', 'isPending: true > false']);
    const [turn] = await strata.events('kind:input');
    expect((await strata.events('kind:mutation')).slice(2)).toMatchObject(Array(3).fill({ cause: turn.id }));

    await strata.travel(pending);
    expect([await text('status'), await text('page')]).toEqual(['1 pending', 'likepage 0, 0 likes']);
  });

  test('content that suspends again keeps its state, and data that arrives in the past waits', async ({ open }) => {
    const { strata, page, click } = await open('Pager');
    const shown = () => page.locator('#page').innerText();
    const liked = await click('like');
    const waiting = await click('jump');
    expect(await strata.tree()).toBe('Pager\n  Suspense\n    Page\n    Spinner');

    await strata.travel(liked);
    await page.evaluate(() => window.arrive());
    await expect.poll(async () => (await strata.events('kind:render view:Page')).length).toBe(3);
    expect(await shown()).toBe('likepage 0, 1 likes');
    await strata.travel(waiting);
    expect(await shown()).toBe('waiting');
    await strata.resume();
    expect(await shown()).toBe('likepage 1, 1 likes');
    expect(await strata.tree()).toBe('Pager\n  Suspense\n    Page');
  });
});

onReact(() => {
  test('an action’s result, pending flag and optimistic value are cells that replay', async ({ open }, info) => {
    const { strata, page, click } = await open('Comments');
    const post = async (tab, text) => {
      await tab.getByLabel('Comment').fill(text);
      await tab.getByRole('button').click();
      await expect(tab.locator('#out')).toContainText('saving');
      await tab.evaluate(() => window.arrive());
      await expect(tab.locator('#out')).not.toContainText('saving');
    };
    await post(page, 'one');
    const posted = await strata.step();
    await page.getByLabel('Comment').fill('two');
    const saving = await click('post');
    expect(await strata.view('Comments').state()).toEqual([
      { name: 'saved', kind: 'state', value: ['one'] },
      { name: 'pending 1', kind: 'transition', value: true },
      { name: 'shown', kind: 'optimistic', value: ['one', 'two?'] },
    ]);
    expect(await strata.events('kind:mutation saved')).toMatchObject([{ after: ['one'], cause: expect.any(Number) }]);
    await strata.save(info.outputPath('comments.strata'));

    const fresh = await open('Comments');
    await fresh.strata.load(info.outputPath('comments.strata'));
    await fresh.strata.travel(saving);
    expect(await fresh.text('out')).toBe('one two? saving');
    await fresh.strata.travel(posted);
    await fresh.strata.continueFromHere();
    await post(fresh.page, 'three');
    expect(await fresh.text('out')).toBe('one three');
  });

  test('a context read with `use` counts as read only when it is, and can be overridden', async ({ open }) => {
    const { strata, page, click, text } = await open('Using');
    await expect(page.locator('#out')).toHaveText('hello');
    const toned = strata.view('Toned');
    expect(await toned.environment('env:ToneContext')).toMatchObject([{ value: 'warm', read: false }]);
    await click('louder');
    expect(await toned.environment('env:ToneContext')).toMatchObject([{ value: 'warm', read: true }]);
    await toned.override('ToneContext', 'cold');
    expect(await text('out')).toBe('cold hello!');
    expect(await toned.state()).toMatchObject([
      { name: 'times', value: 1 },
      { name: 'mark', value: '!' },
    ]);
  });
}, ['react19']);
