import type { Origin, Site } from '../model.ts';
import { type Caller, originOfCall, originOfFunction } from './naming.ts';
import { ownerOf } from './ownership.ts';
import { type Place, Script } from './script.ts';
import { type Frame, parseStack } from './stack.ts';

export interface SourceReader {
  /** The text of a script or source map, or null if it cannot be had. */
  read(url: string): Promise<string | null>;
  /** The addresses of the page's scripts, oldest first. */
  scripts(): Promise<readonly string[]> | readonly string[];
}

const RUNTIME_HOOK = '__STRATA_RUNTIME_';
const MAX_ALIKE = 16;

/** Finds where sites are in the app's source, and what they are called there. Use one resolver per page load. */
export class SourceResolver {
  readonly #reader: SourceReader;
  readonly #scripts = new Map<string, Promise<Script | undefined>>();
  readonly #byStack = new Map<string, Promise<Origin | undefined>>();
  readonly #byCode = new Map<string, Promise<Origin | undefined>>();

  constructor(reader: SourceReader) {
    this.#reader = reader;
  }

  /** Fills in `origin` where it is missing and can be found. True if any was. Never rejects for unreadable code. */
  async resolve(sites: Iterable<Site | undefined>): Promise<boolean> {
    let listed: Promise<readonly string[]> | undefined;
    const listScripts = (): Promise<readonly string[]> => (listed ??= Promise.resolve(this.#reader.scripts()));
    // Thousands of sites come from a few lines of code.
    const groups = new Map<Promise<Origin | undefined>, Site[]>();
    for (const site of sites) {
      if (!site || site.origin) continue;
      const { stack, code } = site;
      const origin = stack
        ? cached(this.#byStack, stack, () => this.#fromStack(stack))
        : code && cached(this.#byCode, code, async () => this.#fromCode(code, await listScripts()));
      if (!origin) continue;
      if (!groups.get(origin)?.push(site)) groups.set(origin, [site]);
    }
    const filled = await Promise.all(
      Array.from(groups, async ([pending, group]) => {
        const origin = await pending.catch(() => undefined);
        if (origin) for (const site of group) site.origin = origin;
        return origin !== undefined;
      }),
    );
    return filled.includes(true);
  }

  async #fromStack(stack: string): Promise<Origin | undefined> {
    const callers: Caller[] = [];
    let declared: string | undefined;
    for (const frame of parseStack(stack)) {
      const place = await this.#placeOf(frame);
      if (!place) continue;
      if (place.owner === 'framework') {
        // Beyond the framework lies whoever asked for the render, which says nothing about this site.
        if (callers.length > 0 && !/batch/i.test(frame.callee)) break;
        continue;
      }
      const construct = await place.file?.constructAt(place.line, place.column);
      const call = construct?.type === 'call' ? construct : undefined;
      // Some packages ship maps that are a line or two off, and lead to no call.
      if (callers.length === 0 && !call)
        declared = (await this.#script(frame.url))?.declaredAt(frame.line, frame.column);
      callers.push({ place, call, scope: construct?.type === 'call' ? construct.scope : construct });
    }
    const origin = callers.length > 0 ? originOfCall(callers) : undefined;
    return origin?.library && declared && !origin.variable ? { ...origin, variable: declared } : origin;
  }

  async #placeOf({ url, line, column }: Frame): Promise<Place | undefined> {
    const owner = ownerOf(url);
    const script = owner === 'framework' || line < 1 || column < 1 ? undefined : await this.#script(url);
    if (!script) return { url, line, column, owner };
    const place = await script.place(line, column);
    return place && (await this.#isRuntime(place, script)) ? { ...place, owner: 'framework' } : place;
  }

  /** A linked copy of Strata's runtime is outside node_modules. Its hook tells it from an app's own "runtime". */
  async #isRuntime({ url, file }: Place, script: Script): Promise<boolean> {
    if (!url.includes('/runtime')) return false;
    const inspector = `${url.slice(0, url.lastIndexOf('/runtime'))}/runtime/inspector.ts`;
    const text = url.includes('/dist/runtime')
      ? file?.text
      : ((await script.sourceText(inspector)) ?? (await this.#script(inspector))?.served.text);
    return text?.includes(RUNTIME_HOOK) ?? false;
  }

  async #fromCode(code: string, urls: readonly string[]): Promise<Origin | undefined> {
    // The app's own scripts first, so that its libraries are read only for their own functions.
    for (const isApp of [true, false]) {
      const candidates = urls.filter((url) => (ownerOf(url) === 'app') === isApp);
      const scripts = await Promise.all(candidates.map((url) => this.#script(url)));
      const holders = scripts.filter((it): it is Script => it?.served.text.includes(code) ?? false);
      if (holders.length === 0) continue;
      // A hot update loads the same file under a new query.
      const newest = new Map(holders.map((it) => [it.served.url.split('?')[0], it]));
      const found = [...newest.values()].flatMap((it) => offsetsOf(code, it.served.text).map((at) => ({ it, at })));
      if (found.length > MAX_ALIKE) return undefined;
      const [first, ...others] = await Promise.all(found.map(({ it, at }) => functionAt(it, at)));
      if (others.length === 0) return first;
      // With two functions that start alike, no answer is better than the wrong one. But libraries repeat whole
      // components, and their views must still fold away.
      if (!first?.library || !others.every((it) => it?.library)) return undefined;
      return others.every((it) => it?.variable === first.variable) ? first : { ...first, variable: undefined };
    }
    return undefined;
  }

  #script(url: string): Promise<Script | undefined> {
    return cached(this.#scripts, url, async () => {
      const text = await this.#reader.read(url);
      return text === null ? undefined : new Script(url, text, (map) => this.#reader.read(map));
    });
  }
}

function offsetsOf(code: string, text: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(code); at >= 0 && offsets.length <= MAX_ALIKE; at = text.indexOf(code, at + 1)) {
    offsets.push(at);
  }
  return offsets;
}

async function functionAt(script: Script, offset: number): Promise<Origin | undefined> {
  const { line, column } = script.served.positionAt(offset);
  const place = await script.place(line, column);
  return place && originOfFunction(place, await place.file?.constructAt(place.line, place.column));
}

/** A failure, such as a lost connection, is forgotten so that the next call tries again. */
function cached<T>(cache: Map<string, Promise<T>>, key: string, compute: () => Promise<T>): Promise<T> {
  let result = cache.get(key);
  if (!result) {
    cache.set(key, (result = compute()));
    result.catch(() => cache.delete(key));
  }
  return result;
}
