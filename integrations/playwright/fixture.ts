import { test as base } from '@playwright/test';
import { historyLimitScript } from '../../core/history/limit-setting.ts';
import { addAgentToContext } from './agent-script.ts';
import { ContextKeeper, keeperListeners } from './context-keeper.ts';
import { Report } from './report.ts';
import { SAVE_OPTIONS } from './rerun-matcher.ts';
import { attach, type SaveOptions, type Strata } from './strata.ts';

const RECORDING_MODES = ['off', 'on', 'retain-on-failure'] as const;

export interface StrataOptions {
  /** When a test's recording goes into the report. */
  strataRecording: (typeof RECORDING_MODES)[number];
  /** How it is saved: `{ mask: ['iban'] }`. */
  strataSaveOptions: SaveOptions;
  /** How many megabytes the history may take in each frame. Default: 64. */
  strataHistoryLimit: number | undefined;
}

interface OwnFixtures {
  /** Puts a context's recordings into the report, if the test's outcome asks for that. */
  _strataReport: (keeper: ContextKeeper) => Promise<void>;
}

/** Playwright's `test`, with a `strata` fixture. */
export const test = base.extend<StrataOptions & { strata: Strata } & OwnFixtures>({
  strataRecording: ['retain-on-failure', { option: true }],
  strataSaveOptions: [{}, { option: true }],
  strataHistoryLimit: [undefined, { option: true }],

  // Automatic, so that a test which makes a context of its own is covered too.
  _strataReport: [
    async ({ strataRecording, strataSaveOptions }, use, testInfo) => {
      if (!RECORDING_MODES.includes(strataRecording)) {
        throw new Error(`strataRecording is "${strataRecording}", but must be one of: ${RECORDING_MODES.join(', ')}.`);
      }
      SAVE_OPTIONS.set(testInfo, strataSaveOptions);
      const report = new Report(testInfo, strataSaveOptions);
      const hasFailed = (): boolean => testInfo.status !== testInfo.expectedStatus && strataRecording !== 'off';
      const add = async (keeper: ContextKeeper): Promise<void> => {
        if (strataRecording === 'on' || hasFailed()) await report.addRecordings(keeper);
      };
      const keepers: ContextKeeper[] = [];
      const note = (keeper: ContextKeeper): unknown => keepers.push(keeper);
      keeperListeners.add(note);
      await use(add);
      keeperListeners.delete(note);
      for (const keeper of keepers) await add(keeper);
      if (hasFailed()) await report.explainIfEmpty();
    },
    { auto: true, box: true },
  ],

  // Here rather than in `strata`, which is set up only after a `beforeEach` has opened the app.
  context: async ({ context, strataHistoryLimit, _strataReport }, use) => {
    const setLimit = historyLimitScript(strataHistoryLimit, 'strataHistoryLimit');
    if (setLimit) await context.addInitScript(setLimit);
    await addAgentToContext(context);
    await use(context);
    await _strataReport(ContextKeeper.of(context));
  },

  page: async ({ page }, use) => {
    await attach(page);
    await use(page);
  },

  strata: async ({ page }, use) => use(await attach(page)),
});
