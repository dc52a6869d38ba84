import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shopHistory } from '../filter/fixtures/shop.ts';
import { Script } from '../recording/fixtures/script.ts';
import { writeSpec } from './write-spec.ts';

const specOf = ({ history }, from = 1, to = history.last) =>
  writeSpec({ history, url: 'http://localhost:3000/shop' }, { from, to });
const statementsOf = (script) =>
  specOf(script.commit())
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line.startsWith('await'))
    .slice(1);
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
    /goto\('http:\/\/localhost:3000\/start'\);\n\n.*click\(\);\n {2}await page.goBack\(\);/,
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
