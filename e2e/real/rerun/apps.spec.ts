import type { Page } from '@playwright/test';
import { type Framework, test } from '../../harness/test.ts';
import { record } from './record.ts';
import { expectRoundTrip } from './round-trip.ts';

// The apps that have a longer journey are rerun where it is recorded, in ../picture/ and ../travel/.

type Use = (page: Page) => Promise<unknown>;
const press =
  (name: string, role: 'button' | 'link' = 'button'): Use =>
  (page) =>
    page.getByRole(role, { name }).first().click();
const type =
  (label: string, text: string): Use =>
  (page) =>
    page.getByLabel(label).pressSequentially(text);
const see =
  (text: string): Use =>
  (page) =>
    page.getByText(text).first().waitFor();

const ASYNC_WORK = ['Add', 'Fetch', 'Xhr', 'Microtasks', 'Timer', 'Reverse'].map((it) => press(it));

const APPS: [entry: string, Framework, ...Use[]][] = [
  [
    'answers/apps/regions.tsx',
    'react19',
    (page) => page.getByText('North').hover(),
    (page) => page.getByRole('tooltip').waitFor(),
  ],
  [
    'causes/apps/actions.tsx',
    'preact11',
    ...['Add', 'Composed', 'Hatch', 'Swarm', 'Spawn', 'Load'].map((it) => press(it)),
  ],
  ['causes/apps/router-form.tsx', 'react19', type('Name', 'Ada'), press('Subscribe'), see('Thanks')],
  ['libraries/apps/main.tsx#mobx', 'react19', press('add to'), press('add to')],
  ['libraries/apps/main.tsx', 'react18', (page) => page.getByRole('textbox').fill('Ely'), press('sent'), see('sent 1')],
  ['names/apps/main.tsx', 'preact10', press(''), press('')],
  [
    'preact/apps/form.ts',
    'preact10',
    press('Send'),
    type('Name', 'Ada'),
    (page) => page.getByLabel('Name').blur(),
    (page) => page.getByLabel('Gift').click(),
    type('Card', 'Hello'),
    press('Send'),
  ],
  [
    'preact/apps/routes.tsx',
    'preact11',
    press('likes'),
    press('tea', 'link'),
    see('products/1'),
    press('jam', 'link'),
    see('products/2'),
    (page) => page.goBack(),
    see('products/1'),
  ],
  ['presence/apps/canvas.tsx', 'react19', (page) => page.locator('canvas').click()],
  ['presence/apps/under-bluebird.ts', 'react19', ...ASYNC_WORK],
  ['presence/apps/under-zone.ts', 'preact11', ...ASYNC_WORK],
  ['presence/apps/zoned-request.tsx', 'react19', press(''), see('zone: checkout')],
  [
    'profile/apps/grid.jsx',
    'react19',
    (page) => page.getByRole('textbox').pressSequentially('Grace'),
    press('Add order'),
    see('Grace'),
  ],
  [
    'profile/apps/ledger.jsx',
    'react19',
    type('Remark', 'Late'),
    (page) => page.getByText('Customer 3', { exact: true }).click(),
    (page) => page.mouse.wheel(0, 1_500),
    (page) => page.getByText('Customer 35', { exact: true }).click(),
  ],
];

for (const [app, framework, ...uses] of APPS) {
  test(`${app} reruns with its API stopped, and ends on the same pixels`, async ({ browser, serve }) => {
    const [file, path = ''] = app.split('#');
    const entry = `e2e/real/${file}`;
    const recorded = await record(browser, (await serve(entry, { framework })) + path, async (page) => {
      for (const use of uses) await use(page);
    });
    await expectRoundTrip(browser, serve, recorded, { entry, framework });
  });
}
