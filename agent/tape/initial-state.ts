import type { Draws, Start } from '../../core/tape/format.ts';
import { TAPE_LIMITS } from '../../core/tape/limits.ts';
import { encodeStored } from '../../core/tape/stored-value.ts';
import { dateNow, exactNow } from '../page/clock.ts';
import { isToolLabel } from '../page/tools.ts';
import { type Pairs, StorageReads } from './storage-reads.ts';

type Stored = Pick<Start, 'localStorage' | 'sessionStorage' | 'cookies'>;

/** The drawer keeps its own settings in the app's storage. */
const OWN_KEY = /^strata[:-]/;
const nativeMatchMedia = matchMedia.bind(window);

/** A sandboxed frame, or a browser that blocks cookies, throws on the first touch. */
function orNone(read: () => Pairs): Pairs {
  try {
    return read().filter(([name]) => !OWN_KEY.test(name) && !isToolLabel(name));
  } catch {
    return [];
  }
}

/** How the page began. Reading storage is slow, so that waits for an app, or for the first write. */
export class StartOfRun {
  draws: Draws | undefined;
  readonly reads = new StorageReads();
  #url = location.href;
  readonly #historyState: unknown = history.state;
  readonly #offline = !navigator.onLine || undefined;
  #stored: Stored | undefined;
  #found: Omit<Start, keyof Stored | 'url' | 'locale' | 'timeZone'> | undefined;

  /** Gives the number of characters that it has just read. */
  readStorage(): number {
    if (this.#stored) return 0;
    this.#stored = {
      localStorage: orNone(() => this.reads.entriesOf(localStorage)),
      sessionStorage: orNone(() => this.reads.entriesOf(sessionStorage)),
      cookies: this.cookiesNow(),
    };
    return Object.values(this.#stored)
      .flat(2)
      .reduce((length, text) => length + text.length, 0);
  }

  cookiesNow(): Pairs {
    return orNone(() => this.reads.cookies());
  }

  readSurroundings(): void {
    // A frame starts blank, and keeps its window and this agent when it goes on to a page of the same origin.
    if (this.#url === 'about:blank') this.#url = location.href;
    this.#found ??= {
      clock: Math.round(dateNow() - exactNow()),
      timeOrigin: performance.timeOrigin,
      width: innerWidth,
      height: innerHeight,
      pixelRatio: devicePixelRatio,
      languages: [...navigator.languages],
      dark: nativeMatchMedia('(prefers-color-scheme: dark)').matches,
      reducedMotion: nativeMatchMedia('(prefers-reduced-motion: reduce)').matches,
      isApple: /^(Mac|iP)/.test(navigator.platform),
    };
  }

  take(gaps: Set<string>): Start {
    this.readStorage();
    this.readSurroundings();
    let left: number = TAPE_LIMITS.storageLength;
    const fits = ([name, value]: [string, string]): boolean => {
      if (value.length > left) gaps.add(`The stored item ${JSON.stringify(name)} was over the size limit.`);
      return value.length <= left && (left -= value.length) >= 0;
    };
    const stored = this.#stored!;
    const { locale, timeZone } = new Intl.DateTimeFormat().resolvedOptions();
    const state = this.#historyState === null ? undefined : encodeStored(this.#historyState, TAPE_LIMITS.storageLength);
    if (typeof state === 'string') gaps.add('`history.state` held bytes, or was over the size limit.');
    return {
      ...this.#found!,
      offline: this.#offline,
      historyState: typeof state === 'object' ? state.kept : undefined,
      url: this.#url,
      locale,
      timeZone,
      localStorage: this.reads.readOf('localStorage', stored.localStorage).filter(fits),
      sessionStorage: this.reads.readOf('sessionStorage', stored.sessionStorage).filter(fits),
      cookies: this.reads.readCookies(stored.cookies),
      draws: this.draws,
    };
  }
}
