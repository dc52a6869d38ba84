import { signal, type Signal } from '@preact/signals';
import { inspector } from '../inspector.ts';
import { setState } from '../state.ts';
import {
  createEnvironmentAction,
  createEnvironmentKey,
  DEFINITION,
  type EnvironmentKey,
  makeKey,
  type ReadonlyEnvironmentKey,
} from './key.ts';

export type ColorScheme = 'light' | 'dark';
export type SizeClass = 'compact' | 'regular';
export type LayoutDirection = 'ltr' | 'rtl';
export type ScenePhase = 'active' | 'inactive' | 'background';
export type TextCase = 'uppercase' | 'lowercase' | 'capitalize';

export interface Font {
  readonly family: string;
  /** In CSS pixels. */
  readonly size: number;
  readonly weight: number;
}

type Listen = (refresh: () => void) => void;

function onWindowEvents(refresh: () => void): void {
  // No event tells of a new time zone, so it is read again when the user comes back to the page.
  for (const type of ['focus', 'blur', 'visibilitychange', 'languagechange']) addEventListener(type, refresh);
}

function onDirection(refresh: () => void): void {
  new MutationObserver(refresh).observe(document.documentElement, { attributeFilter: ['dir'] });
}

/** Starts to follow the browser when a view first needs it. `onServer` is the value where there is no browser. */
function systemKey<T>(name: string, onServer: T, read: () => T, listen: Listen = onWindowEvents): EnvironmentKey<T> {
  let live: Signal<T> | undefined;
  return makeKey<T>(name, 'system', undefined as T, systemKey, (inherited) => {
    if (inherited !== undefined) return inherited;
    if (typeof document === 'undefined') return onServer;
    if (!live) {
      const state = (live = signal(read()));
      if (process.env.NODE_ENV !== 'production') inspector?.state(state, { name, kind: 'system' });
      listen(() => setState(state, read()));
    }
    return live.value;
  });
}

function mediaKey<T>(name: string, query: string, matching: T, usual: T): EnvironmentKey<T> {
  let list: MediaQueryList | undefined;
  return systemKey(
    name,
    usual,
    () => ((list ??= matchMedia(query)).matches ? matching : usual),
    (refresh) => list!.addEventListener('change', refresh),
  );
}

function readonlyKey<T>(key: EnvironmentKey<T>): ReadonlyEnvironmentKey<T> {
  return { name: key.name, [DEFINITION]: key[DEFINITION] };
}

const dateOptions = (): Intl.ResolvedDateTimeFormatOptions => Intl.DateTimeFormat(navigator.language).resolvedOptions();

export const colorScheme = /* @__PURE__ */ mediaKey<ColorScheme>(
  'colorScheme',
  '(prefers-color-scheme: dark)',
  'dark',
  'light',
);
/** `compact` below a width of 640 px. */
export const horizontalSizeClass = /* @__PURE__ */ mediaKey<SizeClass>(
  'horizontalSizeClass',
  'not all and (min-width: 640px)',
  'compact',
  'regular',
);
/** `compact` below a height of 480 px. */
export const verticalSizeClass = /* @__PURE__ */ mediaKey<SizeClass>(
  'verticalSizeClass',
  'not all and (min-height: 480px)',
  'compact',
  'regular',
);
export const reducedMotion = /* @__PURE__ */ mediaKey('reducedMotion', '(prefers-reduced-motion: reduce)', true, false);
export const locale = /* @__PURE__ */ systemKey('locale', 'en', () => navigator.language);
export const calendar = /* @__PURE__ */ systemKey('calendar', 'gregory', () => dateOptions().calendar);
export const timeZone = /* @__PURE__ */ systemKey('timeZone', 'UTC', () => dateOptions().timeZone);
/** Follows the `dir` attribute of `<html>`. */
export const layoutDirection = /* @__PURE__ */ systemKey<LayoutDirection>(
  'layoutDirection',
  'ltr',
  () => (document.documentElement.dir === 'rtl' ? 'rtl' : 'ltr'),
  onDirection,
);
/** `active` with focus, `inactive` when only visible, `background` when hidden. */
export const scenePhase = /* @__PURE__ */ readonlyKey(
  /* @__PURE__ */ systemKey<ScenePhase>('scenePhase', 'active', () =>
    document.hidden ? 'background' : document.hasFocus() ? 'active' : 'inactive',
  ),
);

export const textCase = /* @__PURE__ */ createEnvironmentKey<TextCase | undefined>('textCase', undefined);
export const lineLimit = /* @__PURE__ */ createEnvironmentKey<number | undefined>('lineLimit', undefined);
export const font = /* @__PURE__ */ createEnvironmentKey<Font>('font', { family: 'system-ui', size: 16, weight: 400 });

/** By default opens web addresses in a new tab and hands others (`tel:`, `mailto:`) to the system. */
export const openURL = /* @__PURE__ */ createEnvironmentAction('openURL', (url: string | URL): void => {
  const { href, protocol } = new URL(url, document.baseURI);
  if (protocol === 'javascript:') throw new TypeError('openURL does not run javascript: URLs.');
  open(href, /^(https?|blob|data|file):/.test(protocol) ? '_blank' : '_self', 'noopener');
});
/** Closes the nearest sheet. Outside one it does nothing. */
export const dismiss = /* @__PURE__ */ createEnvironmentAction('dismiss', (): void => {});
