import { lastAtOrBefore } from '../value/sorted.ts';
import {
  type BundledModule,
  bundledModules,
  diskPath,
  evaluatedPath,
  pathInPackage,
  pathOf,
  projectPath,
} from './bundled-modules.ts';
import type { Construct } from './constructs.ts';
import { locateInLines } from './line-only.ts';
import { type Owner, ownerOf } from './ownership.ts';
import type { SourceReader } from './script-reader.ts';
import { SourceFile } from './source-file.ts';
import { type Mapped, SourceMap } from './source-map.ts';
import { TextIndex } from './text-index.ts';
import { PRESET_LINE, type SourceOfScript, WrittenFile } from './written-file.ts';

/** A position in the code as it was written, or as it was served where there is no map. */
export interface Place {
  readonly url: string;
  readonly path?: string | undefined;
  /** Both count from 1. The line is 0 if only the line in compiled code is known. */
  readonly line: number;
  readonly column: number;
  readonly owner: Owner;
  /** The file's text could be read. */
  readonly isRead?: boolean;
  readonly isMinified?: boolean;
  /** The call or function that stands there, else the function around it. */
  readonly construct?: Construct | undefined;
}

/** What stands at a position: a stack's frame is at a call, and a function's text starts at a function. */
export type Sought = 'call' | 'function';

/** `module`: it was handed to `eval`. `holder`: it hands modules to `eval`. */
type Role = 'file' | 'module' | 'holder';

const DECLARATION = /\b(?:const|let|var) \[?(?!_)(\w{3,})[\w, \]]* =\s*(?:\/\*.*\*\/ )?(?:\(0, ?[\w.]+\)|[\w.]*)$/;
/** Signs of compiled code. Some source maps give the loaders' output as the source, whose lines are not the file's. */
const COMPILED = /\$RefreshSig\$\(\)|\$RefreshReg\$\(_c|\/\*#__PURE__\*\/ ?_jsx/;
const WRITTEN_CALL = /\b(use[A-Z]\w*|createContext)\)?\(/;
const PLAIN_SCRIPT = /^https?:[^?]*\.m?js(\?|$)/;
const WEBPACK_RUNTIME = '/******/';
const MINIFIED_COLUMN = 500;
const NOWHERE = { line: 0, column: 1, owner: 'framework' } as const;

/** One script that the page has run, with its source map. */
export class Script {
  readonly served: SourceFile;
  readonly #reader: SourceReader;
  readonly #role: Role;
  readonly #index: TextIndex;
  #map: Promise<SourceMap | undefined> | undefined;
  #modules: BundledModule[] | undefined;

  constructor(served: SourceFile, reader: SourceReader, role: Role) {
    this.served = served;
    this.#reader = reader;
    this.#role = role;
    this.#index = new TextIndex(served.text);
  }

  /** Undefined for code that a bundler added, which nobody wrote. */
  async place(line: number, column: number, sought: Sought): Promise<Place | undefined> {
    const { served } = this;
    const start = served.offsetAt(line, 1);
    if (this.#isHeld(start) || served.text.startsWith(WEBPACK_RUNTIME, start)) return { ...NOWHERE, url: served.url };
    const module = this.#moduleAt(start + column - 1);

    const map = await this.loadMap();
    const found = map?.find(line, column);
    if (found === 'generated') return this.#unmapped(line, column, module);
    if (map && typeof found === 'object') return this.#written(map, found, { line, column, module, sought });

    // Names survive a development build, so the served text still has them.
    const isFilesLine = !found && this.#role !== 'module' && served.text !== '';
    const owner = this.#ownerOf(module ?? served.url);
    return {
      url: served.url,
      path: isFilesLine ? undefined : module,
      line: isFilesLine ? line : 0,
      column,
      owner,
      isRead: served.text !== '',
      isMinified: column > MINIFIED_COLUMN || served.url.includes('.min.js'),
      construct: owner === 'framework' ? undefined : await served.constructAt(line, column),
    };
  }

  /** Where a text stands in this script's own code, leaving out the modules that it holds as strings. */
  offsetsOf(code: string, limit: number): number[] {
    const offsets: number[] = [];
    for (const at of this.#index.offsetsOf(code)) if (!this.#isHeld(at) && offsets.push(at) === limit) break;
    return offsets;
  }

  /** The variable that the served text declares just before a call, found with no parser: a bundle can be huge. */
  declaredAt(line: number, column: number): string | undefined {
    const offset = this.served.offsetAt(line, column);
    return DECLARATION.exec(this.served.text.slice(Math.max(0, offset - 200), offset))?.[1];
  }

  /** The text of one of the files that this script was made from. */
  async sourceText(url: string): Promise<string | undefined> {
    return (await this.loadMap())?.source(url)?.text;
  }

  /** The files that it was made from, less a framework's and those that it holds as strings. */
  async sources(): Promise<SourceOfScript[]> {
    const { served } = this;
    const map = await this.loadMap();
    const about = (
      url: string,
      module: string | undefined,
      file?: WrittenFile,
      isIgnored = false,
    ): SourceOfScript[] => {
      const owner = this.#ownerOf(url);
      const longPath = pathOf(url);
      const path = projectPath(url, module) ?? diskPath(url) ?? longPath.replace(/^(\.{0,2}\/)+/, '');
      return owner === 'framework' ? [] : [{ path, longPath, isLibrary: isIgnored || owner === 'library', file }];
    };
    if (!map) {
      const modules =
        this.#role === 'module' ? [evaluatedPath(served.url)] : bundledModules(served.text).map((it) => it.path);
      if (modules.length > 0) return this.#role === 'holder' ? [] : modules.flatMap((it) => (it ? about(it, it) : []));
      return about(served.url, undefined, PLAIN_SCRIPT.test(served.url) ? WrittenFile.plain(served) : undefined);
    }
    return map.sources().flatMap(({ url, isIgnored, firstLine, mapping }) => {
      const source = map.source(url);
      const hasLines = source && (mapping.hasColumns || !COMPILED.test(source.text));
      const file = hasLines ? WrittenFile.mapped(source, served, mapping, this.#isPresetEntry(source)) : undefined;
      return about(url, this.#moduleAt(served.offsetAt(firstLine + 1, 0)), file, isIgnored);
    });
  }

  #isPresetEntry(file: SourceFile | undefined): boolean {
    return !!file && file.text.startsWith(PRESET_LINE) && this.served.url.startsWith(file.url);
  }

  /**
   * For a position that the map does not cover. That is usually generated code, but some packages ship maps with gaps,
   * so a library's call of a hook or `createContext` still gets a place.
   */
  #unmapped(line: number, column: number, module: string | undefined): Place | undefined {
    const { url, text } = this.served;
    const offset = this.served.offsetAt(line, column);
    const isWritten = WRITTEN_CALL.test(text.slice(Math.max(0, offset - 30), offset + 30));
    const owner = this.#ownerOf(module ?? url);
    return isWritten && owner === 'library' ? { url, path: module, line: 0, column, owner } : undefined;
  }

  async #written(
    map: SourceMap,
    found: Mapped,
    at: { line: number; column: number; module: string | undefined; sought: Sought },
  ): Promise<Place> {
    const { served } = this;
    const { url, column, ranges } = found;
    let owner = this.#ownerOf(url);
    if (owner === 'app' && found.isIgnored) owner = 'library';
    const file = map.source(url);
    const isPresetEntry = this.#isPresetEntry(file);
    const isCompiled = ranges && owner === 'app' && file && COMPILED.test(file.text);

    let { line } = found;
    let construct: Construct | undefined;
    if (file && owner !== 'framework' && ranges) {
      const offset = served.offsetAt(at.line, at.column);
      const before = served.text.slice(served.offsetAt(ranges.served[0], 1), offset);
      const after = served.text.slice(offset, served.offsetAt(ranges.served[1] + 1, 1));
      ({ line, construct } = await locateInLines(file, ranges.written, { before, after }, at.sought));
    } else if (ranges) {
      // With no text to look at, the position may be on any of the lines that were joined.
      if (ranges.written[1] > line) line = 0;
    } else if (owner !== 'framework') construct = await file?.constructAt(line, column);

    return {
      url,
      path:
        projectPath(url, at.module) ??
        (this.#role === 'module' ? pathInPackage(url, at.module) : undefined) ??
        diskPath(url),
      line: isCompiled || line === 0 ? 0 : line - (isPresetEntry ? 1 : 0),
      column,
      owner,
      isRead: file !== undefined,
      isMinified: column > MINIFIED_COLUMN || url.includes('.min.js'),
      construct,
    };
  }

  #isHeld(offset: number): boolean {
    const { served } = this;
    return (
      this.#role === 'holder' && served.text.startsWith('eval(', served.offsetAt(served.positionAt(offset).line, 1))
    );
  }

  /** Everything in a library's script is that library's, even a source whose path looks like the app's. */
  #ownerOf(part: string): Owner {
    const owner = ownerOf(part);
    return owner === 'app' ? ownerOf(this.served.url) : owner;
  }

  #moduleAt(offset: number): string | undefined {
    const { text, url } = this.served;
    if (this.#role === 'module') return evaluatedPath(url);
    this.#modules ??= bundledModules(text);
    return this.#modules[lastAtOrBefore(this.#modules, offset, (it) => it.offset)]?.path;
  }

  /** A failure, such as a lost connection, is forgotten so that the next call tries again. */
  loadMap(): Promise<SourceMap | undefined> {
    return (this.#map ??= SourceMap.of(this.served, this.#reader).catch((error: unknown) => {
      this.#map = undefined;
      throw error;
    }));
  }
}
