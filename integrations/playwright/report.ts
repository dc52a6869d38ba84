import { relative } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { Frame, Page, TestInfo } from '@playwright/test';
import { FILE_EXTENSION } from '../../core/recording/format.ts';
import { hadApp } from '../../core/recording/page-load.ts';
import { type LoadSource, writeRecording } from '../../core/recording/write.ts';
import type { ContextKeeper } from './context-keeper.ts';
import { FrameLoads } from './frame-loads.ts';
import { replaceFile } from './replace-file.ts';
import { attach, type SaveOptions, SESSIONS } from './strata.ts';

/** A page that hangs must not hold up the report of the test that it failed. */
const SAVE_TIMEOUT = 20_000;

function shellWord(text: string): string {
  if (/^[\w./\\:-]+$/.test(text)) return text;
  return process.platform === 'win32' ? `"${text}"` : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** Puts one test's recordings into its report. */
export class Report {
  readonly #testInfo: TestInfo;
  readonly #options: SaveOptions;
  readonly #done = new WeakSet<ContextKeeper>();
  #saved = 0;
  #hasFault = false;

  constructor(testInfo: TestInfo, options: SaveOptions) {
    this.#testInfo = testInfo;
    this.#options = options;
  }

  /** A file for each frame of the context that had an app in any of its loads. */
  async addRecordings(keeper: ContextKeeper): Promise<void> {
    if (this.#done.has(keeper)) return;
    this.#done.add(keeper);
    const framesOf = (page: Page): Frame[] => (page.isClosed() ? [page.mainFrame()] : page.frames());
    const frames = [...new Set([...keeper.pages, ...keeper.context.pages()])].flatMap(framesOf);
    const finished = new AbortController();
    const overdue = pause(SAVE_TIMEOUT, undefined, { signal: finished.signal }).catch(() => undefined);
    const results = await Promise.allSettled(frames.map((frame) => this.#recordingOf(frame, overdue)));
    finished.abort();
    for (const result of results) {
      if (result.status === 'rejected') await this.#sayWhyNot((result.reason as Error).message);
      else if (result.value) await this.#attach(result.value).catch((error: Error) => this.#sayWhyNot(error.message));
    }
  }

  async explainIfEmpty(): Promise<void> {
    if (this.#saved > 0 || this.#hasFault) return;
    await this.#sayWhyNot('no Preact or React app rendered in a page that Strata was attached to.');
  }

  async #recordingOf(frame: Frame, overdue: Promise<undefined>): Promise<Uint8Array | undefined> {
    const kept = new FrameLoads(frame);
    const fromKeeper = (): Promise<LoadSource[]> => kept.gather(undefined, this.#options);
    const whole = kept.isGone ? fromKeeper() : this.#gather(frame);
    // If it is overdue, nobody waits for it.
    whole.catch(() => {});
    const inTime = await Promise.race([whole, overdue]);
    const loads = inTime ?? (await fromKeeper());
    if (loads.some(({ contents }) => hadApp(contents))) return writeRecording(loads, this.#options);
    if (!inTime) throw new Error(`the page did not answer within ${SAVE_TIMEOUT / 1000} s`);
    if (kept.hasCrashed && !frame.parentFrame()) throw new Error('the tab crashed before it had handed over an app.');
    return undefined;
  }

  async #gather(frame: Frame): Promise<LoadSource[]> {
    return SESSIONS.get(await (await attach(frame.page())).frame(frame))!.gather(this.#options, 1);
  }

  async #attach(bytes: Uint8Array): Promise<void> {
    const suffix = this.#saved === 0 ? '' : `-${this.#saved + 1}`;
    const path = this.#testInfo.outputPath(`recording${suffix}${FILE_EXTENSION}`);
    await replaceFile(path, bytes);
    this.#saved++;
    // `testInfo.attach` would copy the file to a name that the command could not give.
    this.#testInfo.attachments.push({
      name: `strata-recording${suffix}`,
      contentType: 'application/octet-stream',
      path,
    });
    await this.#testInfo.attach(`strata-command${suffix}`, {
      body: `npx strata view ${shellWord(relative('.', path))}`,
    });
  }

  async #sayWhyNot(why: string): Promise<void> {
    this.#hasFault = true;
    await this.#testInfo.attach('strata-error', { body: `No recording was saved: ${why}` });
  }
}
