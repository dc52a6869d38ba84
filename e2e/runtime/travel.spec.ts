import { packValue } from '../../core/protocol/value-codec.ts';
import { expect, test } from '../harness/test.ts';
import { Moments } from './moments.ts';
import { openWorkshop, PREACTS } from './workshop.ts';

const CHANGES = [
  ({ board }) => board.add('a'),
  ({ board }) => board.add('b'),
  ({ board }) => board.notes[0].pin(),
  ({ board }) => board.notes.reverse().length,
  ({ board }) => (board.owner.address.city = 'Bergen'),
  ({ store }) => store.send({ type: 'add', by: 5 }),
  ({ page, visits }) => (page.set(1), visits.count++),
  ({ isOpen }) => isOpen.set(true),
  ({ board }) => (board.notes.pop(), board.tags.delete('b'), board.sizes.clear()),
  ({ page, isOpen }) => (page.set(-1), isOpen.set(false)),
];

async function changeEverything(page, { strata, run }) {
  const moments = new Moments(page, strata);
  const steps = [await moments.note()];
  for (const change of CHANGES) {
    await run(change);
    steps.push(await moments.note());
  }
  return { moments, steps };
}

/** A "what if" has the app really render the past. */
const startReplay = (strata) => strata.view('Notes').override('Role', 'anyone');

for (const framework of PREACTS) {
  test.describe(framework, () => {
    test('everything rewinds, and replays from a file in a fresh page, with nothing run', async ({
      page,
      browser,
      serve,
    }, info) => {
      const first = await openWorkshop(page, serve, framework);
      const { moments, steps } = await changeEverything(page, first);
      const log = await first.log();
      await first.strata.save(info.outputPath('workshop.strata'));
      await moments.expectToRecur();
      await startReplay(first.strata);
      await moments.expectToRecur();
      expect(await first.log()).toEqual(log);

      const freshPage = await browser.newPage({ colorScheme: 'dark', locale: 'en-GB', timezoneId: 'UTC' });
      const fresh = await openWorkshop(freshPage, serve, framework);
      await fresh.strata.load(info.outputPath('workshop.strata'));
      await moments.expectToRecur(freshPage, fresh.strata);
      expect(await fresh.log()).toEqual([]);

      await fresh.strata.travel(steps[2]);
      await fresh.strata.continueFromHere();
      await fresh.run(({ board }) => (board.notes[1].pin(), board.add('c')));
      await expect(freshPage.locator('#notes')).toHaveText('a,*b,c|true|a=1,b=1,c=1|3');
      await expect(freshPage.locator('#system')).toHaveText(/^dark/);
      await freshPage.close();
    });

    for (const mode of ['the past', 'a replay']) {
      test(`in ${mode}, actions, writes and effects wait for the return`, async ({ page, serve }) => {
        const { strata, run, log } = await openWorkshop(page, serve, framework);
        const start = await strata.step();
        await run(
          ({ board, store, page }) => (
            board.add('a'),
            void board.save(),
            store.send({ type: 'add', by: 1 }),
            page.set(1)
          ),
        );
        await strata.step();
        await strata.travel(start);
        if (mode !== 'the past') await startReplay(strata);
        const [text, before] = [await page.textContent('body'), await log()];

        await run(({ board, store, page, report, finish }) => {
          board.add('b');
          page.value++;
          page.value++;
          store.send({ type: 'add', by: 100, quiet: true });
          report('late');
          finish('save', 'Bergen');
          finish('effect', 10);
        });
        expect(await strata.step()).toBe(start);
        expect([await page.textContent('body'), await log()]).toEqual([text, before]);

        await strata.resume();
        await expect(page.locator('#notes, #city, #count, #page')).toHaveText([
          '3 0',
          'a,b|true|a=1,b=1|2',
          'Bergen',
          '111',
        ]);
        expect((await log()).slice(before.length)).toEqual(
          expect.arrayContaining(['add b', 'report late', 'saved Bergen', 'task 3']),
        );
        expect(await strata.events('kind:mutation Board.owner')).toMatchObject([
          { after: { address: { city: 'Bergen' } } },
        ]);
        expect(await strata.notices()).toEqual([]);
      });
    }

    test('a write made in the past survives a what-if, and objects keep their identity through it', async ({
      page,
      serve,
    }) => {
      const { strata, run } = await openWorkshop(page, serve, framework);
      const start = await strata.step();
      await run((workshop) => {
        workshop.board.add('a');
        workshop.board.owner.address.city = 'Bergen';
        workshop.kept = workshop.board.notes[0];
      });
      await strata.travel(start);
      expect(await run(({ board }) => ((board.owner.address.city += '!'), board.owner.address.city))).toBe('Bergen!');
      await startReplay(strata);
      expect(await run(({ board }) => [(board.owner.address.city += '?'), board.notes[0].label])).toEqual([
        'Bergen!?',
        'a',
      ]);
      await expect(page.locator('#notes, #city')).toHaveText(['|false||0', 'Oslo']);
      await strata.resume();
      await run(({ kept }) => kept.pin());
      await expect(page.locator('#notes, #city')).toHaveText(['*a|false|a=1|1', 'Bergen!?']);
    });

    test('skipping an action recomputes the later state, with no effect run', async ({ page, serve }) => {
      const { strata, run, log } = await openWorkshop(page, serve, framework);
      await run(({ store }) => [1, 10, 100].forEach((by) => store.send({ type: 'add', by })));
      const [before, [, second]] = [await log(), await strata.events('kind:action')];
      await strata.skip(second.id);
      await expect(page.locator('#count')).toHaveText('101');
      await strata.resume();
      await expect(page.locator('#count')).toHaveText('111');
      expect(await log()).toEqual(before);
    });

    test('continuing from the past leaves models and stores working from there', async ({ page, serve }) => {
      const workshop = await openWorkshop(page, serve, framework);
      const { strata, run } = workshop;
      const { steps } = await changeEverything(page, workshop);
      await strata.travel(steps[6]);
      await strata.continueFromHere();
      await run(({ board, store }) => (board.add('c'), store.send({ type: 'add', by: 1 })));
      await expect(page.locator('#notes, #count')).toHaveText(['b,*a,c|true|a=1,b=1,c=1|3', '6']);
      expect((await strata.events('kind:mutation Counter')).at(-1)).toMatchObject({
        before: { count: 5 },
        after: { count: 6 },
      });
    });

    test('editing part of a model’s property changes the app’s own object', async ({ page, serve }) => {
      const { strata, run, withClient } = await openWorkshop(page, serve, framework);
      await run((workshop) => void (workshop.board.add('a'), (workshop.kept = workshop.board.notes[0])));
      await withClient((client) => {
        const cell = [...client.tree.cells.values()].find(({ name }) => name === 'Board.notes').id;
        return client.request({ type: 'edit', cell, path: [0, 'text'], value: packValue('edited') });
      });
      await expect(page.locator('#notes')).toHaveText(/^edited\|/);
      expect(await run(({ kept }) => kept.text)).toBe('edited');
      expect(await strata.events('kind:mutation Board.notes')).toHaveLength(2);
    });
  });
}
