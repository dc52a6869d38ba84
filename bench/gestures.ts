import assert from 'node:assert/strict';
import type { Locator, Page } from '@playwright/test';

/** An app of npm libraries, and something that its user does over and over. */
export interface RealApp {
  readonly entry: string;
  /** On the page once the app has loaded. */
  readonly ready: string;
  readonly gesture: string;
  /** How many inputs are timed. */
  readonly inputs: number;
  /** Finding elements costs the page time, so it is done here and not in `give`. */
  prepare(page: Page): Promise<unknown>;
  /** Gives one key, move or tick of the wheel. A third as many again may follow those that are timed. */
  give(page: Page, index: number): Promise<unknown>;
  check(page: Page, given: number): Promise<unknown>;
}

const SENTENCE = 'The quick brown fox jumps over the lazy dog, twice over and back.';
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

function giveTick(page: Page, tick: number): Promise<void> {
  return page.mouse.wheel(0, Math.floor(tick / TICKS_EACH_WAY) % 2 ? -TICK : TICK);
}

/** Scrolls the grid down and up again, for as many ticks as are asked for. */
export async function turnWheel(page: Page, ticks: number, from = 0): Promise<void> {
  for (let tick = from; tick < from + ticks; tick++) {
    await giveTick(page, tick);
    await nextFrame(page);
    await nextFrame(page);
  }
}

function typing(entry: string, ready: string, field: (page: Page) => Locator, text = SENTENCE): RealApp {
  return {
    entry,
    ready,
    gesture: 'typing',
    inputs: Math.floor((text.length * 3) / 4),
    prepare: (page) => field(page).click(),
    give: (page, index) => page.keyboard.type(text[index]!),
    check: async (page, given) => assert.equal(await field(page).inputValue(), text.slice(0, given)),
  };
}

export const GRID: RealApp = {
  entry: 'e2e/real/profile/apps/ledger.jsx',
  ready: 'Customer 3',
  gesture: 'scroll',
  inputs: 30,
  // Beside the rows, where no cell passes under the pointer.
  prepare: (page) => page.mouse.move(1100, 400),
  give: giveTick,
  check: (page) => page.getByText('Customer 72', { exact: true }).waitFor(),
};

const grips = new WeakMap<Page, { x: number; y: number }>();

export const REAL_APPS: Record<string, RealApp> = {
  grid: GRID,
  dashboard: typing(
    'e2e/real/travel/apps/dashboard.tsx',
    'Customer 3',
    (it) => it.getByLabel('Search'),
    'Customer 12345',
  ),
  form: typing('e2e/real/fidelity/apps/mui.tsx', 'Nobody to nowhere', (it) =>
    it.getByRole('combobox', { name: 'City' }),
  ),
  'hook-form': typing('e2e/real/fidelity/apps/hook-form.tsx', 'Hello stranger', (it) => it.getByLabel('Name')),
  editor: {
    ...typing('e2e/real/travel/apps/editor.tsx', 'Minutes, point 1,', (it) => it.getByText('point 2,')),
    check: (page, given) => page.getByText(SENTENCE.slice(0, given)).waitFor(),
  },
  board: {
    entry: 'e2e/real/travel/apps/board.tsx',
    ready: 'Task 3',
    gesture: 'drag',
    inputs: 48,
    async prepare(page) {
      const { x, y } = (await page.getByRole('button', { name: 'Task 1', exact: true }).boundingBox())!;
      grips.set(page, { x: x + 20, y: y + 10 });
      await page.mouse.move(x + 20, y + 10);
      await page.mouse.down();
    },
    give: (page, index) => page.mouse.move(grips.get(page)!.x, grips.get(page)!.y + (index + 1) * 5),
    async check(page) {
      await page.mouse.up();
      await page.waitForFunction(() => document.querySelector('li')!.textContent !== 'Task 1');
    },
  },
};
