import type { Page, Worker } from '@playwright/test';

/** Tells whether the page's workers are computing, which nothing in the page shows. A busy worker answers no call. */
export class Workers {
  readonly #page: Page;
  readonly #unanswered = new Set<Worker>();

  constructor(page: Page) {
    this.#page = page;
  }

  /** Whether one has yet to answer the call of the last look. */
  areBusy(): boolean {
    const workers = this.#page.workers();
    const areBusy = workers.some((it) => this.#unanswered.has(it));
    for (const worker of workers.filter((it) => !this.#unanswered.has(it))) {
      const answered = (): boolean => this.#unanswered.delete(worker);
      this.#unanswered.add(worker);
      worker.evaluate('0').then(answered, answered);
    }
    return areBusy;
  }
}
