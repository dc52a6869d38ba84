import { attach } from '../../../integrations/playwright/index.ts';
import { expect, test } from '../../harness/test.ts';

async function mutationsAfter(strata, interact) {
  const before = await strata.step();
  await interact();
  const events = await strata.events();
  const describe = ({ view, name, after, cause, source }) => ({
    change: `${view}: ${name} = ${JSON.stringify(after)}`,
    cause: events.find(({ id }) => id === cause)?.kind,
    file: source?.replace(/^.*\/|:\d+$/g, ''),
  });
  return events.filter(({ kind, step }) => kind === 'mutation' && step > before).map(describe);
}

test('a store’s change is a mutation in each reader, with its name, its cause and its line', async ({
  page,
  serve,
}) => {
  const strata = await attach(page);
  await page.goto(await serve('e2e/real/fidelity/apps/stores.tsx', { framework: 'react19' }));
  const press = (name) => mutationsAfter(strata, () => page.getByRole('button', { name }).click());
  const by = (cause, ...changes) => changes.map((change) => ({ change, cause, file: 'stores.tsx' }));

  expect(await press('Add task')).toEqual(by('action', 'Tasks: byId = {"1":{"title":"Task 1","isDone":false}}'));
  expect(await press('Finish 1')).toEqual(
    by('action', 'Tasks: byId = {"1":{"title":"Task 1","isDone":true}}', 'Task: isDone = true'),
  );
  expect(await press('Warmer')).toEqual(by('input', 'Thermostat: celsius = 15', 'Fahrenheit: fahrenheit = 59'));
  await press('Apples');
  expect((await press('Apples')).at(-1)).toEqual(by('action', 'Price: price = 6')[0]);
});

test('typing in a form that renders nothing for it is a mutation, and the form can go on from the past', async ({
  page,
  serve,
}) => {
  const strata = await attach(page);
  await page.goto(await serve('e2e/real/fidelity/apps/hook-form.tsx', { framework: 'react19' }));
  await page.getByLabel('Email').fill('first@example.com');
  const first = await strata.step();
  expect(await mutationsAfter(strata, () => page.getByLabel('Email').fill('second@example.com'))).toMatchObject([
    { change: expect.stringMatching(/^Rsvp: form values = .*second@example.com/), cause: 'input' },
  ]);

  await strata.travel(first);
  await strata.continueFromHere();
  await page.getByRole('button', { name: 'Send' }).click();
  await expect(page.getByRole('status')).toContainText('first@example.com');
});

test('a request that a query makes on subscribing is put down to its view’s render', async ({ page, serve }) => {
  const strata = await attach(page);
  await page.goto(await serve('e2e/real/fidelity/apps/router-query.tsx', { framework: 'react19' }));
  await expect(page.getByText('Ulysses')).toBeVisible();
  const events = await strata.events();
  const request = events.find(({ kind }) => kind === 'request');
  expect(request.view).toBe('BookList');
  const causeOf = ({ cause }) => events.find(({ id }) => id === cause);
  expect(causeOf(request)).toMatchObject({ kind: 'action', view: 'BookList' });
  expect(causeOf(causeOf(request))).toMatchObject({ kind: 'render', view: 'BookList' });
});
