import { fileURLToPath } from 'node:url';
import { run } from '../cli/command.ts';
import { editApp, inFreshPage } from '../harness/rerun.ts';
import { expect, test as base } from '../harness/test.ts';
import { at, CART, expectLogsLikeConsole, lineOf, LOGGING_TEXT, recordCart, STOCK } from './cart.ts';

const MAIN = new URL('main.jsx', CART);
const OPTIONS = { framework: 'react19', routes: { '/stock.json': STOCK } } as const;

const test = base.extend<{ url: string }>({ url: async ({ serve }, use) => use(await serve(MAIN, OPTIONS)) });

test('in a bundle, logs give what console.log does', async ({ browser, serve, url }) => {
  const logging = {
    name: 'logging',
    setup: (build) => build.onLoad({ filter: /Cart\.jsx$/ }, () => ({ contents: LOGGING_TEXT, loader: 'jsx' })),
  };
  await expectLogsLikeConsole(browser, url, await serve(MAIN, { ...OPTIONS, plugins: [logging] }));
});

test('a log finds the place that is meant, or says plainly why it has no value', async ({ browser, url }) => {
  const { file } = await recordCart(browser, url);
  const asked = {
    declared: `${at('const taxed')}=taxed`,
    callback: `${at('items.reduce')}=item.name`,
    heading: `${at('function add(')}=name`,
    inline: `${at("add('Jam'")}=event.type`,
    label: `${at("case 'add'")}=action.type`,
    wholePath: `${fileURLToPath(new URL('prices.js', CART))}:4=price`,
    outOfReach: `${at('dispatch({')}=secretly`,
    misspelt: `${at('const response')}=respnse`,
    throws: `${at('setStock(Object')}=found.jam.count`,
    blank: 'Cart.jsx:4=1',
    pastTheEnd: 'Cart.jsx:400=1',
    tooEarly: `${at('const secretly')}=label`,
    notRun: `${at('setStock(-1)')}=1`,
    noFile: 'cart.tsx:20=1',
  };
  const { logs, notes, verdict } = await inFreshPage(browser, (_, strata) =>
    strata.rerun(file, { logs: Object.values(asked) }),
  );
  const saidOf = (log: string) => {
    const place = log.split('=')[0];
    const values = logs.filter((it) => it.at === place).map(({ value, error }) => error ?? value);
    return [
      ...new Set(values),
      ...notes.filter((it) => it.startsWith(`${place}: `)).map((it) => it.slice(place.length + 2)),
    ];
  };
  expect(verdict).toBe('same');
  expect(Object.fromEntries(Object.entries(asked).map(([name, log]) => [name, saidOf(log)]))).toEqual({
    declared: [5, 15],
    callback: ['Tea', 'Jam'],
    heading: ['Tea', 'Jam'],
    inline: ['click'],
    label: ['add'],
    wholePath: [4, 12],
    outOfReach: [expect.stringMatching(`^secretly is out of reach: .* at line ${lineOf('const secretly')}.$`)],
    misspelt: ['There is no variable respnse at this line.'],
    throws: ["The expression threw TypeError: Cannot read properties of undefined (reading 'count')"],
    blank: [expect.stringMatching(/^No code runs at this line\. Try line \d+/)],
    pastTheEnd: [`The file ends at line ${lineOf('unmeant')}.`],
    tooEarly: [`label has no value yet at this line. Log it after line ${lineOf('const label')}.`],
    notRun: ['This line did not run.'],
    noFile: ['The page ran no such file. It ran e2e/rerun/apps/cart/Cart.jsx.'],
  });
});

test('logs say when the rerun had differed before them, and are bounded', async ({ browser, url }) => {
  const { file } = await recordCart(browser, url);
  const { logs, notes, verdict } = await inFreshPage(browser, async (page, strata) => {
    await editApp(page, ['add("Tea", 4)', '{ for (let i = 0; i < 5e4; i++) withTax(i); add("Tea", 8); }']);
    return strata.rerun(file, { logs: [`${at('dispatch({')}=price`, 'prices.js:4=price'] });
  });
  expect(verdict).toBe('differs');
  expect(
    logs.filter((it) => it.at !== 'prices.js:4').map(({ value, afterDifference }) => [value, afterDifference]),
  ).toEqual([
    [8, undefined],
    [12, true],
  ]);
  expect(logs.filter((it) => it.at === 'prices.js:4').map(({ value }) => value)).toEqual([...Array(1_000).keys()]);
  expect(notes).toContain('prices.js:4: Only the first 1,000 values are shown.');
});

test('--log prints each value under its input, masked, and refuses a malformed log at once', async ({
  browser,
  url,
}) => {
  const { file, mutations } = await recordCart(browser, url);
  const place = at('dispatch({');
  const [tea, jam] = mutations.map(({ step }) => step);
  const { code, out } = await run(['rerun', file, '--log', `${place}={ name, add, bell: '\\x07' }`]);
  expect([code, ...out.split('\n').slice(0, 4)]).toEqual([
    0,
    `click "Tea", step ${tea}`,
    `  ${place}  {name: "Tea", add: ƒ add(), bell: "\\u0007"}`,
    `click "Jam", step ${jam}`,
    `  ${place}  {name: "Jam", add: ƒ add(), bell: "\\u0007"}`,
  ]);
  const secret = await run(['rerun', file, '--log', `${place}={ apiKey: 'q7Zp2Lm9' + 'Xw4Kd8Rt', price }`]);
  expect(secret.out).toContain('{apiKey: "[masked]", price: 4}');
  for (const [log, message] of [
    ['Cart.jsx=total', 'A log is FILE:LINE=EXPRESSION'],
    ['Cart.jsx:20=1), fetch("/"), (1', 'is not one JavaScript expression'],
  ])
    expect(await run(['rerun', file, '--log', log])).toEqual({
      code: 2,
      out: '',
      error: expect.stringContaining(message),
    });
});
