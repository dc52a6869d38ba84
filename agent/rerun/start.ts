import type { Start } from '../../core/tape/format.ts';
import { isToolLabel } from '../page/tools.ts';
import { patchGetter, patchMethod } from '../page/patch.ts';

const LOCALE_METHODS = [
  [Date.prototype, ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString'], 0],
  [Number.prototype, ['toLocaleString'], 0],
  [BigInt.prototype, ['toLocaleString'], 0],
  [String.prototype, ['localeCompare'], 1],
] as const;
const FORMATTERS =
  'Collator DateTimeFormat DisplayNames ListFormat NumberFormat PluralRules RelativeTimeFormat Segmenter';
// oxlint-disable-next-line typescript/unbound-method -- Always called with a receiver.
const { setItem, removeItem } = Storage.prototype;

export function restoreStorage(start: Start): void {
  for (const name of ['localStorage', 'sessionStorage'] as const) {
    const storage = window[name];
    for (const key of Object.keys(storage)) if (!isToolLabel(key)) removeItem.call(storage, key);
    for (const [key, value] of start[name]) setItem.call(storage, key, value);
  }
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
