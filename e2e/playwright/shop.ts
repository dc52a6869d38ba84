import { stripVTControlCharacters } from 'node:util';
import { mergeTests, type Page } from '@playwright/test';
import { test as strataTest } from 'strata-devtools/playwright';
import { type Framework, test as harnessTest } from '../harness/test.ts';

export const SHOP = 'e2e/playwright/apps/shop.tsx';

export const test = mergeTests(harnessTest, strataTest).extend<{ framework: Framework; shop: string }>({
  framework: ['react19', { option: true }],
  shop: async ({ serve, framework }, use) => use(await serve(SHOP, { framework })),
});

export function add(page: Pick<Page, 'getByRole'>) {
  return page.getByRole('button', { name: 'Add' }).click();
}

/** The message that the promise rejects with, without colours. */
export function failureOf(promise: Promise<unknown>) {
  return promise.then(
    () => 'It did not fail.',
    (error: Error) => stripVTControlCharacters(error.message),
  );
}
