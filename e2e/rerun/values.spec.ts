import { attach, expect } from '../../integrations/playwright/index.ts';
import { type Edit, inFreshPage } from '../harness/rerun.ts';
import { test } from '../harness/test.ts';

const CHANCE = 'e2e/rerun/apps/chance.tsx';
/** As Mock Service Worker does, it has the page make up the answer. */
const MOCK = `
  onactivate = (event) => event.waitUntil(clients.claim());
  onfetch = (event) => event.request.url.endsWith('/mock') && event.respondWith(
    clients.get(event.clientId).then((page) => new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) => resolve(Response.json(data));
      page.postMessage(0, [port2]);
    })));`;

test('each caller gets its own random values and clock readings, also after harmless edits', async ({
  browser,
  page,
  request,
  serve,
}, info) => {
  const file = info.outputPath('chance.strata');
  const url = await serve(CHANCE, { framework: 'react19', routes: { '/mock.js': MOCK } });
  const recorder = await attach(page);
  await page.goto(url);
  for (const count of [1, 2]) {
    await page.getByRole('button', { name: 'Save' }).click();
    await expect.poll(async () => JSON.parse(await page.locator('output').innerText())).toHaveLength(count);
  }
  await recorder.save(file);
  const recorded = await page.locator('output').innerText();
  const source = await (await request.get(`${url}app.js`)).text();

  const changes: Edit[][] = [
    [],
    [
      ['function readAll(', '\nconst trace = () => [Math.random(), makeId(), Date.now()];\nfunction readAll('],
      ['const precisely =', 'trace();\nconst precisely ='],
    ],
    [
      ['function readAll(', '\nfunction readAll('],
      ['readAll', 'takeReadings'],
      ['makeId', 'newIdentifier'],
    ],
  ];
  for (const edits of changes) {
    for (const [from] of edits) expect(source).toContain(from);
    const edited = edits.reduce((text, edit) => text.replaceAll(...edit), source);
    // The components go back to their lines, which the source map names.
    let added = edited.split('\n').length - source.split('\n').length;
    const code = edited.replace(/\s*};\s*}[^{}]*function Form\(/, (end) =>
      end.replace(/\n/g, (it) => (added-- > 0 ? '' : it)),
    );
    expect(code.split('\n')).toHaveLength(source.split('\n').length);
    const today = await serve(CHANCE, { framework: 'react19', routes: { '/mock.js': MOCK, '/app.js': code } });
    await inFreshPage(browser, async (fresh, strata) => {
      const { differences } = await strata.rerun(file, { url: today });
      expect(await fresh.locator('output').innerText()).toBe(recorded);
      expect(differences).toEqual([]);
    });
  }
});

test('a stopwatch on an interval, on timeouts or on frames stops where it did', async ({
  browser,
  page,
  serve,
}, info) => {
  const file = info.outputPath('stopwatch.strata');
  const recorder = await attach(page);
  await page.goto(await serve(CHANCE, { framework: 'react19', routes: { '/mock.js': MOCK } }));
  await page.getByRole('button', { name: 'Start' }).click();
  await page.waitForFunction(() => Number(document.querySelector('p').dataset.frames) > 20);
  await page.getByRole('button', { name: 'Stop' }).click();
  await recorder.save(file);
  const recorded = await page.locator('p').innerText();
  await inFreshPage(browser, async (fresh, strata) => {
    const { differences } = await strata.rerun(file);
    expect(await fresh.locator('p').innerText()).toBe(recorded);
    expect(differences).toEqual([]);
  });
});
