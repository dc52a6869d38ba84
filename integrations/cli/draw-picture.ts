import { chromium } from '@playwright/test';
import type { Picture } from '../../core/picture/format.ts';
import { RecordedPages } from '../playwright/rerun/recorded-pages.ts';
import { findHeadlessChromium, NO_CHROMIUM, QUIET_CHROMIUM } from './find-browser.ts';

/** A PNG of the recorded page. One of the pictures must have the step. */
export async function drawPicture(pictures: readonly Picture[], step: number): Promise<Buffer> {
  const executablePath = findHeadlessChromium();
  const browser = await chromium
    .launch({ ...(executablePath ? { executablePath } : { channel: 'chrome' }), args: QUIET_CHROMIUM })
    .catch((cause: Error) => {
      const reason = executablePath ? `${executablePath} did not start: ${cause.message.split('\n')[0]}` : NO_CHROMIUM;
      throw new Error(reason, { cause });
    });
  try {
    return (await new RecordedPages(await browser.newPage()).screenshot(pictures, step))!;
  } finally {
    await browser.close();
  }
}
