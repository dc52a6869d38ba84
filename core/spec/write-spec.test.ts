import { expect, test } from 'vitest';
import { Script } from '../recording/fixtures/script.ts';
import { specOf } from './fixtures/specs.ts';
import { planSpec, specText } from './write-spec.ts';

const field = { role: 'textbox', name: 'Name' };

test('a range becomes the inputs that lead up to it, its own inputs, and checks of what it changed', () => {
  const script = new Script({ name: '', items: [], open: false });
  script.set('open', true, { cause: script.input('click', { name: 'New' }) });
  for (const value of ['T', 'Te', 'Tea']) {
    script.commit().input('keydown', { ...field, key: value.at(-1) });
    script.set('name', value, { cause: script.input('input', { ...field, value }) });
  }
  const enter = script.commit().input('keydown', { ...field, key: 'Enter' });
  script.set('items', [{ name: 'Tea' }], {
    cause: script.input('click', { name: 'Add' }, { cause: enter }),
  });
  script.commit().input('click', { name: 'Later' });
  expect(specOf(script.commit(), 3, 6)).toBe(`import { expect, test } from 'strata-devtools/playwright';

test('fill "Name", press Enter', async ({ page, strata }) => {
  await page.goto('http://localhost:3000/shop');
  // This recording holds no drags, hovers or scrolls, and does not tell which values are random.
  await page.getByRole('button', { name: 'New', exact: true }).click();

  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Tea');
  await expect(strata.view('App')).toHaveState({ name: 'Tea' });

  await page.getByRole('textbox', { name: 'Name', exact: true }).press('Enter');
  await expect(strata.view('App')).toHaveState({ items: [{ name: 'Tea' }] });

  expect(await strata.events('kind:error')).toEqual([]);
});
`);
});

test('steps with nothing to check give a test that does not pass silently', () => {
  expect(specOf(new Script())).toContain('test.fixme(true,');
});

test('assertions can be left out', () => {
  const script = new Script();
  const cause = script.input('click', { name: 'Orders' });
  script.event('navigation', '', { tag: 'push', cause, detail: { from: '/', to: '/orders?page=2' } });
  const plan = planSpec({ history: script.commit().history, url: 'http://localhost:3000/' }, { from: 1, to: 2 });
  expect(plan.checks.map(({ label }) => label)).toEqual(['Goes to /orders?page=2', 'Throws no error']);
  expect(specText(plan)).toContain("toHaveURL(new URL('/orders?page=2', page.url()).href)");
  const ids = plan.checks.map(({ id }) => id);
  expect(specText(plan, new Set(ids.slice(0, 1)))).not.toMatch(/toHaveURL|fixme/);
  expect(specText(plan, new Set(ids))).toContain('test.fixme(true,');
});

test('an error that the recording has too does not fail the test', () => {
  const script = new Script();
  script.event('error', 'Error: no (ads)', { cause: script.input('click', { name: 'Go' }) });
  expect(specOf(script.commit())).toContain(
    String.raw`.filter(({ name }) => !/^(Error: no \(ads\))$/.test(name))).toEqual([]);`,
  );
});
