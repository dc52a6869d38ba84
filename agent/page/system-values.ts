import { listen } from './listeners.ts';

// Taken before agent/side-effects/ replaces it.
const NativeMutationObserver = MutationObserver;

const MEDIA_VALUES = [
  ['colorScheme', '(prefers-color-scheme: dark)', 'dark', 'light'],
  ['horizontalSizeClass', '(width < 640px)', 'compact', 'regular'],
  ['verticalSizeClass', '(height < 480px)', 'compact', 'regular'],
  ['reducedMotion', '(prefers-reduced-motion: reduce)', true, false],
] as const;

export interface SystemValueListener {
  set: (name: string, value: unknown) => void;
  /** For a value that is slow to read. `read` gives what it was at this call, whenever it is asked. */
  defer: (name: string, read: () => unknown) => void;
  whenActive: (callback: () => void) => void;
}

/** Tells of each of the browser's values now, and again when one changes. */
export function installSystemValues({ set, defer, whenActive }: SystemValueListener): void {
  const track = (name: string, read: () => unknown, target: EventTarget, ...types: string[]): (() => void) => {
    let last: unknown;
    const update = (): void => {
      const value = read();
      if (value !== last) set(name, (last = value));
    };
    // Capturing, so that the change is recorded before the app's reaction to it.
    for (const type of types) listen(target, type, update, true);
    update();
    return update;
  };

  for (const [name, query, matching, otherwise] of MEDIA_VALUES) {
    const media = matchMedia(query);
    // `read` makes a new MediaQueryList: in Chromium, reading `matches` early can swallow that list's change event.
    track(name, () => (matchMedia(query).matches ? matching : otherwise), media, 'change');
  }
  track('locale', () => navigator.language, window, 'languagechange');
  // A process's first `Intl.DateTimeFormat` takes longer than all the rest of start-up.
  const { language } = navigator;
  defer('calendar', () => dateOptions(language).calendar);
  listen(window, 'languagechange', () => set('calendar', dateOptions().calendar), true);
  set('timeZone', undefined);
  // No event tells of a new time zone. It is set outside the page, so look when the user comes back.
  whenActive(() => track('timeZone', timeZone, document, 'visibilitychange'));
  watchDirection(track('layoutDirection', () => (document.dir === 'rtl' ? 'rtl' : 'ltr'), document));
  track('visibility', () => document.visibilityState, document, 'visibilitychange');
  track('online', () => navigator.onLine, window, 'online', 'offline');
  // `visibilitychange` passes the window on its way to the document.
  track('scenePhase', scenePhase, window, 'visibilitychange', 'focus', 'blur');
}

function timeZone(): string {
  const { Temporal } = globalThis as { Temporal?: { Now: { timeZoneId(): string } } };
  return Temporal?.Now.timeZoneId() ?? dateOptions().timeZone;
}

function dateOptions(language = navigator.language): Intl.ResolvedDateTimeFormatOptions {
  // Some Linux systems report a language, such as "en-US@posix", that Intl refuses.
  return Intl.DateTimeFormat(language.split('@')[0]).resolvedOptions();
}

function scenePhase(): string {
  return document.hidden ? 'background' : document.hasFocus() ? 'active' : 'inactive';
}

function watchDirection(update: () => void): void {
  const watchRoot = (): void => {
    // The agent can run before the parser has made <html>.
    const root = document.documentElement as Element | null;
    if (root) observer.observe(root, { attributeFilter: ['dir'] });
    update();
  };
  const observer = new NativeMutationObserver(watchRoot);
  observer.observe(document, { childList: true });
  watchRoot();
}
