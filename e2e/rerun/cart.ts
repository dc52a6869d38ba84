import { readFileSync } from 'node:fs';
import type { Browser, Page } from '@playwright/test';
import { inFreshPage } from '../harness/rerun.ts';
import { expect, test } from '../harness/test.ts';

export const CART = new URL('apps/cart/', import.meta.url);
export const CART_TEXT = readFileSync(new URL('Cart.jsx', CART), 'utf8');
export const STOCK = '{"tea":3}';

const MARKED = /^( *)(.*) \/\/ log (.*)$/;

export function lineOf(code: string) {
  const line = CART_TEXT.split('\n').findIndex((it) => it.includes(code)) + 1;
  expect(line, code).toBeGreaterThan(0);
  return line;
}

export const at = (code: string) => `Cart.jsx:${lineOf(code)}`;

export const MARKED_LOGS = CART_TEXT.split('\n').flatMap((text, i) =>
  MARKED.test(text) ? `Cart.jsx:${i + 1}=${MARKED.exec(text)[3]}` : [],
);

/** The same file with a real `console.log` for each of `MARKED_LOGS`. */
export const LOGGING_TEXT = CART_TEXT.split('\n')
  .map((text, i) => text.replace(MARKED, `$1console.log(JSON.stringify({ at: 'Cart.jsx:${i + 1}', value: $3 })); $2`))
  .join('\n');

/** Calls `after` with each input, once the page shows what came of it. */
export async function useCart(page: Page, after: (input: string) => unknown = () => {}) {
  const hasHandlers = () =>
    Object.keys(document.querySelector('main button') ?? {}).some((it) => it.startsWith('__react'));
  await page.waitForFunction(hasHandlers, undefined, { timeout: 90_000 });
  await after('load');
  for (const [name, shown] of Object.entries({ Tea: 'Total 5 EUR', Jam: 'Total 20 EUR', Check: 'In stock' })) {
    await page.getByRole('button', { name, exact: true }).click();
    await expect(page.getByText(shown)).toBeVisible();
    await after(`click "${name}"`);
  }
}

export async function recordCart(browser: Browser, url: string) {
  const file = test.info().outputPath('cart.strata');
  return inFreshPage(browser, async (page, strata) => {
    await page.goto(url);
    await useCart(page);
    await strata.save(file);
    const mutations = await strata.events('kind:mutation');
    return { file, mutations: mutations.filter(({ name }) => name === 'items' || name === 'stock') };
  });
}

/** What the app with `LOGGING_TEXT` prints, with no agent. */
export async function consoleLogsAt(browser: Browser, url: string) {
  const page = await browser.newPage();
  const [printed, logs] = [[], []];
  page.on('console', (it) => it.text().startsWith('{"at"') && printed.push(JSON.parse(it.text())));
  await page.goto(url);
  await useCart(page, (input) => logs.push(...printed.splice(0).map((it) => ({ ...it, input }))));
  await page.close();
  expect(new Set(logs.map((it) => it.at)).size).toBe(MARKED_LOGS.length);
  return logs;
}

/** Logs in a handler, after an `await`, in a render and in a reducer give what `console.log` does there. */
export async function expectLogsLikeConsole(browser: Browser, url: string, loggingUrl: string) {
  const expected = await consoleLogsAt(browser, loggingUrl);
  const { file, mutations } = await recordCart(browser, url);
  const unreachable = at('const taxed');
  const { differences, notes, logs } = await inFreshPage(browser, (_, strata) =>
    strata.rerun(file, { url, logs: [...MARKED_LOGS, `${unreachable}=total`] }),
  );
  const logsAt = (...places: string[]) => logs.filter((it) => places.includes(it.at));
  expect([differences, notes]).toEqual([[], []]);
  expect(logs.filter((it) => it.at !== unreachable)).toEqual(
    expected.map((it) => ({ ...it, step: expect.any(Number) })),
  );
  const writes = logsAt(at('dispatch({'), at('setStock(Object'));
  expect(writes.map(({ step }) => step)).toEqual(mutations.map(({ step }) => step));
  // The module has a `total` too, which must not stand in for the component's.
  const outOfReach = { value: undefined, error: expect.stringContaining('total is out of reach') };
  expect(logsAt(unreachable)).toMatchObject([outOfReach, outOfReach]);
}
