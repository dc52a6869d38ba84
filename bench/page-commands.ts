import type { Page } from '@playwright/test';
import type { Command } from '../core/protocol/messages.ts';

/** Sends commands from inside the page, so that only the agent's work is measured and not Playwright's. */
export async function sendInPage(page: Page, commands: Command[]): Promise<void> {
  await page.evaluate(async (all) => {
    // It stays open: closing the last connection would return the page to the present.
    window.benchConnection ??= window.__STRATA__.connect((text) => window.onAnswer(JSON.parse(text)));
    for (const command of all) {
      const answer = await new Promise((resolve) => {
        window.onAnswer = resolve;
        window.benchConnection.receive(JSON.stringify({ id: 1, command }));
      });
      if (answer.type !== 'result') throw new Error(answer.message);
    }
  }, commands);
}

/** Counts them in the page: `strata.events` would bring each one's 10,000 rows to Node. */
export function countMutations(page: Page): Promise<number> {
  return page.evaluate(() => {
    const answers = [];
    const connection = window.__STRATA__.connect((text) => answers.push(JSON.parse(text).result));
    let [epoch, after, last, count] = ['', 0, Infinity, 0];
    while (after < last) {
      connection.receive(JSON.stringify({ id: 1, command: { type: 'sync', epoch, after } }));
      const answer = answers.pop();
      ({ epoch, last } = answer);
      for (const { number, events = [] } of answer.batch.steps) {
        count += events.filter(({ kind }) => kind === 'mutation').length;
        after = number;
      }
    }
    connection.close();
    return count;
  });
}
