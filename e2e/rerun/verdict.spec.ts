import { copyFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { transform } from 'esbuild';
import { PNG } from 'pngjs';
import { openRecording } from '../../core/recording/open.ts';
import { attach, expect } from '../../integrations/playwright/index.ts';
import { run } from '../cli/command.ts';
import { lineOf } from '../contract/kit.ts';
import { docExample } from '../harness/doc-example.ts';
import { type Edit, editApp, inFreshPage } from '../harness/rerun.ts';
import { CHECKOUT, press, test } from './checkout.ts';

const at = (line: string) => `${CHECKOUT}:${lineOf(line, CHECKOUT)}`;
const saying = (text: string) => expect.stringContaining(text);

/** Bugs that do not bear on one another, in the order in which they show. One rerun has to find them all. */
const BUGS: Record<string, [Edit, ...object[]][]> = {
  'what the page shows': [
    [
      ['["Ely", "York"]', '["York", "Ely"]'],
      {
        input: 'load',
        view: 'Trip',
        name: 'text',
        recorded: 'Ely | York',
        now: 'York | Ely',
        source: at('function Trip'),
      },
    ],
    [
      ['seats > 5', 'seats > 1'],
      { input: 'click "Add seat"', view: 'Seats', recorded: 'button "Upgrade"', now: 'button "Upgrade" [disabled]' },
    ],
    [
      ['{ id: 7 }.id', '{ id: 7 }.key'],
      {
        input: 'click "Order"',
        name: 'address',
        recorded: '/orders/7',
        now: '/orders/undefined',
        source: at('const order'),
      },
    ],
    [
      ['localStorage.setItem(', 'localStorage.clear('],
      { input: 'click "Save"', name: 'storage', now: 'cleared', source: at('localStorage.setItem') },
      { name: 'storage', recorded: 'set to {"class":"first"}', now: null },
    ],
  ],
  'what is sent': [
    [['9:30 am', '11:45 pm'], { input: 'load', recorded: 'leaves at 9:30 am', now: 'leaves at 11:45 pm' }],
    [
      ['Math.abs(seats);', 'null.seat;'],
      { input: 'click "Add seat"', view: 'Seats', name: 'error', now: saying('TypeError'), source: at('Math.abs') },
    ],
    [
      ['vat: 19.99', 'vat: 1999'],
      {
        input: 'click "Pay"',
        name: 'request',
        recorded: { vat: 19.99 },
        now: { vat: 1999 },
        message: saying('the body.vat of POST /api/pay'),
      },
    ],
    [
      ['amount=30', 'amount=31'],
      { input: 'click "Charge"', now: { amount: '31' }, message: saying('POST http://localhost:') },
    ],
    [['"Front"', '"Back"'], { input: 'click "Upload"', recorded: { caption: 'Front' }, now: { caption: 'Back' } }],
    [
      ['"room"', '"hall"'],
      { input: 'click "Join"', name: 'message', now: { join: 'hall' }, source: at('socket.send') },
    ],
    [
      ['"payment"', '"done"'],
      { input: 'click "Save"', name: 'storage', recorded: 'payment', now: 'done', source: at('sessionStorage.step') },
    ],
  ],
  'what is less in sight': [
    [['"/terms"', '"/term"'], { recorded: 'link "Terms" to /terms', now: 'link "Terms" to /term' }],
    [['seats > 1 ? 0 : 1', 'seats > 2 ? 0 : 1'], { input: 'click "Add seat"', name: 'text', now: 'Travelling alone' }],
    [
      ['{ "x-currency": "EUR" }', '{}'],
      { input: 'click "Pay"', recorded: { 'x-currency': 'EUR' }, message: saying('now:      (nothing)') },
    ],
    [['of(255, 1)', 'of(255, 2)'], { input: 'click "Upload"', message: saying('the body.scan of') }],
    [['of(255, 7)', 'of(255, 8)'], { input: 'click "Join"', name: 'message' }],
    [
      ['/api/cart', '/api/logout'],
      {
        input: 'click "Cart"',
        name: 'request',
        recorded: 'GET /api/cart',
        now: 'GET /api/logout',
        message: expect.stringMatching(/cannot tell about:\n +cart in Payment/),
      },
    ],
    [['unit=miles', 'unit=yards'], { name: 'storage', recorded: 'miles', now: 'yards' }],
    [['bags: 1', 'bags: 2'], { name: 'storage', message: saying('.bags of indexedDB.put drafts') }],
  ],
};

for (const [what, bugs] of Object.entries(BUGS)) {
  test(`every bug in ${what} is reported, in order, at its input`, async ({ page, checkout }) => {
    await editApp(page, ...bugs.map(([edit]) => edit));
    checkout.asked.length = 0;
    const { verdict, differences } = await (await attach(page)).rerun(checkout.file);
    expect({ verdict, differences }).toMatchObject({
      verdict: 'differs',
      differences: bugs.flatMap(([, ...found]) => found),
    });
    expect(checkout.asked.filter((it) => it.startsWith('POST'))).toEqual([]);
  });
}

test('a value that was set through Strata casts doubt only on what comes after it', async ({
  page,
  checkout,
}, info) => {
  const file = info.outputPath('edited.strata');
  const strata = await attach(page);
  await page.goto(checkout.url);
  await press(page, 'Add seat');
  await strata.view('Seats').setState('seats', 5);
  await strata.save(file);
  expect((await strata.rerun(file)).verdict).toBe('cannot tell');

  await editApp(page, ['["Ely", "York"]', '["York", "Ely"]']);
  expect((await strata.rerun(file)).verdict).toBe('differs');
});

test('what varies from run to run is passed over, but not the word beside it', async ({ page, checkout }, info) => {
  const file = info.outputPath('receipt.strata');
  const strata = await attach(page);
  await page.goto(`${checkout.url}?receipt`);
  await page.getByText('Receipt').waitFor();
  await strata.save(file);
  await expect(strata).toRerun(file);
  expect(info.annotations).toMatchObject([
    { description: expect.stringMatching(/between two runs.*stamp in Receipt/) },
  ]);

  await editApp(page, ['12 euros', '21 euros']);
  expect((await strata.rerun(file)).differences).toMatchObject([{ now: 'Receipt [varies] for 21 euros' }]);
});

test('an accepted difference passes, also in a button that is pressed, and no other does', async ({
  page,
  checkout,
}, info) => {
  const file = info.outputPath('checkout.strata');
  await copyFile(checkout.file, file);
  const strata = await attach(page);
  await editApp(page, ['"Pay"', '"Pay now"'], ['vat: 19.99', 'vat: 20']);
  expect(await strata.rerun(file, { accept: true })).toMatchObject({ verdict: 'same', inputs: 8 });
  const accepted = await readFile(info.outputPath('checkout.accepted.txt'), 'utf8');
  expect(accepted.split('\n\n').slice(1)).toEqual([
    'the text\n- button "Pay"\n+ button "Pay now"',
    'the body.vat of POST /api/pay, after click "Pay"\n- 19.99\n+ 20\n',
  ]);
  await expect(strata).toRerun(file);

  await editApp(page, ['"Pay"', '"Pay now"'], ['vat: 19.99', 'vat: 21']);
  await expect(expect(strata).toRerun(file)).rejects.toThrow(
    /^[^]*recorded: 19.99\n +now: +21[^]*accepts 1 difference/,
  );
  const [recorded, now, again] = await Promise.all(info.attachments.map(({ path }) => readFile(path)));
  expect(info.attachments.map(({ name }) => name)).toEqual(['rerun-recorded.png', 'rerun-now.png', 'rerun-now.strata']);
  expect([recorded, now].map((it) => PNG.sync.read(it).width)).toEqual([1280, 1280]);
  const { loads } = await openRecording(again);
  expect(loads.map(({ tape }) => tape.exchanges.find(({ url }) => url.endsWith('pay')).sent)).toEqual(['{"vat":21}']);
});

test('a folder is a suite, in which a file that lacks its picture does not pass', async ({
  browser,
  checkout,
}, info) => {
  const folder = info.outputPath('suite');
  await mkdir(`${folder}/more`, { recursive: true });
  await inFreshPage(browser, async (page, strata) => {
    await page.goto(checkout.url);
    await press(page, 'Add seat');
    await strata.save(`${folder}/more/seats.strata`);
    await strata.save(`${folder}/blind.strata`, { picture: false });
  });
  await writeFile(`${folder}/damaged.strata`, 'no recording');
  const { code, out } = await run(['rerun', '.'], folder);
  expect([code, out]).toEqual([2, saying('Cannot tell whether the page is as recorded: the file has no picture')]);
  expect(out).toContain(
    '1 of 3 recordings reran with no difference.\n  cannot tell: blind.strata\n  error: damaged.strata\n',
  );
  expect((await run(['rerun', 'blind.strata', '--accept'], folder)).code).toBe(0);
});

test('the suite in the docs has a test for each recording', async ({ page, checkout }, info) => {
  await copyFile(checkout.file, info.outputPath('checkout.strata'));
  await writeFile(info.outputPath('checkout.accepted.txt'), '');
  const spec = docExample('docs/rerun.md', 'readdirSync').replaceAll('recordings', info.outputPath());
  const tests = new Map();
  const declare = Object.assign((name, body) => tests.set(name, body), { describe: { configure() {} } });
  const require = (name) =>
    name.startsWith('node:') ? createRequire(import.meta.url)(name) : { test: declare, expect };
  // oxlint-disable-next-line typescript/no-implied-eval -- Running the example is the point.
  new Function('require', (await transform(spec, { loader: 'ts', format: 'cjs' })).code)(require);
  expect([...tests.keys()]).toEqual(['checkout.strata']);
  await tests.get('checkout.strata')({ strata: await attach(page), baseURL: checkout.url });
  await expect(page).toHaveURL(/orders\/7$/);
});
