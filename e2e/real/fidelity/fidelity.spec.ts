import type { Page } from '@playwright/test';
import fc from 'fast-check';
import { attach, type Strata } from '../../../integrations/playwright/index.ts';
import { expect, test } from '../../harness/test.ts';
import { type Journey, JOURNEYS } from './journeys.ts';

/** The page as a user would describe it. */
function look(page: Page) {
  return page.evaluate(() => ({
    text: document.body.innerText,
    inputs: Array.from(document.querySelectorAll<HTMLInputElement>('input, textarea'), (input) =>
      input.type === 'checkbox' ? input.checked : input.value,
    ),
  }));
}

/** What a dialog or menu does to the rest of the page. */
function locks(page: Page) {
  return page.evaluate(() => ({
    hidden: document.querySelectorAll('body > [aria-hidden]').length,
    overflow: getComputedStyle(document.body).overflow,
    pointerEvents: getComputedStyle(document.body).pointerEvents,
  }));
}

async function menuPlace(page: Page) {
  const menu = page.locator('[role=menu]');
  await expect.poll(() => page.evaluate(() => document.getAnimations().length)).toBe(0);
  return menu.boundingBox();
}

function shuffled<T>(items: T[], seed: number): T[] {
  return fc.sample(fc.shuffledSubarray(items, { minLength: items.length }), { seed, numRuns: 1 })[0]!;
}

/** Counts from now on: requests, writes to the stores, and errors. */
async function watch(page: Page) {
  const seen: string[] = [];
  const storeWrites = () => page.evaluate(() => window.storeWrites);
  const writesBefore = await storeWrites();
  page.on('request', (request) => request.url().includes('/api/') && seen.push(request.url()));
  page.on('pageerror', (error) => seen.push(error.message));
  return async () => ((await storeWrites()) === writesBefore ? seen : [...seen, 'a store was written']);
}

async function open(page: Page, url: string, journey: Journey) {
  const strata = await attach(page);
  await page.goto(url);
  await expect(page.getByText(journey.ready)).toBeVisible();
  return strata;
}

async function travelThrough(page: Page, strata: Strata, journey: Journey) {
  const stops = [{ step: await strata.step(), seen: await look(page), menu: null }];
  for (const [i, interact] of journey.interactions.entries()) {
    await interact(page);
    const menu = i === journey.menuAt ? await menuPlace(page) : null;
    stops.push({ step: await strata.step(), seen: await look(page), menu });
  }
  expect(await strata.findings()).toEqual([]);
  return stops;
}

async function carryOn(page: Page, strata: Strata, journey: Journey) {
  for (const interact of journey.carryOn) await interact(page);
  await expect.poll(() => locks(page)).toEqual({ hidden: 0, overflow: 'visible', pointerEvents: 'auto' });
  expect((await strata.notices()).filter(({ topic }) => topic === 'error')).toEqual([]);
}

for (const framework of ['react18', 'react19'] as const) {
  for (const journey of JOURNEYS) {
    const entry = `e2e/real/fidelity/apps/${journey.app}.tsx`;

    test(`${journey.app} on ${framework} rewinds, answers a what-if, and replays from a file`, async ({
      page,
      context,
      serve,
    }, testInfo) => {
      const url = await serve(entry, { framework });
      const strata = await open(page, url, journey);
      const stops = await travelThrough(page, strata, journey);
      const present = { seen: stops.at(-1)!.seen, locks: await locks(page) };
      const file = testInfo.outputPath('journey.strata');
      await strata.save(file);
      const sideEffects = await watch(page);

      await test.step('each jump shows what was there, and resuming shows the present', async () => {
        for (const { step, seen, menu } of shuffled(stops, 1)) {
          await strata.travel(step);
          expect(await look(page), `step ${step}`).toEqual(seen);
          if (menu) expect(await menuPlace(page)).toEqual(menu);
        }
        await strata.resume();
        expect({ seen: await look(page), locks: await locks(page) }).toEqual(present);
        expect(await sideEffects()).toEqual([]);
      });

      await test.step('an override in the past changes only what reads it', async () => {
        const title = await page.locator('h1').innerText();
        await strata.travel(stops[0]!.step);
        await strata.view('Heading').override('TitleContext', 'What if');
        for (const { step, seen } of [...shuffled(stops, 2), stops[0]!]) {
          await strata.travel(step);
          expect((await look(page)).text, `step ${step}`).toBe(seen.text.replace(title, 'What if'));
        }
        expect(await sideEffects()).toEqual([]);
        await strata.resume();
        expect({ seen: await look(page), locks: await locks(page) }).toEqual(present);
      });

      await test.step('the app works afterwards', () => carryOn(page, strata, journey));

      await test.step('a fresh page replays the file', async () => {
        const fresh = await context.newPage();
        const replay = await open(fresh, url, journey);
        const start = await look(fresh);
        const replayEffects = await watch(fresh);
        await replay.load(file);
        for (const { step, seen } of shuffled(stops, 3)) {
          await replay.travel(step);
          expect(await look(fresh), `step ${step}`).toEqual(seen);
        }
        expect(await replayEffects()).toEqual([]);
        await replay.resume();
        expect(await look(fresh)).toEqual(start);
        await journey.interactions[0]!(fresh);
        await expect.poll(() => look(fresh)).toEqual(stops[1]!.seen);
      });
    });
  }
}
