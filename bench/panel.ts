import assert from 'node:assert/strict';
import type { Page } from '@playwright/test';
import { openPanel } from '../e2e/panel/panel-page.ts';
import { milliseconds, printTable, Samples } from './figures.ts';
import { RUNS, type Stand, WORKLOADS_APP } from './stand.ts';

/**
 * Runs in the panel: the time from an action to the end of the first frame in which `watched` reads differently.
 * It names no inner function, because tsx would wrap one in a helper that the page lacks.
 */
async function timeToFrame([action, run, watched]: [string, number, string]): Promise<number> {
  const before = document.querySelector(watched)?.textContent;
  const start = performance.now();
  if (action === 'scroll') document.querySelector('[role=tree]')!.scrollBy(0, 100_000);
  else if (action === 'select') document.querySelectorAll<HTMLElement>('[role=treeitem] .view-name')[12 + run]!.click();
  else {
    const input = document.querySelector<HTMLInputElement>(
      action === 'scrub' ? '[aria-label=Step]' : '[role=combobox]',
    )!;
    const step = Math.round(+input.min + (+input.max - +input.min) * (0.9 - run / 50));
    input.value = action === 'scrub' ? String(step) : run % 2 ? 'Item' : 'state:count>0';
    input.dispatchEvent(new Event('input', { bubbles: true }));
  }
  while (performance.now() - start < 10_000) {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    if (document.querySelector(watched)?.textContent !== before) return performance.now() - start;
  }
  throw new Error(`"${action}" changed nothing.`);
}

const WATCHED = {
  scroll: '[role=tree]',
  select: '[role=treeitem][aria-selected=true]',
  scrub: '.travel-position',
  filter: '[role=tree]',
};

/** Runs in the panel: how long a key in the filter box could have had to wait, while a filter was being applied. */
async function longestBlock(run: number): Promise<number> {
  const input = document.querySelector<HTMLInputElement>('[role=combobox]')!;
  const before = document.querySelector('[role=tree]')?.textContent;
  let [longest, last] = [0, performance.now()];
  input.value = run % 2 ? 'Item' : 'state:count>0';
  input.dispatchEvent(new Event('input', { bubbles: true }));
  for (let turnsAfter = 0; turnsAfter < 50;) {
    await new Promise((resolve) => setTimeout(resolve));
    longest = Math.max(longest, -last + (last = performance.now()));
    if (document.querySelector('[role=tree]')?.textContent !== before) turnsAfter++;
  }
  return longest;
}

const BLOCK = 'longest task while filtering';

const idle = (page: Page): Promise<unknown> => page.evaluate(() => new Promise((done) => requestIdleCallback(done)));

/** The panel on 100,000 views and 10,000 steps. */
export async function panel(stand: Stand): Promise<void> {
  const samples = new Samples();
  const subject = await stand.open(WORKLOADS_APP, 'preact11', 'strata', '?views=100000');
  await subject.run('mount');
  await subject.run('updates', 10_000);
  for (let run = 0; run < RUNS; run++) {
    const { page, rows } = await openPanel(subject.page);
    const firstRows = await page.waitForFunction(() => document.querySelector('[role=treeitem]') && performance.now());
    samples.add('first rows', await firstRows.jsonValue());
    await page.waitForFunction(() => {
      const { min, max } = document.querySelector<HTMLInputElement>('[aria-label=Step]')!;
      return +max - +min === 10_000;
    });
    samples.add('all views and steps', await page.evaluate(() => performance.now()));
    assert.ok((await rows.count()) > 10);
    for (const [action, watched] of run === RUNS - 1 ? Object.entries(WATCHED) : []) {
      for (let turn = 0; turn < RUNS; turn++) {
        await idle(page);
        samples.add(action, await page.evaluate(timeToFrame, [action, turn, watched]));
      }
    }
    for (let turn = RUNS; run === RUNS - 1 && turn < 2 * RUNS; turn++) {
      await idle(page);
      samples.add(BLOCK, await page.evaluate(longestBlock, turn));
    }
    await page.close();
  }
  await subject.close();
  const rows = ['first rows', 'all views and steps', ...Object.keys(WATCHED), BLOCK].map((it) => [
    it,
    milliseconds(samples.median(it)),
    milliseconds(samples.highest(it)),
  ]);
  printTable('The panel with 100,000 views and 10,000 steps', ['action', 'median', 'slowest'], rows);
}
