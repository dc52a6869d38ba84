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

export interface Survey {
  first: number;
  last: number;
  /** The steps after this one have all their detail. */
  detailFrom: number;
  events: number;
  mutations: number;
}

/** Counts in the page, so that nothing but the counts has to reach Node. */
export function surveyHistory(page: Page): Promise<Survey> {
  return page.evaluate(() => {
    const answers = [];
    const connection = window.__STRATA__.connect((text) => answers.push(JSON.parse(text).result));
    const survey = { first: 0, last: Infinity, detailFrom: 0, events: 0, mutations: 0 };
    for (let [epoch, after] = ['', 0]; after < survey.last;) {
      connection.receive(JSON.stringify({ id: 1, command: { type: 'sync', epoch, after } }));
      const { batch, first, last, ...answer } = answers.pop();
      epoch = answer.epoch;
      Object.assign(survey, { first, last, detailFrom: batch.thinnedTo ?? first });
      for (const { number, events = [] } of batch.steps ?? []) {
        survey.events += events.length;
        survey.mutations += events.filter(({ kind }) => kind === 'mutation').length;
        after = number;
      }
    }
    connection.close();
    return survey;
  });
}
