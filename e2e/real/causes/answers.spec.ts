import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { attach, type Strata } from '../../../integrations/playwright/index.ts';
import { expect, test } from '../../harness/test.ts';
import { DOCKED, openPanel } from '../../panel/panel-page.ts';
import { TimelinePage } from '../../timeline/timeline-page.ts';
import { JOURNEYS as FIDELITY } from '../fidelity/journeys.ts';
import { startNext } from '../next/next-server.ts';
import { JOURNEYS as TRAVEL } from '../travel/journeys.ts';
import { compareNames, keepReports, reportingVariables, reportVariables } from './variables.ts';

/** For what waits on source maps. */
const READING = { timeout: 60_000 };

interface Tour {
  ready: string;
  interactions: ((page: Page) => Promise<unknown>)[];
  /** The app's variables that must have been compared. */
  variables: string[];
  /** How many of the libraries' must have been, at least. */
  libraryVariables: number;
  /** A row's line, and one entry of its details: a change, its component and its line. */
  answers: [line: RegExp, entry: RegExp][];
}

async function expectTrueNames(page: Page, strata: Strata, tour: Tour) {
  const [own, library] = [new Set<string>(), new Set<string>()];
  for (const interact of tour.interactions) {
    await interact(page);
    // The page may go on between the reading of its cells and that of its variables.
    await expect(async () => {
      const compared = await compareNames(page, strata);
      expect(compared.wrong).toEqual([]);
      for (const key of compared.own) own.add(key.split(' ')[1]!);
      for (const key of compared.library) library.add(key);
    }).toPass(READING);
  }
  expect([...own].sort()).toEqual(tour.variables.toSorted());
  expect(library.size).toBeGreaterThanOrEqual(tour.libraryVariables);
  return `${own.size} of the app's variables and ${library.size} of its libraries' compared`;
}

async function expectCauses(strata: Strata) {
  const [first] = await strata.events('kind:input');
  const mutations = (await strata.events('kind:mutation')).filter(({ id }) => id > first!.id);
  const lost = mutations.filter(({ cause }) => cause === null).map(({ view, name }) => `${view}: ${name}`);
  expect(lost.length, lost.join('\n')).toBeLessThan(mutations.length * 0.05);
  return `${lost.length} of ${mutations.length} mutations lack a cause, ${mutations.filter((it) => it.inferred).length} have an inferred one`;
}

/** With the panel as it first opens, docked: one click on the row. */
async function expectAnswers(page: Page, { answers }: Tour) {
  const timeline = new TimelinePage(await openPanel(page, DOCKED));
  for (const [i, [line, entry]] of answers.entries()) {
    const row = timeline.row(line).last();
    await expect(async () => {
      if ((await row.count()) === 0) await timeline.list.evaluate((list) => list.scrollBy(0, -40));
      await expect(row).toBeAttached({ timeout: 100 });
    }).toPass({ ...READING, intervals: [0] });
    await row.click();
    await expect(timeline.details.locator('.chain-summary-line').filter({ hasText: entry })).toBeVisible(READING);
    await timeline.page.emulateMedia({ colorScheme: i % 2 ? 'dark' : 'light' });
    await timeline.page.screenshot({ path: test.info().outputPath(`answer-${i}.png`) });
  }
}

async function takeTour(page: Page, url: string, tour: Tour) {
  await page.addInitScript(keepReports);
  const strata = await attach(page, READING);
  await page.goto(url);
  await expect(page.getByText(tour.ready).first()).toBeVisible(READING);
  await strata.tree();
  const figures = [await expectTrueNames(page, strata, tour), await expectCauses(strata)];
  test.info().annotations.push(...figures.map((description) => ({ type: 'measured', description })));
  await expectAnswers(page, tour);
  return strata;
}

const booking = FIDELITY.find(({ app }) => app === 'mui')!;
const dashboard = TRAVEL['MUI DataGrid with Recharts']!;
const editor = TRAVEL['Tiptap with styled-components']!;

const TOURS: Record<string, Tour> = {
  'fidelity/apps/mui.tsx': {
    ...booking,
    variables: ['tab', 'city', 'seat', 'travellers', 'isAdding', 'anchor', 'name', 'insured'],
    libraryVariables: 10,
    answers: [
      [/click "Insurance" > insured = true > \d+ renders · .* in libraries/, /^insured = trueExtrasmui\.tsx:39$/],
      [
        /click "Save" > POST \/api\/travellers 201 > travellers \+1 > isAdding = false/,
        /^travellers \+1Bookingmui\.tsx:85$/,
      ],
    ],
  },
  'travel/apps/dashboard.tsx': {
    ready: dashboard.ready,
    interactions: [
      'sort',
      'tick a row',
      'switch theme',
      'drag a column edge',
      'drop',
      'open dialog',
      'close dialog',
    ].map((name) => dashboard.interactions[name]!),
    variables: ['isDark', 'search', 'isAsking'],
    libraryVariables: 10,
    answers: [
      [/click "Dark" > isDark = true > [\d,]+ renders · /, /^isDark = trueDashboarddashboard\.tsx:50$/],
      [/click "Total" ~?> [\d,]+ renders · \d+ changes/, /^\d+ changes in DataGrid in Dashboard, dashboard\.tsx:56$/],
    ],
  },
  'travel/apps/editor.tsx': {
    ready: editor.ready,
    interactions: Object.values(editor.interactions),
    variables: ['theme', 'note', 'editor', 'marks'],
    libraryVariables: 0,
    answers: [
      [/click "Theme" > theme\.paper = "#16181d"/, /^theme\.paper.*Notebookeditor\.tsx:77$/],
      [/click "Bold" > marks\.bold = true > \d+ renders/, /^marks\.bold = trueNote key="0"editor\.tsx:57$/],
    ],
  },
};

const TITLE = "names are true, changes have causes, and a row leads to the app's own line";

for (const [app, tour] of Object.entries(TOURS)) {
  test(`${app}: ${TITLE}`, async ({ page, serve }) => {
    await takeTour(page, await serve(`e2e/real/${app}`, { framework: 'react19', plugins: [reportingVariables] }), tour);
  });
}

test(`Next.js: ${TITLE}`, async ({ page }) => {
  const server = await startNext('turbopack');
  try {
    for (const file of await readdir(join(server.root, 'components'))) {
      const path = join(server.root, 'components', file);
      await writeFile(path, reportVariables(await readFile(path, 'utf8'), path));
    }
    // Compiling a route may reload an open page.
    for (const path of ['', 'about']) await (await fetch(server.url + path)).text();
    const strata = await takeTour(page, server.url, {
      ready: 'pears: 0',
      interactions: [
        async () => (await attach(page)).view('Basket').state(),
        () => page.getByRole('button', { name: 'pears' }).click(),
        () => page.getByRole('button', { name: 'Order' }).click(),
        () => expect(page.locator('samp')).toHaveText('order placed', READING),
        () => page.getByRole('link', { name: 'About' }).click(),
        () => expect(page.locator('output')).toHaveText(['5 EUR'], READING),
      ],
      variables: ['pears', 'words', 'receipt'],
      libraryVariables: 0,
      answers: [
        [/click "About" .*navigate \/about/, /^navigate \/about/],
        [
          /click "Order" .*POST \/ 200.* receipt = "order placed"/,
          /^receipt = "order placed"OrderFormorder-form\.jsx:6$/,
        ],
        [/click "pears: 0" > pears = 1 > 1 render/, /^pears = 1Basketbasket\.jsx:7$/],
      ],
    });
    const [receipt] = await strata.events('kind:mutation state:receipt');
    expect(receipt!.source).toMatch(/order-form\.jsx:6$/);
  } finally {
    await server.stop();
  }
});
