import { mapAddress } from '../../core/source/map-address.ts';

// Taken before agent/side-effects/ replaces it, so that reading a script is never recorded or held.
const nativeFetch = fetch;
const documentUrl = location.href.split('#')[0]!;
const loaded = new Set<string>();
const maps = new Set<string>();

// An observer, because the timeline's own buffer stops at 250 entries and the app may clear it.
const observer = new PerformanceObserver((list) => noteScripts(list.getEntries()));
observer.observe({ type: 'resource', buffered: true });

function noteScripts(entries: PerformanceEntryList): void {
  for (const { name, initiatorType } of entries as PerformanceResourceTiming[]) {
    const preloaded = (initiatorType === 'link' || initiatorType === 'other') && /\.[cm]?[jt]sx?(\?|$)/.test(name);
    if (initiatorType === 'script' || preloaded) loaded.add(name);
  }
}

/** The addresses of the scripts that the page has loaded; its own address stands for the inline ones. */
export function listScripts(): string[] {
  noteScripts(observer.takeRecords());
  for (const { src, text } of document.scripts) if (src || text) loaded.add(src || documentUrl);
  return [...loaded].filter((url) => /^(https?|blob):/.test(url));
}

/** The text of a script that the page has loaded, or of a map that one of them names. Null for anything else. */
export async function readSource(url: string): Promise<string | null> {
  const isMap = maps.has(url);
  if (!isMap && !listScripts().includes(url)) return null;
  // The cached copy is the one that runs, though the file may have been edited since. The document is never asked
  // for again: its address may work only once.
  const options: RequestInit =
    url === documentUrl
      ? { cache: 'only-if-cached', mode: 'same-origin' }
      : { cache: isMap ? 'no-cache' : 'force-cache' };
  try {
    const response = await nativeFetch(url, options);
    if (!response.ok) return null;
    let text = await response.text();
    if (isMap) return text;
    const header = response.headers.get('SourceMap');
    if (header) text += `\n//# sourceMappingURL=${header}`;
    const address = mapAddress(text);
    if (address && !address.startsWith('data:')) maps.add(new URL(address, url).href);
    return text;
  } catch {
    return null;
  }
}
