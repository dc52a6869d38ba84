import type { Scripts } from '../../core/keeper/updates.ts';
import { evaluatedIn } from '../../core/source/evaluated.ts';
import { scriptHash } from '../../core/source/script-hash.ts';
import { type Download, ScriptReader } from '../../core/source/script-reader.ts';
import type { Frame } from '../../core/source/stack.ts';
import { hotScript, keepHotModules } from './hot-modules.ts';
import { inlineScripts } from './inline-scripts.ts';
import { ownFetch } from './own-fetch.ts';
import { hashOfScript } from './stack-text.ts';

// Taken before agent/side-effects/ replaces them, so that reading a script is never recorded or held.
// oxlint-disable-next-line typescript/unbound-method -- They are given their receiver below.
const { open, send } = XMLHttpRequest.prototype;
const documentUrl = location.href.split('#')[0]!;
/**
 * Only V8 describes frames well enough for `inlineScripts`, and only its browsers log a miss in the cache. A function,
 * because a stack made at start-up would have an open inspector parse the agent again.
 */
const isV8 = (): boolean => 'v8BreakIterator' in Intl || String(new Error().stack).includes('\n    at ');

/** The scripts that the page has loaded, oldest first, with their sizes in bytes or 0. */
const loaded = new Map<string, number>();

// An observer, because the Resource Timing buffer stops at 250 entries and the app may clear it.
const observer = new PerformanceObserver((list) => noteScripts(list.getEntries()));
observer.observe({ type: 'resource', buffered: true });
keepHotModules((address) => {
  noteScripts(observer.takeRecords());
  loaded.set(address, 0);
});

function noteScripts(entries: PerformanceEntryList): void {
  for (const {
    name,
    initiatorType,
    transferSize,
    encodedBodySize,
    decodedBodySize,
  } of entries as PerformanceResourceTiming[]) {
    const preloaded = (initiatorType === 'link' || initiatorType === 'other') && /\.[cm]?[jt]sx?(\?|$)/.test(name);
    // Browsers differ in the size that they give for a copy from the cache.
    const size = transferSize > encodedBodySize ? decodedBodySize : 0;
    if ((initiatorType === 'script' || preloaded) && !loaded.get(name)) loaded.set(name, size);
  }
}

/** The addresses of the scripts that the page has loaded; its own address stands for the inline ones. */
export function listScripts(): string[] {
  noteScripts(observer.takeRecords());
  for (const { src, text } of document.scripts) {
    if ((src || text) && !loaded.has(src || documentUrl)) loaded.set(src || documentUrl, 0);
  }
  return [...loaded.keys()].filter((url) => /^(https?|blob|hot):/.test(url));
}

const hotTexts = new Map<string, string>();

/** What it takes to read the scripts once this page is gone. The document is left out: its address may work only once. */
export function describeScripts(): Scripts {
  const scripts = listScripts().filter((url) => url !== documentUrl);
  return scripts.map((url) => {
    if (!url.startsWith('hot:'))
      return { url, size: loaded.get(url), hash: document.characterSet === 'UTF-8' ? hashOfScript(url) : undefined };
    if (!hotTexts.has(url)) hotTexts.set(url, hotScript(url, scripts) ?? '');
    return { url, text: hotTexts.get(url) };
  });
}

function download(url: string, options: RequestInit): Promise<(Download & { size: number }) | null> {
  return ownFetch(url, options, async (response) => {
    if (!response.ok) return null;
    const bytes = await response.arrayBuffer();
    const text = new TextDecoder().decode(bytes);
    return { text, size: bytes.byteLength, header: (name: string) => response.headers.get(name) };
  }).catch(() => null);
}

/** The cached copy is the one that ran. But the cache may be off, and the file edited since. */
async function cachedCopy(url: string): Promise<Download | null> {
  const copy = await download(url, { cache: 'force-cache' });
  if (!copy) return null;
  const size = loaded.get(url);
  // If the document is not UTF-8, a classic script's non-ASCII text is decoded differently here, so hashes would
  // differ.
  const isComparable = document.characterSet === 'UTF-8' || copy.text.length === copy.size;
  const hash = isComparable ? hashOfScript(url) : undefined;
  const isEdited = (size && size !== copy.size) || (hash && hash !== ((await scriptHash(copy.text)) ?? hash));
  return isEdited ? { text: '' } : copy;
}

async function ran(url: string): Promise<Download | null> {
  const scripts = listScripts();
  if (!scripts.includes(url)) return null;
  if (url.startsWith('hot:')) return { text: hotScript(url, scripts) ?? '' };
  if (url !== documentUrl) return cachedCopy(url);
  if (!isV8()) return download(url, { cache: 'only-if-cached', mode: 'same-origin' });
  const text = await inlineScripts();
  return text ? { text } : null;
}

const reader = new ScriptReader({
  scripts: listScripts,
  ran,
  // Bypasses the cache, where the response would replace the copy that ran.
  current: async (url) => (url === documentUrl ? null : download(url, { cache: 'no-store' })),
});

export function readSource(url: string): Promise<string | null> {
  return reader.read(url);
}

/** Turbopack's name for an import alone takes 200 characters. */
const LOOKED_BACK = 600;
const textsNow = new Map<string, string>();
const modulesNow = new Map<string, Map<string, string>>();

/**
 * The served line of a frame up to its column, for a render that cannot wait for `readSource`. It is for code that has
 * just run for the first time, which no edit has changed yet.
 */
export function textBeforeNow({ url, line, column }: Frame): string {
  const scripts = listScripts().filter((it) => it !== documentUrl && !it.startsWith('hot:'));
  let text = scripts.includes(url) ? textNow(url) : undefined;
  // Whichever script holds an evaluated module has most likely just been loaded.
  const holders = /^https?:/.test(url) ? [] : scripts.reverse();
  for (const script of holders) {
    if (!modulesNow.has(script))
      modulesNow.set(script, new Map(evaluatedIn(textNow(script)).map((it) => [it.url, it.text])));
    if ((text ??= modulesNow.get(script)!.get(url)) !== undefined) break;
  }
  return text?.split('\n', line)[line - 1]?.slice(Math.max(0, column - LOOKED_BACK), column - 1) ?? '';
}

function textNow(url: string): string {
  if (!textsNow.has(url)) {
    textsNow.set(url, '');
    const request = new XMLHttpRequest();
    try {
      open.call(request, 'GET', url, false);
      send.call(request);
      textsNow.set(url, request.responseText);
    } catch {
      // The page's policy forbids the request, or the server has gone.
    }
  }
  return textsNow.get(url)!;
}
