import type { Draws, Start } from '../../core/tape/format.ts';
import { TAPE_LIMITS } from '../../core/tape/limits.ts';
import { exactNow } from '../page/clock.ts';
import { isToolLabel } from '../page/tools.ts';

type Pairs = [string, string][];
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

function cookies(): Pairs {
  const all = document.cookie.split('; ').filter((it) => it.includes('='));
  return all.map((it) => [it.slice(0, it.indexOf('=')), it.slice(it.indexOf('=') + 1)]);
}

/** How the page began. Reading storage is slow, so that waits for an app, or for the first write. */
export class StartOfRun {
  draws: Draws | undefined;
  #url = location.href;
  #stored: Stored | undefined;
  #found: Omit<Start, keyof Stored | 'url' | 'locale' | 'timeZone'> | undefined;

  /** Gives the number of characters that it has just read. */
  readStorage(): number {
    if (this.#stored) return 0;
    this.#stored = {
      localStorage: orNone(() => Object.entries(localStorage)),
      sessionStorage: orNone(() => Object.entries(sessionStorage)),
      cookies: orNone(cookies),
    };
    return Object.values(this.#stored)
      .flat(2)
      .reduce((length, text) => length + text.length, 0);
  }

  readSurroundings(): void {
    // A frame starts blank, and keeps its window and this agent when it goes on to a page of the same origin.
    if (this.#url === 'about:blank') this.#url = location.href;
    this.#found ??= {
      clock: Math.round(Date.now() - exactNow()),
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
    return {
      ...this.#found!,
      url: this.#url,
      locale,
      timeZone,
      localStorage: stored.localStorage.filter(fits),
      sessionStorage: stored.sessionStorage.filter(fits),
      cookies: stored.cookies,
      draws: this.draws,
    };
  }
}
