import { patchClass, patchMembers } from '../page/patch.ts';

// What a picture needs and the browser will not give back later. It is noted from the page's first script.

const MAX_FILES = 10_000;
const NOT_FOR_SHOW = /^(script|fetch|xmlhttprequest|beacon|ping)$/;
const FONT_DESCRIPTORS = {
  style: 'font-style',
  weight: 'font-weight',
  stretch: 'font-stretch',
  unicodeRange: 'unicode-range',
  featureSettings: 'font-feature-settings',
  ascentOverride: 'ascent-override',
  descentOverride: 'descent-override',
  lineGapOverride: 'line-gap-override',
} as const;

const files = new Set<string>();
const sheetSources = new WeakMap<CSSStyleSheet, string>();
const fontSources = new WeakMap<FontFace, string | Blob>();
const fontBytes = new Map<string, WeakRef<Blob>>();
const fontAddresses = new WeakMap<Blob, string>();
let observer: PerformanceObserver | undefined;

function noteFiles(entries: PerformanceEntryList): void {
  for (const { name, initiatorType, responseStatus } of entries as PerformanceResourceTiming[]) {
    if (NOT_FOR_SHOW.test(initiatorType) || responseStatus >= 400 || files.size >= MAX_FILES) continue;
    // A sprite is loaded once, under the address of whichever of its parts came first.
    files.add(name.split('#')[0]!);
  }
}

export function keepSources(): void {
  // An observer, because the Resource Timing buffer stops at 250 entries, which a dev server's modules fill.
  observer = new PerformanceObserver((list) => noteFiles(list.getEntries()));
  observer.observe({ type: 'resource', buffered: true });
  patchMembers<CSSStyleSheet>(CSSStyleSheet.prototype, 'replace, replaceSync', (proceed, sheet, args) => {
    const result = proceed(args);
    if (typeof args[0] === 'string' && args[0].includes('var(')) sheetSources.set(sheet, args[0]);
    return result;
  });
  patchClass<FontFace>('FontFace', (proceed, args) => {
    const face = proceed(args);
    const [, source] = args;
    const isBytes = source instanceof ArrayBuffer || ArrayBuffer.isView(source);
    if (isBytes || typeof source === 'string') fontSources.set(face, isBytes ? new Blob([source as BlobPart]) : source);
    return face;
  });
}

/** The addresses of the images, fonts and sheets that these documents have loaded. */
export function loadedFiles(documents: readonly Document[]): Set<string> {
  noteFiles(observer?.takeRecords() ?? []);
  for (const { defaultView } of documents) noteFiles(defaultView?.performance.getEntriesByType('resource') ?? []);
  return new Set(files);
}

/** What a constructed sheet was last given, if it used variables. */
export function sheetSource(sheet: CSSStyleSheet): string | undefined {
  return sheetSources.get(sheet);
}

/** For an address that `scriptedFonts` has made up. */
export function bytesOfFont(address: string): Blob | undefined {
  return fontBytes.get(address)?.deref();
}

export function scriptedFonts(owner: Document): string[] | undefined {
  // A removed frame's fonts cannot be listed.
  if (!owner.defaultView) return undefined;
  const rules = [...owner.fonts].flatMap((face) => {
    let source = fontSources.get(face);
    if (!source || face.status !== 'loaded') return [];
    if (typeof source !== 'string') {
      const address = fontAddresses.get(source) ?? `font:${fontBytes.size}`;
      fontAddresses.set(source, address);
      fontBytes.set(address, new WeakRef(source));
      source = `url("${address}")`;
    }
    const family = /^["']/.test(face.family) ? face.family : JSON.stringify(face.family);
    const rest = Object.entries(FONT_DESCRIPTORS).map(([key, name]) => `${name}:${Reflect.get(face, key)}`);
    return `@font-face{font-family:${family};src:${source};${rest.join(';')}}`;
  });
  return rules.length > 0 ? rules : undefined;
}
