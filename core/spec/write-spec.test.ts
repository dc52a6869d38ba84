import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shopHistory } from '../filter/fixtures/shop.ts';
import { Script } from '../recording/fixtures/script.ts';
import { tapeOf, targetOf } from '../tape/fixtures/tapes.ts';
import { writeSpec } from './write-spec.ts';

const specOf = ({ history }, from = 1, to = history.last) =>
  writeSpec({ history, url: 'http://localhost:3000/shop' }, { from, to });
const statementsOf = (script) =>
  specOf(script.commit())
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line.startsWith('await'))
    .slice(1);
const specOfTape = (cues, parts = {}, { history } = new Script().commit()) => {
  const tape = tapeOf(cues, parts);
  return writeSpec({ history, url: tape.start.url, tape }, { from: history.last, to: history.last });
};
const field = { role: 'textbox', name: 'Name' };

test('a range becomes the inputs that lead up to it, its own inputs, and checks of what it changed', () => {
  const script = new Script({ name: '', items: [], open: false });
  script.set('open', true, { cause: script.input('click', { name: 'New' }) });
  for (const value of ['T', 'Te', 'Tea']) {
    script.commit().input('keydown', { ...field, key: value.at(-1) });
    script.set('name', value, { cause: script.input('input', { ...field, value }) });
  }
  const enter = script.commit().input('keydown', { ...field, key: 'Enter' });
  script.set('items', [{ name: 'Tea', at: 1_790_000_000_000 }], {
    cause: script.input('click', { name: 'Add' }, { cause: enter }),
  });
  script.commit().input('click', { name: 'Later' });
  expect(specOf(script.commit(), 3, 6)).toBe(`import { expect, test } from 'strata-devtools/playwright';

test('fill "Name", press Enter', async ({ page, strata }) => {
  await page.goto('http://localhost:3000/shop');
  // This recording holds no drags, hovers or scrolls. Add any that the app needs.
  await page.getByRole('button', { name: 'New', exact: true }).click();

  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Tea');
  await page.getByRole('textbox', { name: 'Name', exact: true }).press('Enter');

  await expect(strata.view('App')).toHaveState({
    name: 'Tea',
    items: [{ name: 'Tea', at: expect.any(Number) }],
  });
});
`);
});

test('a changed key is checked at a view that reads it from that provider, and an override is not checked', () => {
  const spec = specOf({ history: shopHistory() }, 3);
  expect(spec.match(/await expect.*/g)).toEqual([
    "await expect(strata.view('Badge', { nth: 1 })).toHaveEnvironment({ Scheme: 'light' });",
  ]);
});

test('what the user did once is done once', () => {
  const script = new Script();
  for (const tag of ['click', 'click', 'dblclick']) script.input(tag, { name: 'Row', nth: 2 });
  const size = { role: 'combobox', name: 'Size', value: 'L' };
  script.input('click', size);
  script.input('change', size, { cause: script.input('input', size) });
  script.input('keydown', { name: 'Go', key: 'Space' });
  script.input('click', { name: 'Go' });
  script.input('pointerdown', { name: 'Menu' });
  script.input('click', { role: '', name: '', selector: 'body' });
  expect(statementsOf(script)).toEqual([
    "await page.getByRole('button', { name: 'Row', exact: true }).nth(2).dblclick();",
    "await page.getByRole('combobox', { name: 'Size', exact: true }).selectOption('L');",
    "await page.getByRole('button', { name: 'Go', exact: true }).click();",
    "await page.getByRole('button', { name: 'Menu', exact: true }).click();",
  ]);
});

test('an element with no role or name is found by label, test id, placeholder, then selector', () => {
  const script = new Script();
  const unnamed = { role: '', name: '' };
  script.input('input', { ...unnamed, selector: '#a', label: 'Password', secret: true });
  script.input('click', { ...unnamed, selector: '#b', testId: 'tile' });
  script.input('input', { ...unnamed, selector: '#c', placeholder: 'Find', value: 'x' });
  script.input('click', { ...unnamed, selector: '#d' });
  expect(statementsOf(script)).toEqual([
    "await page.getByLabel('Password', { exact: true }).fill(process.env.TEST_PASSWORD!);",
    "await page.getByTestId('tile').click();",
    "await page.getByPlaceholder('Find', { exact: true }).fill('x');",
    "await page.locator('#d').click();",
  ]);
});

test('the test starts at the first address, and uses the Back button where the user did', () => {
  const script = new Script();
  script.event('navigation', '', {
    tag: 'push',
    detail: { from: '/start', to: '/shop' },
    cause: script.input('click', { name: 'Shop' }),
  });
  script.event('navigation', '', { tag: 'traverse', detail: { from: '/shop', to: '/start' } });
  expect(specOf(script.commit())).toMatch(
    /goto\('http:\/\/localhost:3000\/start'\);\n {2}\/\/.*\n\n.*click\(\);\n {2}await page.goBack\(\);/,
  );
});

test('of a large value only the change is checked, and a clock is not checked at all', () => {
  const rows = Array.from({ length: 500 }, (_, id) => ({ id }));
  const script = new Script({ table: { rows, onSort() {} }, seconds: 0 });
  script.set('table', { rows: [...rows, { id: 500 }], onSort() {} });
  script.commit().set('seconds', 1, { cause: script.event('effect', 'interval', { tag: 'timer' }) });
  const spec = specOf(script.commit());
  expect(spec).toContain('table: expect.objectContaining({ rows: expect.arrayContaining([{ id: 500 }]) })');
  expect(spec).not.toContain('seconds');
});

test('steps with nothing to check give a test that does not pass silently', () => {
  expect(specOf(new Script())).toContain('test.fixme(true,');
});

test('recorded text reaches the test as that text, and never as code', async () => {
  const pieces = [
    "'",
    '"',
    '`',
    '\\',
    '${run()}',
    "');run();//",
    '\n',
    '\r',
    '\u2028',
    '\u202e',
    '*/',
    '\0',
    '\x1b[2J',
    '\ud800',
    '\ue901',
    '__proto__',
  ];
  const hostile = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 }).map((parts) => parts.join(''));
  await fc.assert(
    fc.asyncProperty(hostile, async (text) => {
      const script = new Script({ [text]: 0 });
      script.view(1, 0, text, { cells: [1] });
      script.set(text, { [text]: text }, { cause: script.input('input', { role: text, name: text, value: text }) });
      const spec = specOf(script.commit());
      expect(spec).toMatch(/^[\n -~]*$/);

      const calls = [];
      const spy = new Proxy(
        {},
        { get: (_, name) => (name === 'then' ? undefined : (...args) => (calls.push([name, ...args]), spy)) },
      );
      let running = Promise.resolve();
      // oxlint-disable-next-line typescript/no-implied-eval -- Running the spec is the point.
      const load = new Function('test', 'expect', spec.slice(spec.indexOf('\n')));
      load(
        (_, body) => (running = body({ page: spy, strata: spy })),
        () => spy,
      );
      await running;
      expect(calls.slice(1)).toEqual([
        ['getByRole', text, { name: text, exact: true }],
        ['fill', text],
        ['view', text],
        ['toHaveState', { [text]: { [text]: text } }],
      ]);
    }),
    { seed: 7, numRuns: 200 },
  );
});

test('one of several elements with a test id is told apart, and a list that grew is scrolled until it has', () => {
  const press = { x: 0, y: 0, button: 0, clicks: 1 };
  const turn = (top) => [
    { type: 'wheel', deltaX: 0, deltaY: 300 },
    { type: 'scroll', left: 0, top },
  ];
  const cues = [
    { type: 'down', target: 0, ...press },
    { type: 'up', ...press },
    ...turn(300),
    { type: 'end', exchange: 0 },
    ...turn(600),
  ];
  const spec = specOfTape(cues, { targets: [targetOf({ tag: 'div', role: '', testId: 'card', testIdNth: 1 })] });
  expect(spec).toContain("page.getByTestId('card').nth(1).click(");
  expect(spec).toContain('(it.scrollTo(0, 600), it.scrollTop))).toBeCloseTo(600, -2)');
});

test('a key waits for what had come before it, but not for a text that may show only while loading or hovering', () => {
  const script = new Script().commit();
  const request = script.event('request', 'GET /names');
  const { history } = script.commit();
  const showing = (text) => ({ text: { from: 0, drop: 1, lines: [`\t${text}`] } });
  const typed = { type: 'fill', target: 0, text: 'Gr', value: 'Gr', check: showing('Names') };
  const enter = (text) => ({ type: 'key', target: 0, key: 'Enter', step: history.last, check: showing(text) });
  const answer = { type: 'head', exchange: 0, step: history.last };
  const waitsOf = (...cues) => {
    const spec = specOfTape(
      [typed, ...cues],
      { exchanges: [{ via: 'fetch', method: 'GET', url: '/', event: request }] },
      script,
    );
    return /fill\('Gr'\);(.*)\n.*?press\('Enter'\)/s
      .exec(spec)![1]!
      .match(/toContainText\(.*\)|Timeout\(\d+\)|settle/g);
  };
  expect(waitsOf(answer, enter('Grace'))).toEqual(["toContainText('Grace')", 'settle']);
  expect(waitsOf({ type: 'timer', delay: 100, setAt: 0 }, enter('Loading'), answer)).toEqual(['settle']);
  expect(waitsOf(answer, { type: 'move', target: 0, x: 1, y: 1 }, enter('Tooltip'))).toEqual(['settle']);
  expect(waitsOf({ type: 'timer', delay: 900, setAt: 0 }, enter('Names'))).toEqual(['Timeout(900)', 'settle']);
  expect(waitsOf({ type: 'timer', delay: 100, setAt: -50 }, enter('Loading'), answer)).toBeNull();
});

test('an undo in an editor comes with a warning', () => {
  const undo = { type: 'key', target: 0, key: 'z', modifiers: ['Control'] };
  const spec = specOfTape([undo], { targets: [targetOf({ takesText: 'editor' })] });
  expect(spec).toMatch(/\/\/ An editor may undo .*\n.*press\('ControlOrMeta\+z'\)/);
});

test('a click waits for the zoom that the wheel began', () => {
  const press = { x: 0, y: 0, button: 0, clicks: 1 };
  const spec = specOfTape([
    { type: 'wheel', deltaX: 0, deltaY: -120 },
    { type: 'timer', delay: 250, setAt: 0 },
    { type: 'down', target: 0, ...press },
    { type: 'up', ...press },
  ]);
  expect(spec).toMatch(/wheel\(0, -120\);\n.*waitForTimeout\(250\).*\n.*settle\(page\);\s+.*click\(/);
});

test('a click waits for the scrolling that a key began', () => {
  const press = { x: 0, y: 0, button: 0, clicks: 1 };
  const spec = specOfTape([
    { type: 'key', target: 0, key: 'PageDown' },
    { type: 'scroll', left: 0, top: 600 },
    { type: 'down', target: 0, ...press },
    { type: 'up', ...press },
  ]);
  expect(spec).toMatch(/press\('PageDown'\);\n.*settle\(page\);\s+.*click\(/);
});

test('a native drop keeps its place on the row', () => {
  const press = { button: 0, clicks: 1 };
  const cues = [
    { type: 'down', target: 0, x: 5, y: 5, ...press },
    { type: 'up', target: 1, x: 100, y: 18, ...press },
  ];
  const spec = specOfTape(cues, { targets: ['Song', 'Tax'].map((name) => targetOf({ role: 'treeitem', name })) });
  expect(spec).toContain("'Tax', exact: true }), { targetPosition: { x: 100, y: 18 } });");
});

test('of the rows that scrolling brought, only the middle one is checked', () => {
  const showing = (...texts) => ({ text: { from: 0, drop: 9, lines: texts.map((it) => `\t${it}`) } });
  const script = new Script().commit();
  const step = script.history.last;
  const rows = ['Row 7', 'Row 8', 'Row 9'];
  const cues = [
    { type: 'key', target: 0, key: 'PageDown', check: showing('Row 1') },
    { type: 'scroll', left: 0, top: 600 },
    { type: 'key', target: 0, key: 'Enter', step, check: showing(...rows) },
  ];
  const end = { time: 3, step, check: showing(...rows, 'Opened') };
  const spec = specOfTape(cues, { end }, script);
  expect(spec.slice(spec.indexOf('Enter')).match(/(?<=toContainText\(').*(?=')/g)).toEqual(['Row 8', 'Opened']);
});

test('the text that the last input brought is checked, wherever it is on the page', () => {
  const script = new Script().commit().commit().commit();
  const step = script.history.last;
  const showing = (...lines) => ({ text: { from: 0, drop: 9, lines: lines.map((it) => `\t${it}`) } });
  const earlier = ['First', 'Second', 'Third'];
  const cues = [
    { type: 'key', target: 0, key: 'Tab', check: showing('Start') },
    { type: 'key', target: 0, key: 'Enter', step: step - 1, check: showing(...earlier) },
  ];
  const tape = tapeOf(cues, { end: { time: 3, step, check: showing(...earlier, 'Saved') } });
  const spec = writeSpec({ history: script.history, url: tape.start.url, tape }, { from: 1, to: step });
  expect(spec.match(/(?<=toContainText\(').*(?=')/g)).toEqual(['First', 'Second', 'Saved']);
});

const bodyOf = (spec) => spec.split('\n').flatMap((line) => /^ {2}(await .*)/.exec(line)?.[1] ?? []);
const shows = (...lines) => ({ text: { from: 0, drop: 0, lines: lines.map((it) => `\t${it}`) } });
const press = (target, check = {}, x = 100) => [
  { type: 'down', target, x, y: 10, button: 0, clicks: 1, check },
  { type: 'up', x: 0, y: 0, button: 0, clicks: 1 },
];

test("a date is filled in whole, and a click keeps to the date's part that it was on", () => {
  const typed = '03041990'.split('').map((key, i) => ({
    type: 'key',
    target: 0,
    key,
    value: i < 7 ? undefined : '1990-03-04',
  }));
  const targets = [targetOf({ name: 'Born', takesText: 'field', hasParts: true })];
  expect(bodyOf(specOfTape([...press(0, {}, 10), ...typed], { targets })).slice(-2)).toEqual([
    expect.stringContaining('.click({ position: { x: 10, y: 10 } })'),
    expect.stringContaining(".fill('1990-03-04')"),
  ]);
});

test.each([
  ['keeps its text', 'boks', [".fill('boks')"]],
  [
    'is emptied as it is typed into',
    's',
    [".pressSequentially('boo')", ".press('Backspace')", ".pressSequentially('ks')"],
  ],
])('typing with a correction, in a field that %s', (_, value, lines) => {
  const keys = ['b', 'o', 'o', 'Backspace', 'k', 's'];
  const typed = keys.map((key) => ({ type: 'key', target: 0, key, value: key === 's' ? value : undefined }));
  const body = bodyOf(specOfTape(typed, { targets: [targetOf({ name: 'Query', takesText: 'field' })] }));
  expect(body.slice(-lines.length)).toEqual(lines.map((it) => expect.stringContaining(it)));
});

test.each([
  ['an older target', 'Next', ["await expect(page.locator('body')).toContainText('Bot: hello');"]],
  ['the answer itself', 'Bot: hello', []],
])("a click on %s comes after the server's answer", (_, name, waits) => {
  const targets = ['Send', name].map((it) => targetOf({ tag: 'button', role: 'button', name: it }));
  const exchanges = [{ via: 'socket', method: 'GET', url: 'ws://localhost:1/' }];
  const message = { type: 'message', exchange: 0, data: '42["line","Bot: hello"]' };
  const cues = [...press(0, shows('Send', 'Next')), message, ...press(1, shows('Bot: hello', 'A tooltip'))];
  const lines = bodyOf(specOfTape(cues, { targets, exchanges }));
  const [first, second] = lines.flatMap((it, i) => (it.endsWith('.click();') ? i : []));
  expect(lines.slice(first + 1, second)).toEqual(waits);
});

test('a scroll after a click reaches its place only once the answer has made the page longer', () => {
  const targets = [targetOf({ tag: 'button', role: 'button', name: 'Load' })];
  const exchanges = [{ via: 'fetch', method: 'GET', url: 'http://localhost:1/rows' }];
  const scrolling = [
    { type: 'wheel', deltaX: 0, deltaY: 400 },
    { type: 'scroll', left: 0, top: 400 },
  ];
  const spec = specOfTape([...press(0), { type: 'end', exchange: 0 }, ...scrolling], { targets, exchanges });
  expect(spec).toContain('(it.scrollTo(0, 400), it.scrollTop))).toBeCloseTo(400, -2)');
});

const books = [1, 2, 3, 4].map((number) => ({
  at: 1_790_000_000_000 + number,
  shelf: 'A',
  number,
  blurb: 'x'.repeat(90),
}));

test.each([
  ['sorted', [books[1], books[2], books[0], books[3]], '[2, 3, 1, 4]'],
  ['shortened', books.toSpliced(1, 1), '[1, 3, 4]'],
])('a list that was %s is checked for its order, by a steady field that tells its items apart', (_, after, order) => {
  const script = new Script({ books });
  script.set('books', after);
  expect(specOf(script.commit(), 2)).toContain(`books: ${order}.map((it) => expect.objectContaining({ number: it }))`);
});
