import { once } from 'node:events';
import { type BrowserContext, chromium } from '@playwright/test';
import type { Recording } from '../../core/recording/format.ts';
import { resultText } from '../../core/rerun/result.ts';
import type { Tape } from '../../core/tape/format.ts';
import { printable } from '../../core/outline/tree-text.ts';
import { Capturer } from '../../core/value/capture.ts';
import { toJson } from '../../core/value/print.ts';
import { rerun } from '../playwright/rerun/rerun.ts';
import type { RerunProgress } from '../playwright/rerun/run.ts';
import { attach, SESSIONS } from '../playwright/strata.ts';
import type { RerunRequest } from './arguments.ts';
import { findChromium, findHeadlessChromium, NO_CHROMIUM, QUIET_CHROMIUM } from './find-browser.ts';

const MAX_PIXEL_RATIO = 4;

async function openBrowser({ start }: Tape, headed: boolean, extension: () => string): Promise<BrowserContext> {
  if (headed && process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    throw new Error('--headed needs a display, and there is none.');
  const executablePath = headed ? findChromium() : findHeadlessChromium();
  const options = {
    ...(executablePath ? { executablePath } : { channel: 'chrome' }),
    headless: !headed,
    deviceScaleFactor: Math.min(Math.max(start.pixelRatio, 1), MAX_PIXEL_RATIO),
    args: [
      ...QUIET_CHROMIUM,
      ...(headed ? [`--disable-extensions-except=${extension()}`, `--load-extension=${extension()}`] : []),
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

/** Prints the outcome, and says whether the run matched. With a window, returns only once that has been closed. */
export async function rerunInBrowser(
  recording: Recording,
  request: RerunRequest,
  extension: () => string,
): Promise<boolean> {
  const context = await openBrowser(recording.tape as Tape, request.headed, extension);
  try {
    const page = context.pages()[0] ?? (await context.newPage());
    const session = SESSIONS.get(await attach(page))!;
    const result = await rerun(session, recording, { ...request, onProgress: showProgress }).finally(() => {
      if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
    });
    console.log(request.json ? printable(JSON.stringify(toJson(new Capturer().capture(result)))) : resultText(result));
    if (request.headed && !page.isClosed()) {
      console.error('The page is live, and Strata is in its DevTools. Close the window to end.');
      // Without a listener, Playwright dismisses the app's `alert` and `confirm` dialogs.
      page.on('dialog', () => {});
      await once(page as never, 'close');
    }
    return result.differences.length === 0;
  } finally {
    await context.close();
  }
}
