import { expect } from '@playwright/test';

/** What a visitor can see: the text and the fields' values. Strata's banner is in a shadow root, and is left out. */
function look(page) {
  return page.evaluate(() => ({
    text: document.body.textContent,
    fields: [...document.body.querySelectorAll<HTMLInputElement>('input, textarea, select')].map((field) =>
      field.type === 'checkbox' || field.type === 'radio' ? field.checked : field.value,
    ),
  }));
}

/** Notes what the page shows at chosen steps, to compare with what travel shows later. */
export class Moments {
  readonly #noted = [];

  constructor(
    private readonly page,
    private readonly strata,
  ) {}

  /** `notices` are the texts that travel to this moment must give. */
  async note(notices = []) {
    const step = await this.strata.step();
    this.#noted.push({ step, notices, shown: await look(this.page) });
    return step;
  }

  /** Visits every moment, backward and then forward, in this page or in another that has loaded its recording. */
  async expectToRecur(page = this.page, strata = this.strata) {
    expect(new Set(this.#noted.map(({ shown }) => JSON.stringify(shown))).size).toBeGreaterThan(1);
    const requests = [];
    const onRequest = (request) => request.url().includes('/api/') && requests.push(request.url());
    page.on('request', onRequest);
    for (const { step, notices, shown } of [...this.#noted.toReversed(), ...this.#noted]) {
      await strata.travel(step);
      expect(await look(page), `step ${step}`).toEqual(shown);
      expect(await strata.notices(), `step ${step}`).toEqual(notices.map((text) => ({ topic: 'travel', text })));
    }
    page.off('request', onRequest);
    expect(requests).toEqual([]);
  }
}

/** The names of the event's causes, oldest first, and its own. */
export async function chainOf(strata, filter) {
  const events = await strata.events();
  const chain = [];
  for (let event = (await strata.events(filter)).at(-1); event; event = events.find(({ id }) => id === event.cause)) {
    chain.unshift(event.name);
  }
  return chain;
}
