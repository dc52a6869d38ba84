import { writeFile } from 'node:fs/promises';
import { relative } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { type Frame, test as base, type TestInfo } from '@playwright/test';
import { historyLimitScript } from '../../core/history/limit-setting.ts';
import { FILE_EXTENSION } from '../../core/recording/format.ts';
import { addAgentToContext } from './agent-script.ts';
import { attach, type SaveOptions, SESSIONS, type Strata } from './strata.ts';

const RECORDING_MODES = ['off', 'on', 'retain-on-failure'] as const;
/** A page that hangs must not hold up the report of the test that it failed. */
const SAVE_TIMEOUT = 20_000;

export interface StrataOptions {
  /** When a test's recording goes into the report. */
  strataRecording: (typeof RECORDING_MODES)[number];
  /** How it is saved: `{ mask: ['iban'] }`. */
  strataSaveOptions: SaveOptions;
  /** How many megabytes the history may take in each frame. Default: 64. */
  strataHistoryLimit: number | undefined;
}

function shellWord(text: string): string {
  if (/^[\w./\\:-]+$/.test(text)) return text;
  return process.platform === 'win32' ? `"${text}"` : `'${text.replaceAll("'", `'\\''`)}'`;
}

async function recordingOf(frame: Frame, options: SaveOptions): Promise<Uint8Array | undefined> {
  const session = SESSIONS.get(await (await attach(frame.page())).frame(frame))!;
  const result = await session.attempt((client) =>
    client.status.frameworks.length > 0 ? session.record(options) : undefined,
  );
  return 'value' in result ? result.value : undefined;
}

async function attachRecordings(frames: readonly Frame[], options: SaveOptions, testInfo: TestInfo): Promise<void> {
  const finished = new AbortController();
  const overdue = pause(SAVE_TIMEOUT, undefined, { signal: finished.signal }).then(() => {
    throw new Error(`the page did not answer within ${SAVE_TIMEOUT / 1000} s`);
  });
  overdue.catch(() => {});
  const results = await Promise.allSettled(frames.map((frame) => Promise.race([recordingOf(frame, options), overdue])));
  finished.abort();

  let saved = 0;
  for (const [i, result] of results.entries()) {
    if (result.status === 'rejected' && !frames[i]!.isDetached()) {
      await testInfo.attach('strata-error', { body: `No recording was saved: ${(result.reason as Error).message}` });
    }
    if (result.status === 'rejected' || !result.value) continue;
    const suffix = ++saved === 1 ? '' : `-${saved}`;
    const path = testInfo.outputPath(`recording${suffix}${FILE_EXTENSION}`);
    await writeFile(path, result.value);
    // `testInfo.attach` would copy the file to a name that the command could not give.
    testInfo.attachments.push({ name: `strata-recording${suffix}`, contentType: 'application/octet-stream', path });
    await testInfo.attach(`strata-command${suffix}`, { body: `npx strata view ${shellWord(relative('.', path))}` });
  }
}

/** Playwright's `test`, with a `strata` fixture. */
export const test = base.extend<StrataOptions & { strata: Strata }>({
  strataRecording: ['retain-on-failure', { option: true }],
  strataSaveOptions: [{}, { option: true }],
  strataHistoryLimit: [undefined, { option: true }],

  // Here rather than in `strata`, which is set up only after a `beforeEach` has opened the app.
  context: async ({ context, strataHistoryLimit }, use) => {
    const setLimit = historyLimitScript(strataHistoryLimit, 'strataHistoryLimit');
    if (setLimit) await context.addInitScript(setLimit);
    await addAgentToContext(context);
    await use(context);
  },

  page: async ({ page, strataRecording, strataSaveOptions }, use, testInfo) => {
    if (!RECORDING_MODES.includes(strataRecording)) {
      throw new Error(`strataRecording is "${strataRecording}", but must be one of: ${RECORDING_MODES.join(', ')}.`);
    }
    await attach(page);
    await use(page);
    const hasFailed = testInfo.status !== testInfo.expectedStatus;
    if (strataRecording === 'off' || (strataRecording === 'retain-on-failure' && !hasFailed)) return;
    const frames = page
      .context()
      .pages()
      .flatMap((it) => it.frames());
    await attachRecordings(frames, strataSaveOptions, testInfo);
  },

  strata: async ({ page }, use) => use(await attach(page)),
});
