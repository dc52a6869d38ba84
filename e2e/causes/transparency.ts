import { type Browser, expect, type Page } from '@playwright/test';
import fc from 'fast-check';
import { attach } from '../../integrations/playwright/index.ts';

const BUTTONS =
  'Add Remove Reverse Theme Same Restock Getter Fetch Xhr Abort Unhandled Microtasks Timer Builtins Class'.split(' ');
const ACTIONS = [...BUTTONS, 'type'];
/** Each action twice, in a seeded order. */
const [SCRIPT] = fc.sample(fc.shuffledSubarray([...ACTIONS, ...ACTIONS], { minLength: 2 * ACTIONS.length }), {
  seed: 8,
  numRuns: 1,
});

/** Resolves when the app's own work is done, and the frame after which frameworks run effects has passed. */
const settle = (page: Page) =>
  page.evaluate(async () => {
    // The frame must begin after the work has ended: React renders a response in a task of its own.
    for (let wasPending = true; wasPending;) {
      wasPending = (window as any).pending > 0;
      await new Promise(requestAnimationFrame);
      for (let task = 0; task < 2; task++) await new Promise((resolve) => setTimeout(resolve));
    }
    return { html: document.documentElement.outerHTML, renders: { ...(window as any).renders } };
  });

async function observe(page: Page, url: string) {
  const seen = { pages: [] as unknown[], console: [] as string[], errors: [] as string[], requests: [] as string[] };
  page.on('console', (message) => seen.console.push(`${message.type()} ${message.text()}`));
  page.on('pageerror', (error) => seen.errors.push(error.message));
  page.on('request', (request) => seen.requests.push(`${request.method()} ${request.url()} ${request.postData()}`));
  await page.goto(url);
  await page.locator('ul').waitFor();
  await settle(page);
  for (const action of SCRIPT!) {
    if (action === 'type') await page.locator('input').press('a');
    else await page.getByRole('button', { name: action }).click({ force: true });
    seen.pages.push(await settle(page));
  }
  // The browser's own complaint about a failed request comes from another process, in no fixed order.
  return { ...seen, console: seen.console.filter((line) => !line.includes('Failed to load resource')) };
}

export const ROUTES = { '/broken': (request: any) => request.socket.destroy() };

/** Runs the script on apps/transparency.tsx without the agent and with it, and expects the same of both. */
export async function expectTransparent(browser: Browser, page: Page, url: string) {
  const barePage = await browser.newPage();
  const bare = await observe(barePage, url);
  await barePage.close();
  const strata = await attach(page);
  const recorded = await observe(page, url);

  expect(recorded).toEqual(bare);
  expect(bare.console).toEqual(expect.arrayContaining(['log unhandled TypeError', 'log effect 1 light']));
  expect(await strata.events('kind:request "/api/save"')).toHaveLength(2);
  expect((await strata.events('kind:mutation')).length).toBeGreaterThan(10);
  expect((await strata.notices()).filter((it) => it.topic === 'error')).toEqual([]);
  return strata;
}
