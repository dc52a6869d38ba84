import type { CDPSession, Page } from '@playwright/test';
import type { Start } from '../../../core/tape/format.ts';

/** Only Chromium has one. */
export function devToolsOf(page: Page): Promise<CDPSession | undefined> {
  return page
    .context()
    .newCDPSession(page)
    .catch(() => undefined);
}

/** Gives the page the recorded window, time zone and cookies. Returns what it could not. */
export async function restoreSurroundings(
  page: Page,
  devTools: CDPSession | undefined,
  start: Start,
): Promise<string[]> {
  const notes: string[] = [];
  const { width, height, timeZone, url } = start;
  // A frame that was hidden as it loaded had no size.
  if (width > 0 && height > 0) await page.setViewportSize({ width, height });
  await page.emulateMedia({
    colorScheme: start.dark ? 'dark' : 'light',
    reducedMotion: start.reducedMotion ? 'reduce' : 'no-preference',
  });

  // This fails if the browser context has been given a time zone. The player then covers that over.
  await devTools?.send('Emulation.setTimezoneOverride', { timezoneId: timeZone }).catch(() => {});

  const { origin } = new URL(url);
  for (const [name, value] of start.cookies) {
    await page
      .context()
      .addCookies([{ name, value, url: `${origin}/` }])
      .catch(() => notes.push(`The cookie ${name} could not be set.`));
  }
  return notes;
}
