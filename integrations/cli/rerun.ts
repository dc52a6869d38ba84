import { once } from 'node:events';
import { mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { type BrowserContext, chromium } from '@playwright/test';
import type { RanLines } from '../../core/logs/ran-lines.ts';
import type { Recording } from '../../core/recording/format.ts';
import { planLoads } from '../../core/rerun/plan-loads.ts';
import type { RerunResult } from '../../core/rerun/result.ts';
import type { Tape } from '../../core/tape/format.ts';
import { printable } from '../../core/text/printable.ts';
import type { FailureFile } from '../playwright/rerun/failure-files.ts';
import { checkProjectServer, UnknownServerError } from '../playwright/rerun/check-server-owner.ts';
import { LineCounter } from '../playwright/rerun/logs/line-counter.ts';
import { rerun, type RerunOptions } from '../playwright/rerun/rerun.ts';
import type { RerunProgress } from '../playwright/rerun/play-loads.ts';
import { attach, SESSIONS } from '../playwright/strata.ts';
import type { RerunRequest } from './arguments.ts';
import { findChromium, findHeadlessChromium, NO_CHROMIUM, QUIET_CHROMIUM } from './find-browser.ts';

const MAX_PIXEL_RATIO = 4;

/** What runs the rerun. By default, progress and the files of a failure are told on standard error. */
export interface RerunHost {
  /** The folder of the extension, for a window. */
  extension?: () => string;
  onResult?: (result: RerunResult) => void;
  onProgress?: (progress: RerunProgress) => void;
  onFiles?: (text: string) => void;
  signal?: AbortSignal;
}

async function openBrowser({ start }: Tape, headed: boolean, extension: string | undefined): Promise<BrowserContext> {
  if (headed && process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    throw new Error('--headed needs a display, and there is none.');
  const executablePath = headed ? findChromium() : findHeadlessChromium();
  const options = {
    ...(executablePath ? { executablePath } : { channel: 'chrome' }),
    headless: !headed,
    deviceScaleFactor: Math.min(Math.max(start.pixelRatio, 1), MAX_PIXEL_RATIO),
    args: [
      ...QUIET_CHROMIUM,
      ...(extension ? [`--disable-extensions-except=${extension}`, `--load-extension=${extension}`] : []),
    ],
  };
  return chromium.launchPersistentContext('', options).catch((cause: Error) => {
    throw new Error(executablePath ? `${executablePath} did not start: ${cause.message.split('\n')[0]}` : NO_CHROMIUM, {
      cause,
    });
  });
}

/** A terminal gets one line that changes, and a log a line for each input. */
function showProgress({ input, number, total }: RerunProgress): void {
  const line = printable(`${number}/${total} ${input}`);
  process.stderr.write(process.stderr.isTTY ? `\r\x1b[K${line.slice(0, process.stderr.columns - 1)}` : `${line}\n`);
}

async function keepFiles(files: readonly FailureFile[]): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'strata-rerun-'));
  for (const { name, bytes } of files) await writeFile(join(folder, name), bytes);
  return `See ${files.map(({ name }) => name).join(', ')} in ${folder}`;
}

/** The file's own address, if that is this project's dev server or the user at the terminal agrees to it. */
async function confirmed(url: string): Promise<string> {
  try {
    await checkProjectServer(url, '');
  } catch (error) {
    if (!(error instanceof UnknownServerError && process.stdin.isTTY && process.stderr.isTTY)) throw error;
    const terminal = createInterface({ input: process.stdin, output: process.stderr });
    const answer = await terminal.question(`Is ${printable(url)} this project's dev server? (y/N) `);
    terminal.close();
    if (!/^y/i.test(answer)) throw error;
  }
  return new URL(url).origin;
}

/** With a window it calls `onResult`, and returns only once that has been closed. */
export async function rerunInBrowser(
  recording: Recording,
  request: RerunRequest,
  { extension, onResult, onProgress = showProgress, onFiles = console.error, signal }: RerunHost,
): Promise<RerunResult> {
  const { tape } = planLoads(recording, request).loads[0]!.plan;
  const url = request.url ?? (await confirmed(tape.start.url));
  const context = await openBrowser(tape, request.headed, request.headed ? extension?.() : undefined);
  signal?.addEventListener('abort', () => void context.close());
  try {
    signal?.throwIfAborted();
    const page = context.pages()[0] ?? (await context.newPage());
    const session = SESSIONS.get(await attach(page))!;
    const source = { recording, path: request.file === '-' ? undefined : request.file };
    let kept: string | undefined;
    const listener = {
      saveOptions: {},
      onFiles: async (files: readonly FailureFile[]) => void (kept = await keepFiles(files)),
    };
    const result = await rerun(session, source, { ...request, url, onProgress }, listener).finally(() => {
      if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
    });
    onResult?.(result);
    if (kept) onFiles(kept);
    if (request.headed && !page.isClosed()) {
      console.error('The page is live, and Strata is in its DevTools. Close the window to end.');
      // Without a listener, Playwright dismisses the app's `alert` and `confirm` dialogs.
      page.on('dialog', () => {});
      await once(page as never, 'close');
    }
    return result;
  } finally {
    await context.close();
  }
}

/** For the panel: with no window and no output, and with the lines that ran. */
export async function rerunCountingLines(
  recording: Recording,
  options: RerunOptions,
): Promise<{ result: RerunResult; ran: RanLines }> {
  const { tape } = planLoads(recording, options).loads[0]!.plan;
  if (options.url === undefined) await checkProjectServer(tape.start.url, '');
  const context = await openBrowser(tape, false, undefined);
  try {
    const session = SESSIONS.get(await attach(context.pages()[0] ?? (await context.newPage())))!;
    const lines = new LineCounter();
    const result = await rerun(session, { recording, path: undefined }, options, undefined, lines);
    return { result, ran: lines.ran };
  } finally {
    await context.close();
  }
}
