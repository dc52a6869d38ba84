import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { attach } from '../../../integrations/playwright/index.ts';
import { linesOf } from '../../causes/lines.ts';
import { bundle, ROOT } from '../../harness/bundle.ts';
import { expect, test } from '../../harness/test.ts';
import { JOURNEYS } from '../travel/journeys.ts';

const ACTIONS = 'e2e/real/causes/apps/actions.tsx';

async function addMonitor(page: Page) {
  const files = await bundle(join(ROOT, 'e2e/real/causes/apps/monitor.ts'), { framework: 'react19' });
  await page.addInitScript(`{${files['app.js']}\n}`);
}

async function useStores(page: Page, url: string) {
  await page.goto(url);
  const press = (name: string) => page.getByRole('button', { name }).click();
  for (const name of ['Add', 'Composed', 'Enhanced', 'Hatch', 'Swarm', 'Spawn', 'Load']) await press(name);
  await expect(page.locator('output')).toHaveText(['2', '2', '2', '50', '4']);
}

const LINES = [
  'click "Add" > cart/added("jam") > items +1',
  'click "Composed" > RAISE(by: 2) > count = 2',
  'click "Enhanced" > RAISE(by: 2) > count = 2',
  'click "Hatch" > hive/hatch(more: 3) > bees = 3',
  'click "Swarm" > swarm({bees: 50}) > bees = 50',
  'click "Spawn" > spawn({frogs: 4}) > frogs = 4',
  'click "Load" > cart/load/pending > GET /api/tea 200 > cart/load/fulfilled("/api/tea") > items +1',
];

test('Redux and zustand actions are in the chain, by name and payload', async ({ page, serve }) => {
  const strata = await attach(page);
  await useStores(page, await serve(ACTIONS, { framework: 'react19' }));
  expect(await linesOf(strata)).toEqual(LINES);
  expect(await strata.events('kind:action added')).toMatchObject([
    { detail: { type: 'cart/added', payload: 'jam' }, source: `${ACTIONS}:21` },
  ]);
});

test('on Preact too, where a zustand store must use the devtools middleware', async ({ page, serve }) => {
  const strata = await attach(page);
  await useStores(page, await serve(ACTIONS, { framework: 'preact11' }));
  const shown = (await linesOf(strata)).map((line) => line.replace(/ > effect .*| > layout effect .*/, ''));
  expect(shown).toEqual(LINES.with(4, 'click "Swarm" > swarm > bees = 50').with(5, 'click "Spawn" > frogs = 4'));
});

for (const order of ['before', 'after']) {
  test(`Redux DevTools, loaded ${order} the agent, hears the same and can still rewind`, async ({
    page,
    serve,
    browser,
  }) => {
    const url = await serve(ACTIONS, { framework: 'react19' });
    const alone = await browser.newPage();
    await addMonitor(alone);
    await useStores(alone, url);
    const log: string[][] = await alone.evaluate('monitor.log()');
    await alone.close();
    expect(log.map((it) => it.length)).toEqual([4, 2, 2, 2]);

    if (order === 'before') await addMonitor(page);
    const strata = await attach(page);
    if (order === 'after') await addMonitor(page);
    await useStores(page, url);
    expect(await page.evaluate('monitor.log()')).toEqual(log);
    expect(await linesOf(strata)).toEqual(LINES);
    await page.evaluate('monitor.rewind()');
    await expect(page.locator('output')).toHaveText(['0', '0', '0', '0', '4']);
  });
}

test("React Router's Form: the POST and the navigation follow from the click", async ({ page, serve }) => {
  const strata = await attach(page);
  await page.goto(await serve('e2e/real/causes/apps/router-form.tsx', { framework: 'react19' }));
  await page.getByRole('button').click();
  await expect(page.getByRole('heading')).toHaveText('Thanks');
  expect(await linesOf(strata)).toEqual(['click "Subscribe" > POST /api/readers 201 > navigate /thanks']);
});

test('a drag with dnd-kit is one line: what was dragged, and what changed', async ({ page, serve }) => {
  const strata = await attach(page);
  await page.goto(await serve('e2e/real/travel/apps/board.tsx', { framework: 'react19' }));
  const { drag, drop } = JOURNEYS['dnd-kit with motion']!.interactions;
  await drag!(page);
  await drop!(page);
  await expect(page.locator('div.card')).toHaveCount(0);
  expect(await linesOf(strata)).toEqual(['drag "Task 1" > tasks reordered > dragged = null']);
  // Its map has holes, and its state would pass for the app's.
  await page.getByRole('button', { name: 'New task' }).click();
  expect((await linesOf(strata))[1]).toBe('click "New task" > isAdding = true');
});
