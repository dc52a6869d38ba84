import assert from 'node:assert/strict';
import type { Locator, Page } from '@playwright/test';

/** An app of npm libraries, and something that its user does over and over. */
export interface RealApp {
  readonly entry: string;
  /** On the page once the app has loaded. */
  readonly ready: string;
  readonly gesture: string;
  /** Finding elements costs the page time, so it is done here and not in `perform`. */
  prepare(page: Page): Promise<unknown>;
  perform(page: Page): Promise<unknown>;
  check(page: Page): Promise<unknown>;
}

const SENTENCE = 'The quick brown fox jumps over the lazy dog, twice over.';
const TICK = 120;
/** The grid's page of 100 rows is this many ticks long. */
const TICKS_EACH_WAY = 36;

const frameWaiters = new WeakMap<Page, () => Promise<unknown>>();

/**
 * One input for each frame, so that a slower page does not get away with fewer renders. It waits in a world of its own,
 * where no tool takes its timers for the app's.
 */
async function nextFrame(page: Page): Promise<unknown> {
  if (!frameWaiters.has(page)) {
    const cdp = await page.context().newCDPSession(page);
    const { frameTree } = await cdp.send('Page.getFrameTree');
    const { executionContextId: contextId } = await cdp.send('Page.createIsolatedWorld', {
      frameId: frameTree.frame.id,
    });
    const expression = 'new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))';
    frameWaiters.set(page, () => cdp.send('Runtime.evaluate', { expression, contextId, awaitPromise: true }));
  }
  return frameWaiters.get(page)!();
}

async function type(page: Page, text: string): Promise<void> {
  for (const character of text) {
    await page.keyboard.type(character);
    await nextFrame(page);
  }
}

/** Scrolls the grid down and up again, for as many ticks as are asked for. */
export async function turnWheel(page: Page, ticks: number, from = 0): Promise<void> {
  for (let tick = from; tick < from + ticks; tick++) {
    await page.mouse.wheel(0, Math.floor(tick / TICKS_EACH_WAY) % 2 ? -TICK : TICK);
    await nextFrame(page);
    await nextFrame(page);
  }
}

function typing(entry: string, ready: string, field: (page: Page) => Locator, text = SENTENCE): RealApp {
  return {
    entry,
    ready,
    gesture: 'typing',
    prepare: (page) => field(page).click(),
    perform: (page) => type(page, text),
    check: async (page) => assert.equal(await field(page).inputValue(), text),
  };
}

export const GRID: RealApp = {
  entry: 'e2e/real/profile/apps/ledger.jsx',
  ready: 'Customer 3',
  gesture: 'scroll',
  // Beside the rows, where no cell passes under the pointer.
  prepare: (page) => page.mouse.move(1100, 400),
  perform: (page) => turnWheel(page, 30),
  check: (page) => page.getByText('Customer 72', { exact: true }).waitFor(),
};

export const REAL_APPS: Record<string, RealApp> = {
  grid: GRID,
  dashboard: typing('e2e/real/travel/apps/dashboard.tsx', 'Customer 3', (it) => it.getByLabel('Search'), 'Customer 1'),
  form: typing('e2e/real/fidelity/apps/mui.tsx', 'Nobody to nowhere', (it) =>
    it.getByRole('combobox', { name: 'City' }),
  ),
  'hook-form': typing('e2e/real/fidelity/apps/hook-form.tsx', 'Hello stranger', (it) => it.getByLabel('Name')),
  editor: {
    entry: 'e2e/real/travel/apps/editor.tsx',
    ready: 'Minutes, point 1,',
    gesture: 'typing',
    prepare: (page) => page.getByText('point 2,').click(),
    perform: (page) => type(page, SENTENCE),
    check: (page) => page.getByText(SENTENCE).waitFor(),
  },
  board: {
    entry: 'e2e/real/travel/apps/board.tsx',
    ready: 'Task 3',
    gesture: 'drag',
    prepare: (page) => page.getByRole('button', { name: 'Task 1', exact: true }).hover({ position: { x: 20, y: 10 } }),
    async perform(page) {
      const { x, y } = await page.evaluate(() => document.querySelector('li')!.getBoundingClientRect().toJSON());
      await page.mouse.down();
      for (let move = 1; move <= 50; move++) {
        await page.mouse.move(x + 20, y + 10 + move * 5);
        await nextFrame(page);
      }
      await page.mouse.up();
    },
    check: async (page) => assert.notEqual(await page.locator('li').first().textContent(), 'Task 1'),
  },
};
