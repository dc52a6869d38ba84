import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';
import { attach } from 'strata-devtools/playwright';
import { run } from '../cli/command.ts';
import { ROOT } from '../harness/bundle.ts';
import { DOCKED, expect, test } from '../panel/panel-page.ts';
import { violationsIn } from '../panel/violations.ts';
import { profileIn } from './profile-page.ts';

const APP = 'e2e/profile/apps/report.tsx';
/** What each render of Chart uses up, less the coarseness of the page's clock. */
const SLOW_MS = 99;

async function useApp(page: Page) {
  for (const name of ['Next year', 'Next year', 'Like 0']) await page.getByRole('button', { name }).click();
  await expect(page.getByRole('button', { name: 'Like 1' })).toBeVisible();
}

for (const framework of ['react19', 'preact11'] as const) {
  test(`profile() and strata profile give each component's cost on ${framework}`, async ({ page, serve }, testInfo) => {
    const strata = await attach(page);
    await page.goto(await serve(APP, { framework }));
    await useApp(page);
    const profile = await strata.profile();
    const counts = Object.fromEntries(profile.map(({ view, renders, needless }) => [view, [renders, needless]]));
    expect(counts).toEqual({ Chart: [3, 0], Report: [3, 0], Legend: [3, 2], Row: [9, 6], Likes: [2, 0] });
    const durations = profile.map(({ duration }) => duration!);
    expect(durations).toEqual(durations.toSorted((a, b) => b - a));
    expect(profile.find(({ view }) => view === 'Chart')!.duration).toBeGreaterThan(3 * SLOW_MS);
    expect(await strata.profile('under:Legend')).toEqual(profile.filter(({ view }) => view === 'Row'));

    const file = testInfo.outputPath('report.strata');
    await strata.save(file);
    expect(JSON.parse((await run(['profile', file, '--json'], ROOT)).out)).toEqual(profile);
    const [like] = await strata.events('kind:mutation view:Likes');
    expect(await run(['profile', file, '--at', `${like.step}`], ROOT)).toEqual({
      out: expect.stringMatching(/^ *time .*\n *[\d.]+ ms +1 +0 {2}Likes +likes changed +\S+\/report\.tsx:27\n$/),
      error: '',
      code: 0,
    });
  });
}

test('a recording with no times says so, in the terminal and in the panel', async ({
  page,
  serve,
  inspect,
}, testInfo) => {
  await copyFile(join(ROOT, 'core/recording/fixtures/version-1.strata'), testInfo.outputPath('old.strata'));
  expect(await run(['profile', 'old.strata'], testInfo.outputPath())).toEqual({
    out: expect.stringMatching(/^time +renders.*\n( +- +\d+ +- {2}\S.*\n)+$/),
    error: expect.stringContaining('holds no render times'),
    code: 0,
  });

  const profile = profileIn((await inspect(await serve(APP, { framework: 'react19', production: true }))).page);
  await useApp(page);
  await profile.open();
  await expect(profile.region).toContainText('holds no render times');
  await expect(profile.rows.first().locator('.profile-renders')).toHaveText('9');
  await expect(profile.region).not.toContainText(/\d ms/);
});

test('the Profile view ranks any steps or one gesture, and opens a step as a flame chart', async ({
  page,
  serve,
  inspect,
}) => {
  const panel = await inspect(await serve(APP, { framework: 'react19' }));
  const profile = profileIn(panel.page);
  const row = (name: string) => profile.rows.filter({ has: panel.page.getByText(name, { exact: true }) });
  const cells = (name: string) =>
    row(name).locator('.profile-renders, .profile-needless, .profile-reason, .profile-line');
  await profile.open();
  await useApp(page);
  await expect(cells('Likes')).toHaveText(['2', '0', 'likes changed', 'report.tsx:27']);
  await expect(cells('Chart')).toHaveText(['3', '0', 'prop year changed', 'report.tsx:34']);
  await expect(cells('Row')).toHaveText(['9', '6', 'its parent rendered', 'report.tsx:34']);
  await row('Chart').getByRole('button', { name: 'report.tsx:34' }).click();
  expect(await panel.page.evaluate('openedSource.line')).toBe(34);
  await profile.table.getByRole('button', { name: 'Needless' }).click();
  await expect(profile.names).toContainText(['Row', 'Legend', 'Chart']);

  await profile.chooseGesture('click "Like 0"');
  await expect(profile.names).toHaveText(['Likes']);
  await panel.page.getByRole('treegrid', { name: 'Events' }).getByText('click "Next year"').first().click();
  await expect(cells('Row')).toContainText(['3', '3']);
  await expect(profile.bars).toContainText(['Report', 'Chart']);
  await profile.flame.focus();
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowRight']) await panel.page.keyboard.press(key);
  await expect(profile.caption).toContainText(/Legend.*its parent rendered, needless.*report\.tsx:34/);

  for (const [colorScheme, viewport] of [
    ['light', undefined],
    ['dark', DOCKED],
  ] as const) {
    await panel.page.emulateMedia({ colorScheme });
    if (viewport) await panel.page.setViewportSize(viewport);
    await profile.flame.press('Space');
    expect(await violationsIn(panel.page, '.profile')).toEqual([]);
  }
  await expect(row('Chart').getByRole('button', { name: 'report.tsx:34' })).toBeInViewport({ ratio: 1 });
  await profile.flame.press('Space');
  await expect(profile.bars).toContainText(['Report', 'Legend', 'Row']);
  await expect(profile.bars.filter({ hasText: 'Chart' })).toBeHidden();

  const columns = profile.steps.locator('> span');
  await columns.nth(2).dragTo(columns.last());
  await expect(profile.names).toHaveCount(5);
  await expect(cells('Chart').first()).toHaveText('1');
  await profile.steps.press('End');
  await expect(profile.bars).toHaveText([/^Likes/]);
  await profile.region.getByLabel('From step').fill('1');
  await panel.page.keyboard.press('Enter');
  await expect(cells('Chart').first()).toHaveText('3');

  await panel.filter.fill('view:Legend');
  await expect(profile.names).toHaveText(['Legend']);
  for (const key of ['Enter', 'ArrowDown', 'Enter']) await panel.page.keyboard.press(key);
  await expect(panel.details.getByRole('heading', { level: 2 })).toHaveText('Legend');
  await expect(panel.tree).toBeFocused();
});

/** How many pixels of the element's box are blue, and how many orange. */
async function outlineOf(page: Page, id: string) {
  const { data } = PNG.sync.read(await page.screenshot({ clip: (await page.locator(id).boundingBox())! }));
  let [blue, orange] = [0, 0];
  for (let i = 0; i < data.length; i += 4) {
    if (data[i + 2] - data[i] > 100) blue++;
    if (data[i] - data[i + 2] > 100) orange++;
  }
  // Labels lie over their neighbours, but are smaller than an outline.
  return Math.max(blue, orange) < 2_000 ? 'none' : blue > orange ? 'blue' : 'orange';
}

test('the switch outlines views as they render, unseen by the app and the journal', async ({
  page,
  serve,
  inspect,
}) => {
  const panel = await inspect(await serve(APP, { framework: 'preact11' }));
  const profile = profileIn(panel.page);
  const layer = page.locator(':root > [popover]');
  const next = page.getByRole('button', { name: 'Next year' });
  await profile.open();
  await expect(profile.names).toHaveCount(5);
  await profile.outlines.press('Space');
  // An outline fades, so each look follows a render of its own.
  await expect.poll(async () => (await next.click(), outlineOf(page, '#chart'))).toBe('blue');
  await expect.poll(async () => (await next.click(), outlineOf(page, '#legend'))).toBe('orange');
  await expect.poll(() => outlineOf(page, '#legend')).toBe('none');

  const sawLayer = await layer.evaluate((element) => {
    const targets: object[] = [];
    window.__STRATA__.journal((target) => targets.push(target));
    return {
      inJournal: targets.includes(element),
      inBody: document.body.contains(element),
      isHit: document.elementFromPoint(50, 50) === element,
    };
  });
  expect(sawLayer).toEqual({ inJournal: false, inBody: false, isHit: false });
  await profile.outlines.press('Space');
  await expect(layer).toHaveCount(0);
});
