import { readFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { attach, expect } from '../../integrations/playwright/index.ts';
import { copySpec, inFreshPage } from '../harness/rerun.ts';
import { test } from '../harness/test.ts';

const LARDER = 'e2e/rerun/apps/larder.tsx';
const TOKEN = 'k3Jd8sLq0Zx7Vb2Nm5Tr9Yw';

const jarsOf = (page) => page.getByRole('listitem');
const savedText = async (file: string) => gunzipSync(await readFile(file)).toString();

/** Its answer waits for the test, so that it comes after the cached price on any machine. */
function priceApi() {
  let waiting;
  return {
    api: (_, response) => void (waiting = response),
    answer: async (page) => {
      await expect.poll(() => waiting).toBeTruthy();
      waiting.end('new');
      waiting = undefined;
      await page.getByText('Price new').waitFor();
    },
  };
}

test('IndexedDB is as the app found it: its records, its counter, or not there at all', async ({
  browser,
  page,
  serve,
}, info) => {
  const { api, answer } = priceApi();
  const url = await serve(LARDER, { framework: 'react19', api });
  const [first, later, bare] = ['first', 'later', 'bare'].map((it) => info.outputPath(`${it}.strata`));
  await inFreshPage(browser, async (recorded, recorder) => {
    await recorded.goto(url);
    await answer(recorded);
    await recorded.getByRole('button', { name: 'Add' }).click();
    await expect(jarsOf(recorded)).toHaveText(['2 fig 1998', '1 plum 1970 first']);
    await recorder.save(first);

    await recorded.evaluate(async (accessToken) => {
      const jars = await store('jars', 'readwrite');
      for (let id = 3; id <= 20; id++) jars.add({ fruit: 'quince', made: new Date(0), tags: new Set(['old']) });
      jars.delete(IDBKeyRange.bound(15, 20));
      const settings = await store('settings', 'readwrite');
      settings.put('old', 'price');
      settings.put({ user: new Map([['accessToken', accessToken]]) }, 'session');
      settings.put(`${accessToken}x`, 'device');
      settings.put(new TextEncoder().encode('raw'), 'seed');
      (await store('diary', 'readwrite')).put('Dear diary', 1);
      await written();
    }, TOKEN);
    await recorded.reload();
    await recorded.getByText('Price old').waitFor();
    await answer(recorded);
    await recorded.getByRole('button', { name: 'Eat' }).click();
    await expect(jarsOf(recorded)).toHaveCount(13);
    await recorded.getByRole('button', { name: 'Add' }).click();
    await expect(jarsOf(recorded).first()).toHaveText('21 fig 1998');
    await recorder.save(later);
    await recorder.save(bare, { responses: false });
  });

  const saved = await savedText(later);
  expect(saved).not.toContain(TOKEN);
  // The load before has the write itself. This one never opened that store.
  expect(JSON.stringify({ ...JSON.parse(saved), loadsBefore: [] })).not.toContain('Dear diary');
  expect(JSON.parse(saved).tape.gaps).toEqual([expect.stringMatching(/"settings" hold files, bytes or keys/)]);
  expect(JSON.parse(await savedText(bare)).tape).toMatchObject({
    start: { databases: [{ name: 'larder', version: 0, stores: [] }] },
    gaps: expect.arrayContaining(['IndexedDB was left out with the responses.']),
  });
  expect(await copySpec(later)).toContain('// The page also had records in IndexedDB.');
  expect(await copySpec(first)).not.toContain('IndexedDB');

  const strata = await attach(page);
  expect(await strata.rerun(later, { secrets: { accessToken: 'today' } })).toMatchObject({
    differences: [],
    notes: [],
  });
  await expect(jarsOf(page)).toHaveCount(14);
  await expect(jarsOf(page).first()).toHaveText('21 fig 1998');
  await expect(page.getByText('Price new')).toBeVisible();
  const session = () => page.evaluate(async () => [...(await done((await store('settings')).get('session'))).user]);
  expect(await session()).toEqual([['accessToken', 'today']]);
  expect((await strata.events('indexedDB')).map(({ name }) => name)).toEqual([
    'indexedDB.delete jars',
    'indexedDB.add jars',
  ]);

  expect(await strata.rerun(first)).toMatchObject({ differences: [], notes: [] });
  await expect(jarsOf(page)).toHaveText(['2 fig 1998', '1 plum 1970 first']);
});

test('an app that reads, closes and deletes a database is not blocked by the recording', async ({ page, serve }) => {
  await attach(page);
  await page.goto(await serve(LARDER, { framework: 'preact11', api: (_, response) => response.end('new') }));
  await page.evaluate(async () => {
    const diary = await store('diary', 'readwrite');
    for (let day = 0; day < 2_000; day++) diary.put('rain', day);
    await written();
  });
  await page.reload();
  await jarsOf(page).waitFor();
  const outcome = await page.evaluate(async () => {
    await written(['jars', 'settings']);
    const { transaction } = (await store('diary')).get(0);
    await new Promise((resolve) => transaction.addEventListener('complete', resolve));
    transaction.db.close();
    const request = indexedDB.deleteDatabase('larder');
    return new Promise((resolve) => (request.onsuccess = request.onblocked = ({ type }) => resolve(type)));
  });
  expect(outcome).toBe('success');
});

test('a store over the limit is read no further, and the app still gets all of it', async ({ page, serve }, info) => {
  const strata = await attach(page);
  await page.goto(await serve(LARDER, { framework: 'preact11', api: (_, response) => response.end('new') }));
  await page.evaluate(async () => {
    const diary = await store('diary', 'readwrite');
    for (const day of [1, 2, 3]) diary.put(`day ${day} `.repeat(300_000), day);
    await written();
  });
  await page.reload();
  expect(await page.evaluate(async () => (await done((await store('diary', 'readwrite')).getAll())).length)).toBe(3);
  const file = info.outputPath('diary.strata');
  await strata.save(file);
  const { start, gaps } = JSON.parse(await savedText(file)).tape;
  expect(start.databases[0].stores.find(({ name }) => name === 'diary').records).toHaveLength(2);
  expect(gaps).toEqual(['Some records of the IndexedDB store "diary" were over the size limit.']);
});
