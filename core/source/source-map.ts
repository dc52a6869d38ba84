import { AnyMap, encodedMappings, isIgnored, type TraceMap } from '@jridgewell/trace-mapping';
import { mapAddress } from './map-address.ts';
import { Mappings } from './mappings.ts';
import { currentOf, type SourceReader } from './script-reader.ts';
import { SourceFile } from './source-file.ts';
import type { FileMapping } from './written-file.ts';

/** A position in one of a map's sources. Lines and columns count from 1. */
export interface Mapped {
  readonly url: string;
  readonly line: number;
  readonly column: number;
  readonly isIgnored: boolean;
  /** From a map of lines only: the first and last of these served lines were made from those written ones. */
  readonly ranges?: Record<'served' | 'written', readonly [first: number, last: number]> | undefined;
}

/** Servers put this before JSON so that it cannot be run as a script. */
const GUARD = /^\)\]\}'?[^\n{]*/;

/** A source map, read in the positions of the script that ran. */
export class SourceMap {
  readonly #map: TraceMap;
  readonly #mappings: Mappings;
  readonly #ran: SourceFile;
  /** The script that the map was made for. After an edit it differs from the one that ran. */
  readonly #described: SourceFile;
  readonly #sources = new Map<string, SourceFile | undefined>();
  readonly #shifts = new Map<number, number | undefined>();

  private constructor(map: TraceMap, ran: SourceFile, described: SourceFile) {
    this.#map = map;
    this.#mappings = new Mappings(encodedMappings(map));
    this.#ran = ran;
    this.#described = described;
  }

  /** Undefined if the script has no map, or a broken one. */
  static async of(script: SourceFile, reader: SourceReader): Promise<SourceMap | undefined> {
    const { text, url } = script;
    const address = mapAddress(text);
    if (!address) return undefined;
    const isInline = address.startsWith('data:');
    if (!isInline && !URL.canParse(address, url)) return undefined;
    const base = isInline ? url : new URL(address, url).href;
    const pair = isInline ? { json: undefined, text } : await readPair(script, base, reader);
    if (!pair) return undefined;
    try {
      const json = (pair.json ?? decodeDataUrl(address)).replace(GUARD, '');
      // The name of an evaluated module is no address that its sources could be relative to.
      const map = new AnyMap(json, /^(https?|file):/.test(base) ? base : undefined);
      const described = pair.text === text ? script : new SourceFile(url, pair.text);
      return map.sources.length > 0 ? new SourceMap(map, script, described) : undefined;
    } catch {
      return undefined;
    }
  }

  /** `generated`: a bundler added this code. `edited`: the map no longer describes it. */
  find(line: number, column: number): Mapped | 'generated' | 'edited' {
    const shift = this.#described === this.#ran ? 0 : this.#shiftAt(line);
    if (shift === undefined) return 'edited';
    const segments = this.#mappings.inLine(line + shift);
    const before = segments.findLast((it) => it.servedColumn < column);
    const segment = before && before.source >= 0 ? before : segments.find((it) => it.servedColumn >= column - 1);
    if (!segment || segment.source < 0) return 'generated';
    const { source, line: sourceLine, column: sourceColumn } = segment;
    const url = this.#map.resolvedSources[source]!;
    const found = { url, line: sourceLine + 1, column: sourceColumn + 1, isIgnored: isIgnored(this.#map, url) };
    const { hasColumns, starts } = this.#mappings.extents.get(source)!;
    if (hasColumns) return found;
    const isSame = (at: number): boolean => {
      const [other] = this.#mappings.inLine(at + shift);
      return other?.source === source && other.line === sourceLine;
    };
    let [first, last] = [line, line];
    while (isSame(first - 1)) first--;
    while (isSame(last + 1)) last++;
    const next = starts.reduce((least, it) => (it > sourceLine && it < least ? it : least), Infinity);
    return { ...found, ranges: { served: [first, last], written: [found.line, next] } };
  }

  source(url: string): SourceFile | undefined {
    if (!this.#sources.has(url)) {
      const text = this.#map.sourcesContent?.[this.#map.resolvedSources.indexOf(url)];
      this.#sources.set(url, typeof text === 'string' ? new SourceFile(url, text) : undefined);
    }
    return this.#sources.get(url);
  }

  /** The sources that some of the script was made from. */
  sources(): { url: string; isIgnored: boolean; firstLine: number; mapping: FileMapping }[] {
    const mappings = this.#mappings;
    return Array.from(mappings.extents, ([source, { first, last, hasColumns }]) => {
      const url = this.#map.resolvedSources[source] ?? '';
      function* lines(): ReturnType<FileMapping['lines']> {
        for (let line = first; line <= last; line++) yield [line, mappings.inLine(line)];
      }
      return { url, isIgnored: isIgnored(this.#map, url), firstLine: first, mapping: { source, hasColumns, lines } };
    });
  }

  /** How many lines an edit has moved this line of the bundle. Undefined unless its own module's code is unchanged. */
  #shiftAt(line: number): number | undefined {
    if (!this.#shifts.has(line)) {
      const text = this.#ran.lines(line, line);
      const shifts: number[] = [];
      for (const { first, last } of this.#mappings.extents.values()) {
        for (let at = first; at <= last; at++) {
          if (this.#described.lines(at, at) !== text) continue;
          const shift = at - line;
          if (this.#described.lines(first, last) === this.#ran.lines(first - shift, last - shift)) shifts.push(shift);
        }
      }
      this.#shifts.set(line, new Set(shifts).size === 1 ? shifts[0] : undefined);
    }
    return this.#shifts.get(line);
  }
}

/**
 * A dev server replaces a map when a file is saved, and nothing in a map says which script it is for. A map belongs to
 * the script that the server had both before and after it was read.
 */
async function readPair(
  script: SourceFile,
  address: string,
  reader: SourceReader,
): Promise<{ json: string; text: string } | undefined> {
  let before = script.text;
  for (let tries = 0; ; tries++) {
    const json = await reader.read(address);
    if (!json) return undefined;
    const text = (await reader.read(currentOf(script.url))) ?? before;
    if (text === before) return { json, text };
    // The script changes with every request, so no line of the map can be trusted.
    if (tries === 2) return { json, text: '' };
    before = text;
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
