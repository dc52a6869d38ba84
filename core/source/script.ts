import { AnyMap, isIgnored, LEAST_UPPER_BOUND, originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import { mapAddress } from './map-address.ts';
import { type Owner, ownerOf } from './ownership.ts';
import { SourceFile } from './source-file.ts';

export type ReadSource = (url: string) => Promise<string | null>;

/** A position in the code as it was written, or as it was served where there is no map. */
export interface Place {
  readonly url: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  readonly owner: Owner;
  /** Absent if the text cannot be had. */
  readonly file?: SourceFile | undefined;
  /** Lines at the top of `file` that are not in the file on disk. */
  readonly addedLines?: number;
}

/** The comment with which esbuild, Rolldown and webpack start each module of a bundle. */
const MODULE_COMMENT = /^[ \t]{0,8}(?:\/\/ |\/\/#region |\/\*\*\*\/ ")([\w@./+-]{1,400}\.[cm]?[jt]sx?)(?:":?)?$/gm;

const DECLARATION = /\b(?:const|let|var) \[?(\w{3,})[\w, \]]* =\s*(?:\/\*.*\*\/ )?(?:\(0, [\w.]+\)|[\w.]*)$/;

/** One script that the page has loaded, with its source map. */
export class Script {
  readonly served: SourceFile;
  readonly #read: ReadSource;
  readonly #sources = new Map<string, SourceFile | undefined>();
  #map: Promise<TraceMap | undefined> | undefined;
  #modules: { offset: number; path: string }[] | undefined;

  constructor(url: string, text: string, read: ReadSource) {
    this.served = new SourceFile(url, text);
    this.#read = read;
  }

  /** Undefined for code that a bundler added, which nobody wrote. */
  async place(line: number, column: number): Promise<Place | undefined> {
    const { url } = this.served;
    const map = await (this.#map ??= this.#loadMap());
    if (!map) return { url, line, column, owner: this.#ownerAt(line, column), file: this.served };
    const needle = { line, column: column - 1 };
    let found = originalPositionFor(map, needle);
    if (found.source === null) found = originalPositionFor(map, { ...needle, bias: LEAST_UPPER_BOUND });
    if (found.source === null) return undefined;
    let owner = ownerOf(found.source);
    if (owner === 'app') owner = isIgnored(map, found.source) ? 'library' : ownerOf(url);
    const file = this.#source(map, found.source);
    // Preact's Vite preset puts this line before an app's entry, and maps the result as if it were the source.
    const isPresetEntry = file?.text.startsWith('import "preact/debug";\n') && url.startsWith(found.source);
    return {
      url: found.source,
      line: found.line,
      column: found.column + 1,
      owner,
      file,
      addedLines: isPresetEntry ? 1 : 0,
    };
  }

  /** The variable that the served text declares just before a call, found with no parser: a bundle can be huge. */
  declaredAt(line: number, column: number): string | undefined {
    const offset = this.served.offsetAt(line, column);
    return DECLARATION.exec(this.served.text.slice(Math.max(0, offset - 200), offset))?.[1];
  }

  /** The text of one of the files that this script was made from. */
  async sourceText(url: string): Promise<string | undefined> {
    const map = await this.#map;
    return map && this.#source(map, url)?.text;
  }

  #source(map: TraceMap, url: string): SourceFile | undefined {
    if (!this.#sources.has(url)) {
      const text = map.sourcesContent?.[map.resolvedSources.indexOf(url)];
      this.#sources.set(url, typeof text === 'string' ? new SourceFile(url, text) : undefined);
    }
    return this.#sources.get(url);
  }

  #ownerAt(line: number, column: number): Owner {
    const { text, url } = this.served;
    this.#modules ??= Array.from(text.matchAll(MODULE_COMMENT), (it) => ({ offset: it.index, path: it[1]! }));
    const offset = this.served.offsetAt(line, column);
    const owner = ownerOf(this.#modules.findLast((it) => it.offset <= offset)?.path ?? url);
    return owner === 'app' ? ownerOf(url) : owner;
  }

  async #loadMap(): Promise<TraceMap | undefined> {
    const { text, url } = this.served;
    const address = mapAddress(text);
    if (!address) return undefined;
    try {
      const isInline = address.startsWith('data:');
      const base = isInline ? url : new URL(address, url).href;
      const json = isInline ? decodeDataUrl(address) : await this.#read(base);
      const map = json ? new AnyMap(json, base) : undefined;
      // Decodes the mappings now, so that a broken map counts as no map.
      if (map) originalPositionFor(map, { line: 1, column: 0 });
      return map?.sources.length ? map : undefined;
    } catch {
      return undefined;
    }
  }
}

function decodeDataUrl(url: string): string {
  const comma = url.indexOf(',');
  const data = url.slice(comma + 1);
  if (!url.slice(0, comma).endsWith(';base64')) return decodeURIComponent(data);
  const binary = atob(data);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return new TextDecoder().decode(bytes);
}
