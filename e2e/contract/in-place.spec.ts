import { readFile } from 'node:fs/promises';
import { openRecording } from '../../core/recording/open.ts';
import { eventText } from '../../core/text/event-text.ts';
import { revive } from '../../core/value/revive.ts';
import { attach } from '../../integrations/playwright/index.ts';
import { expect, onEach, test } from './scene.ts';

const LATE = { tag: 'in place', status: 'found late' };

onEach(() => {
  test('a row changed in place beside a write is right in state, context and props', async ({ open }) => {
    const { strata, click } = await open('Rows');
    for (const qty of [2, 3, 4]) {
      await click('more');
      expect((await strata.view('Editor').state())[0].value.rows[90].qty).toBe(qty);
      expect((await strata.view('Qty').props()).rows[90].qty).toBe(qty);
      expect((await strata.view('Qty').environment('env:Doc'))[0].value.rows[90].qty).toBe(qty);
    }
    const changes = await strata.events('kind:mutation');
    expect(changes.map(({ name, tag, after }) => [name, tag, after.rows[90].qty])).toEqual(
      [2, 3, 4].map((qty) => ['doc', 'in place', qty]),
    );
  });

  test('a change that nothing announced is found in a store, a prop, a default and a class', async ({ open }) => {
    const { strata, page, click } = await open('Places');
    const before = await click('count');
    await page.evaluate(() => {
      window.stored.rows[390].qty = 5;
      window.outside.rows[390].qty = 6;
      window.limits.rows[390].qty = 7;
      window.tally.state.count = 8;
    });
    const found = (await strata.events()).filter(({ step }) => step > before);
    expect(found).toMatchObject([LATE, LATE, LATE, LATE]);
    const values = found.map(({ view, after }) => `${view} ${after.count ?? after.rows[390].qty}`);
    expect(values.toSorted()).toEqual(['Places 5', 'Qty 6', 'Tally 8', 'null 7']);
    expect(await strata.step()).toBe(before + 1);
    expect(found.map(({ cause }) => cause)).toEqual([null, null, null, null]);

    await click('stock');
    const [input, change] = (await strata.events()).slice(-2);
    expect(change).toMatchObject({ ...LATE, name: 'stored', cause: input.id, inferred: true });
    await strata.travel(before);
    expect((await strata.view('Qty').props()).rows[390].qty).toBe(1);
  });
});

onEach(() => {
  test('a file has what was changed in place unseen, and its rerun agrees', async ({ open, context }, info) => {
    const { strata, page } = await open('ManyRows');
    for (let i = 0; i < 3; i++) await page.getByRole('button', { name: 'more' }).click();
    await expect(page.locator('#shown')).toHaveText('4');
    await strata.save(info.outputPath('rows.strata'));
    const { history } = await openRecording(await readFile(info.outputPath('rows.strata')));
    const last = history.events().findLast(({ kind }) => kind === 'mutation');
    expect(eventText(history, last)).toContain('(changed in place, found late)');
    expect(revive(last.after).rows[4990].qty).toBe(4);
    const fresh = await attach(await context.newPage());
    expect((await fresh.rerun(info.outputPath('rows.strata'))).differences).toEqual([]);
  });
}, ['react19']);
