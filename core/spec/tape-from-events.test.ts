import { expect, test } from 'vitest';
import { Script } from '../recording/fixtures/script.ts';
import { bodyOf, specOf } from './fixtures/specs.ts';

const statementsOf = (script) => bodyOf(specOf(script.commit()));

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
    /goto\('http:\/\/localhost:3000\/start'\);.*click\(\);\n {2}await page.goBack\(\);/s,
  );
});
