import { readFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { openRecording } from '../../core/recording/open.ts';
import { reachedText } from '../../core/recording/page-load.ts';
import { attach, expect } from '../../integrations/playwright/index.ts';
import { test } from '../harness/viewer.ts';
import { expectFailedSave, failToSave, leaveBy, ORDERS, ROUTES } from './orders.ts';

let url: string;

test.beforeAll(async ({ serve }) => {
  url = await serve(ORDERS, { framework: 'react19', routes: ROUTES });
});

test('a click that gets a 500 and reloads is read by its handle, saved, and stepped through', async ({
  page,
  view,
}, info) => {
  const strata = await attach(page);
  await page.goto(url);
  await page.getByLabel('Password').fill('Sunflower-77');
  await failToSave(page);

  const [before, ...others] = await strata.loads();
  expect(others).toEqual([]);
  await expect(before.view('Orders')).toHaveState({ note: 'Pears', fault: 'The ledger is locked' });
  await expect(strata.view('Orders')).toHaveState({ note: '' });
  expect(await before.events('kind:request')).toMatchObject([
    { status: '500', source: expect.stringMatching(/orders\.tsx:15$/) },
  ]);
  await expect(before.view('Orders').setState('note', 'Figs')).rejects.toThrow('needs a running app');
  await expect(before.view('Orders').locator()).rejects.toThrow('earlier page load');

  const file = info.outputPath('bug.strata');
  await strata.save(file);
  expect(gunzipSync(await readFile(file)).toString()).not.toContain('Sunflower');
  await page.goto(await view(file));
  await expectFailedSave(page);
  await expect(page.frameLocator('iframe').getByAltText('Logo')).toHaveJSProperty('naturalWidth', 31);
  await page.getByRole('button', { name: 'Last step' }).click();
  await page.getByRole('button', { name: 'Next step' }).click();
  await expect(page.locator('.travel-position')).toContainText('load 2 of 2, step 0');
});

test('each load says what led to it, and a page with no app saves them all', async ({ page }, info) => {
  const strata = await attach(page);
  await page.goto(url);
  await leaveBy(page, 'Moved');
  await leaveBy(page, 'Post');
  await page.reload();
  await leaveBy(page, 'Help');
  await page.goBack();
  await page.goto(`${url}help.txt`);
  await strata.save(info.outputPath('all.strata'), { leaveOut: ['h1'] });
  const { loads, main } = await openRecording(await readFile(info.outputPath('all.strata')));
  expect(
    loads.map(({ head }) => `${head.url} ${reachedText(head)}${head.missing?.join() ?? ''}`.replaceAll(url, '/')),
  ).toEqual([
    '/ opened',
    '/?moved by a link, after click "Moved", redirected from /moved',
    '/?moved by a form, after click "Post", redirected from POST /moved',
    '/?moved reloaded',
    '/help.txt by a link, after click "Help"',
    '/?moved by Back',
    '/help.txt opened',
  ]);
  expect(main).toBe(5);
  expect(loads[0].pictures[0].nodes.find(({ name }) => name === 'h1').standIn.why).toBe('left out');
});

test('what was kept of a crashed tab is saved, and says where it ends', async ({ page }, info) => {
  const strata = await attach(page);
  await page.goto(url);
  await failToSave(page);
  const session = await page.context().newCDPSession(page);
  const crashed = page.waitForEvent('crash');
  session.send('Page.crash').catch(() => {});
  await crashed;
  await expect(strata.tree()).rejects.toThrow('The tab has crashed');
  await strata.save(info.outputPath('crash.strata'));
  const { loads } = await openRecording(await readFile(info.outputPath('crash.strata')));
  expect(loads[0].tape.exchanges).toMatchObject([{ status: 500, body: { data: expect.stringContaining('ledger') } }]);
  expect(loads[0].head.missing).toBeUndefined();
  expect(loads[1].head.missing[0]).toContain('It ended with no warning');
});
