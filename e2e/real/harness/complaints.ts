import type { Page } from '@playwright/test';

/** Collects the warnings and errors that the page prints or throws. */
export function complaintsOf(page: Page) {
  const complaints: string[] = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (it) => ['error', 'warning'].includes(it.type()) && complaints.push(it.text()));
  return complaints;
}
