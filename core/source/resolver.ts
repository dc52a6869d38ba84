import type { Origin, Site } from '../history/model.ts';
import { evaluatedPath } from './bundled-modules.ts';
import { ELEMENT_NOTE, ELEMENT_STACK, headingOf } from './element-site.ts';
import { type Caller, originOfCall, originOfFunction } from './naming.ts';
import { ownerOf } from './ownership.ts';
import { cached, PageScripts } from './page-scripts.ts';
import { inLibrary, Placements } from './placements.ts';
import type { SourceReader } from './script-reader.ts';
import type { Place, Script } from './script.ts';
import { type Frame, parseStack } from './stack.ts';
import type { SourceOfScript } from './written-file.ts';

const RUNTIME_HOOK = '__STRATA_RUNTIME_';
/** Preact's call of a component. */
const RENDER_FRAME = /\brender\b/;
const MAX_ALIKE = 16;

interface Located {
  readonly scripts: readonly Script[];
  readonly place: Place | undefined;
}

/** Finds where sites are in the app's source, and what they are called there. Use one resolver per page load. */
export class SourceResolver {
  readonly #reader: SourceReader;
  readonly #scripts: PageScripts;
  readonly #placements = new Placements();
  readonly #byStack = new Map<string, Promise<Origin | undefined>>();
  readonly #byCode = new Map<string, Promise<Origin | undefined>>();
  /** Thousands of stacks are made of a few hundred frames. */
  readonly #frames = new Map<string, Frame | null>();
  readonly #ofElements = new Map<Frame, Promise<Located>>();
  readonly #ofCalls = new Map<Frame, Promise<Located>>();
  #listed: readonly string[] = [];

  constructor(reader: SourceReader) {
    this.#reader = reader;
    this.#scripts = new PageScripts(reader);
  }

  /** Fills in `origin` where it is missing and can be found. True if any was. Never rejects for unreadable code. */
  async resolve(sites: Iterable<Site | undefined>): Promise<boolean> {
    let hasFilled = false;
    await this.find(sites, (alike, origin) => {
      for (const site of alike) site.origin = origin;
      hasFilled = true;
    });
    return hasFilled;
  }

  /** Like `resolve`, but changes no site: `onFound` gets each origin as it is found, with the sites that share it. */
  async find(
    sites: Iterable<Site | undefined>,
    onFound: (alike: readonly Site[], origin: Origin) => void,
  ): Promise<void> {
    const wanted = [...sites].filter((it): it is Site => it !== undefined && !it.origin);
    if (wanted.length === 0 || !(await this.#listScripts())) return;
    // Thousands of sites come from a few lines of code.
    const groups = new Map<Promise<Origin | undefined>, Site[]>();
    for (const site of wanted) {
      const { stack, code } = site;
      const origin = stack
        ? cached(this.#byStack, stack, () => this.#fromAnyStack(stack))
        : code && cached(this.#byCode, code, () => this.#fromCode(code));
      if (!origin) continue;
      if (!groups.get(origin)?.push(site)) groups.set(origin, [site]);
    }
    await Promise.all(
      Array.from(groups, async ([pending, alike]) => {
        const origin = await pending.catch(() => undefined);
        if (origin) onFound(alike, origin);
      }),
    );
  }

  /** Reads the app's scripts ahead of need, for a reader that may not be able to after an edit. */
  async readAhead(): Promise<void> {
    if (await this.#listScripts()) await this.#scripts.within(this.#listed.filter((url) => ownerOf(url) === 'app'));
  }

  /** The files that the app's scripts were made from, oldest first: a hot edit brings a file again. */
  async sources(): Promise<SourceOfScript[]> {
    if (!(await this.#listScripts())) return [];
    const scripts = await this.#scripts.within(this.#listed.filter((url) => ownerOf(url) === 'app'));
    const own = scripts.filter(({ served }) => ownerOf(served.url) === 'app');
    return (await Promise.all(own.map((it) => it.sources()))).flat();
  }

  /** Fetches the maps of the app's scripts that these sites ran in, and parses no source yet. Never rejects. */
  async readMapsAhead(sites: readonly Site[]): Promise<void> {
    const urls = new Set<string>();
    for (const { stack, origin } of sites) {
      if (!stack || origin || headingOf(stack) === ELEMENT_NOTE) continue;
      for (const { url, hash } of parseStack(stack, this.#frames)) if (hash === undefined) urls.add(url);
    }
    if (urls.size === 0 || !(await this.#listScripts())) return;
    const wanted = this.#listed.filter((url) => urls.has(url) && ownerOf(url) === 'app');
    await Promise.allSettled(wanted.map(async (url) => (await this.#scripts.at(url))?.loadMap()));
  }

  async #listScripts(): Promise<boolean> {
    try {
      const listed = await this.#reader.scripts();
      // After a hot edit, the same text or stack may stand for another line.
      if (listed.at(-1) !== this.#listed.at(-1)) {
        for (const cache of [this.#byStack, this.#byCode, this.#ofElements, this.#ofCalls]) cache.clear();
      }
      this.#listed = listed;
      return true;
    } catch {
      return false;
    }
  }

  async #fromAnyStack(stack: string): Promise<Origin | undefined> {
    const heading = headingOf(stack);
    if (heading === ELEMENT_STACK) return this.#fromElementStack(stack);
    if (heading !== ELEMENT_NOTE) return this.#fromStack(stack);
    const [note] = parseStack(stack);
    const loaded = this.#listed.filter((url) => ownerOf(url) === 'app');
    return note && this.#placements.ofNote(note, await this.#scripts.within(loaded), loaded);
  }

  /**
   * The origin of the app's innermost frame. A library's element is only marked as such, so that no library's source
   * need be read.
   */
  async #fromElementStack(stack: string): Promise<Origin | undefined> {
    let library: Origin | undefined;
    for (const frame of parseStack(stack, this.#frames)) {
      const { url } = frame;
      const { scripts, place } = await cached(this.#ofElements, frame, () =>
        this.#locate(frame, ownerOf(url) === 'app'),
      );
      if (place?.owner === 'app') {
        // An address alone tells nothing of code that ran on a server.
        if (scripts.length === 0 && !place.path && !/^https?:/.test(url)) break;
        const script = scripts.length === 1 ? scripts[0] : undefined;
        return (await this.#placements.ofFrame({ frame, place, script }, !library)) ?? library;
      }
      // Frames past the framework's belong to whoever triggered the render, and did not create this element.
      if (place?.owner === 'framework' && (library || RENDER_FRAME.test(frame.callee))) break;
      if (place?.owner === 'library') library ??= inLibrary(place.url);
    }
    return library;
  }

  async #fromStack(stack: string): Promise<Origin | undefined> {
    const callers: Caller[] = [];
    let declared: string | undefined;
    for (const frame of parseStack(stack, this.#frames)) {
      const { scripts, place } = await cached(this.#ofCalls, frame, () =>
        this.#locate(frame, ownerOf(frame.url) !== 'framework' && frame.line >= 1 && frame.column >= 1),
      );
      if (!place) continue;
      if (place.owner === 'framework') {
        // Frames past the framework's belong to whoever triggered the render, which says nothing about this site.
        if (callers.length > 0 && !/batch/i.test(frame.callee)) break;
        continue;
      }
      const { construct } = place;
      const call = construct?.type === 'call' ? construct : undefined;
      // Some packages ship maps that are a line or two off, and lead to no call.
      if (callers.length === 0 && !call && scripts.length === 1)
        declared = scripts[0]!.declaredAt(frame.line, frame.column);
      callers.push({ place, call, scope: construct?.type === 'call' ? construct.scope : construct });
    }
    const origin = callers.length > 0 ? originOfCall(callers) : undefined;
    return origin?.library && declared && !origin.variable ? { ...origin, variable: declared } : origin;
  }

  async #locate(frame: Frame, readsScript: boolean): Promise<Located> {
    const scripts = readsScript ? await this.#scripts.ofFrame(frame, this.#listed) : [];
    return { scripts, place: await this.#placeOf(frame, scripts) };
  }

  async #placeOf({ url, line, column, hash }: Frame, scripts: readonly Script[]): Promise<Place | undefined> {
    if (scripts.length === 0) {
      // A dev server serves compiled code under the source's name, so without a map only a plain script's line can be
      // trusted.
      const isPlain =
        hash === undefined && /^(https?|file|blob):/.test(url) && !/\.([jt]sx|[cm]?ts)(\?|$)|\?id=/.test(url);
      const path = evaluatedPath(url);
      return { url, path, line: isPlain ? line : 0, column, owner: ownerOf(path ?? url) };
    }
    const place = agreed(await Promise.all(scripts.map((it) => it.place(line, column, 'call'))));
    return place && (await this.#isRuntime(place, scripts[0]!)) ? { ...place, owner: 'framework' } : place;
  }

  /**
   * A linked copy of Strata's runtime is outside node_modules. `RUNTIME_HOOK` in its source tells it from an app's own
   * folder named "runtime".
   */
  async #isRuntime({ url, owner }: Place, script: Script): Promise<boolean> {
    if (owner === 'framework' || !url.includes('/runtime')) return false;
    const inspector = `${url.slice(0, url.lastIndexOf('/runtime'))}/runtime/inspector.ts`;
    const text = url.includes('/dist/runtime')
      ? ((await script.sourceText(url)) ?? script.served.text)
      : ((await script.sourceText(inspector)) ?? (await this.#scripts.at(inspector))?.served.text);
    return text?.includes(RUNTIME_HOOK) ?? false;
  }

  async #fromCode(code: string): Promise<Origin | undefined> {
    // The app's own scripts first, so that its libraries are read only for their own functions.
    for (const isApp of [true, false]) {
      const scripts = await this.#scripts.within(this.#listed.filter((url) => (ownerOf(url) === 'app') === isApp));
      const places = await placesOfFunction(code, scripts);
      if (places.length === 0) continue;
      if (places.length > MAX_ALIKE) return undefined;
      const [first, ...others] = places.map((place) => place && originOfFunction(place));
      if (others.length === 0) return first;
      // With two functions that start alike, no answer is better than the wrong one. But libraries repeat whole
      // components, and their views must still fold away.
      if (!first?.library || !others.every((it) => it?.library)) return undefined;
      return others.every((it) => it?.variable === first.variable) ? first : { ...first, variable: undefined };
    }
    return undefined;
  }
}

/**
 * Merges a frame's places in each hot-reloaded version of a module, keeping only the line and construct that all agree
 * on.
 */
function agreed(places: readonly (Place | undefined)[]): Place | undefined {
  const known = places.filter((it) => it !== undefined);
  const last = known.at(-1);
  if (!last || places.length === 1) return last;
  const describe = (place: Place | undefined): string => {
    const it = place?.construct;
    return JSON.stringify([it?.variable, it?.scope?.variable, it?.type === 'call' && [it.callee, it.callback]]);
  };
  return {
    ...last,
    line: places.every((it) => it?.line === last.line) ? last.line : 0,
    construct: places.every((it) => describe(it) === describe(last)) ? last.construct : undefined,
  };
}

/**
 * Where functions that start with `code` stand. If hot reloading has loaded a file several times, the newest version
 * counts.
 */
async function placesOfFunction(code: string, scripts: readonly Script[]): Promise<(Place | undefined)[]> {
  const found = await Promise.all(
    scripts.flatMap((script) =>
      script.offsetsOf(code, MAX_ALIKE + 1).map(async (offset) => {
        const { line, column } = script.served.positionAt(offset);
        const place = await script.place(line, column, 'function');
        return { script, place, file: place?.path ?? place?.url.split('?')[0] };
      }),
    ),
  );
  const newest = new Map(found.map(({ file, script }) => [file, script]));
  return found.filter(({ file, script }) => newest.get(file) === script).map(({ place }) => place);
}
