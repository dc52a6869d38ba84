import { fitsMasked } from '../../core/value/mask.ts';
import type { Plan } from '../../core/rerun/player.ts';
import type { Start } from '../../core/tape/format.ts';
import { decodeStored } from '../../core/tape/stored-value.ts';
import { isToolLabel } from '../page/tools.ts';
import { patchGetter, patchMethod } from '../page/patch.ts';

// Taken before the agent patches them, so that these are not recorded as the app's doing.
const replaceState = history.replaceState.bind(history);
const setCookie = Object.getOwnPropertyDescriptor(Document.prototype, 'cookie')!.set!.bind(document);

const LOCALE_METHODS = [
  [Date.prototype, ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString'], 0],
  [Number.prototype, ['toLocaleString'], 0],
  [BigInt.prototype, ['toLocaleString'], 0],
  [String.prototype, ['localeCompare'], 1],
] as const;
const FORMATTERS =
  'Collator DateTimeFormat DisplayNames ListFormat NumberFormat PluralRules RelativeTimeFormat Segmenter';

export function restoreStorage({ tape, carried }: Plan): void {
  for (const name of ['localStorage', 'sessionStorage'] as const) {
    const storage = window[name];
    const items = new Map(tape.start[name]);
    for (const key of carried?.[name] ?? []) {
      const [recorded, left] = [items.get(key), storage.getItem(key)];
      if (left === null) items.delete(key);
      // But for its masks it is the same, and the recorded item is the one that fits the recorded address and responses.
      else if (recorded === undefined || !fitsMasked(recorded, left)) items.set(key, left);
    }
    // As properties, which the agent does not take for the app's own writes.
    for (const key of Object.keys(storage)) if (!isToolLabel(key)) delete storage[key];
    for (const [key, value] of items) storage[key] = value;
  }
}

export function setCookies(cookies: readonly [string, string][]): void {
  for (const [name, value] of cookies) setCookie(`${name}=${value}; path=/${value ? '' : '; max-age=0'}`);
}

/** After a reload or Back the entry has the state that today's code left. */
export function restoreHistoryState({ historyState }: Start): void {
  if (historyState !== undefined && history.state === null) replaceState(decodeStored(historyState), '');
}

/** A browser context's locale is fixed when it is made, so one that differs is covered over in the page. */
export function restoreLocale({ locale, languages }: Start): void {
  if (languages.length > 0 && navigator.languages.join() !== languages.join()) {
    const list = Object.freeze([...languages]);
    patchGetter(Navigator.prototype, 'language', () => list[0]);
    patchGetter(Navigator.prototype, 'languages', () => list);
  }
  if (new Intl.NumberFormat().resolvedOptions().locale === Intl.getCanonicalLocales(locale)[0]) return;
  const withLocale = (args: unknown[], at: number): unknown[] =>
    args[at] === undefined || (args[at] as unknown[]).length === 0 ? Object.assign([...args], { [at]: locale }) : args;
  for (const [owner, names, at] of LOCALE_METHODS) {
    for (const name of names)
      patchMethod(owner as Date, name as 'toLocaleString', (proceed, _, args) => proceed(withLocale(args, at)));
  }
  for (const name of FORMATTERS.split(' ').filter((it) => it in Intl)) {
    const proxy = new Proxy(Reflect.get(Intl, name) as new () => object, {
      apply: (target, self, args) => Reflect.apply(target, self, withLocale(args, 0)),
      construct: (target, args, subclass) => Reflect.construct(target, withLocale(args, 0), subclass),
    });
    Reflect.set(Intl, name, proxy);
  }
}
