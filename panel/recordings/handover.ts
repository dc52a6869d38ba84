import { gunzipSync, gzipSync, strFromU8, strToU8 } from 'fflate';
import { BatchEncoder, unpackHistory } from '../../core/protocol/batch-codec.ts';
import { contentsOf } from '../../core/recording/contents.ts';
import type { KeyPattern } from '../../core/recording/credentials.ts';
import type { Recording } from '../../core/recording/format.ts';
import { maskContents, type Secrets } from '../../core/recording/mask.ts';

// A panel in a drawer is reloaded with the page, and passes its histories on through session storage: the one store
// that can still be written while a page unloads.

const KEY = 'strata:earlier-loads';
/** Compressed. The app has the same storage, and must keep most of it. */
const MAX_BYTES = 1024 * 1024;

export interface EarlierLoad extends Recording {
  /** Tells one page load from another. */
  readonly startedAt: number | undefined;
}

/** Stores the newest loads that fit, masked. */
export function handOver(loads: readonly EarlierLoad[], secrets: Secrets, patterns: readonly KeyPattern[]): void {
  const stored: string[] = [];
  let left = MAX_BYTES;
  for (const { history, ...about } of loads.toReversed()) {
    const masked = maskContents(contentsOf(history), { secrets, patterns, url: about.url });
    const load = {
      ...about,
      url: masked.maskText(about.url),
      history: new BatchEncoder(Infinity).write(masked.contents),
    };
    const bytes = gzipSync(strToU8(JSON.stringify(load)), { level: 1 });
    if ((left -= bytes.length) < 0) break;
    stored.unshift(strFromU8(bytes, true));
  }
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ stored, lost: loads.length - stored.length }));
  } catch {
    // Storage is blocked or full, and there is no one left to tell.
  }
}

/** What the panel before this one handed over, and how many loads it could not. */
export function takeOver(): { loads: EarlierLoad[]; lost: number } {
  try {
    const { stored, lost } = JSON.parse(sessionStorage.getItem(KEY) ?? '') as { stored: string[]; lost: number };
    sessionStorage.removeItem(KEY);
    const loads = stored.map((text): EarlierLoad => {
      const load = JSON.parse(strFromU8(gunzipSync(strToU8(text, true))));
      return { ...load, history: unpackHistory(load.history) };
    });
    return { loads, lost };
  } catch {
    return { loads: [], lost: 0 };
  }
}
