import { lastAtOrBefore } from '../value/sorted.ts';
import type { Segment } from './mappings.ts';
import { SourceFile } from './source-file.ts';

/** Two offsets that a source map joins. `written` is -1 where the served code stops being this file's. */
export interface Link {
  readonly served: number;
  readonly written: number;
}

/** A file that a script was made from. */
export interface SourceOfScript {
  /** From the project's folder, as far as the script tells where that is. */
  readonly path: string;
  /** All that is known of its place. It ends as `path` does. */
  readonly longPath: string;
  readonly isLibrary: boolean;
  /** Undefined if no source map leads to its lines. */
  readonly file: WrittenFile | undefined;
}

export interface FileMapping {
  /** Its index in the map. */
  readonly source: number;
  readonly hasColumns: boolean;
  /** The served lines that it became, from 1, each with the segments of all sources. */
  lines(): Iterable<[line: number, segments: readonly Segment[]]>;
}

/** Preact's Vite preset puts this line before an app's entry, and maps the result as if it were the source. */
export const PRESET_LINE = 'import "preact/debug";\n';

/** A file as the user wrote it, with the ways between it and the script that ran. */
export class WrittenFile {
  readonly written: SourceFile;
  readonly served: SourceFile;
  readonly hasColumns: boolean;
  readonly #findLinks: () => Iterable<Link>;
  #links: Link[] | undefined;

  private constructor(written: SourceFile, served: SourceFile, hasColumns: boolean, findLinks: () => Iterable<Link>) {
    this.written = written;
    this.served = served;
    this.hasColumns = hasColumns;
    this.#findLinks = findLinks;
  }

  /** For a script that is served as it was written. */
  static plain(served: SourceFile): WrittenFile {
    return new WrittenFile(served, served, true, () =>
      Array.from(served.text.matchAll(/[\w$]+|\S/g), ({ index }) => ({ served: index, written: index })),
    );
  }

  static mapped(source: SourceFile, served: SourceFile, mapping: FileMapping, hasPresetLine: boolean): WrittenFile {
    const written = hasPresetLine ? new SourceFile(source.url, source.text.slice(PRESET_LINE.length)) : source;
    const offsetOf = ({ source: index, line: fromZero, column }: Segment): number => {
      const line = fromZero + (hasPresetLine ? 0 : 1);
      if (index !== mapping.source || line < 1) return -1;
      return written.offsetAt(line, 1 + (mapping.hasColumns ? column : written.lines(line, line).search(/\S|$/)));
    };
    return new WrittenFile(written, served, mapping.hasColumns, function* () {
      for (const [line, segments] of mapping.lines()) {
        for (const it of segments) yield { served: served.offsetAt(line, it.servedColumn + 1), written: offsetOf(it) };
        yield { served: served.offsetAt(line + 1, 1), written: -1 };
      }
    });
  }

  /** In the served order. */
  get links(): readonly Link[] {
    return (this.#links ??= [...this.#findLinks()]);
  }

  /** -1 for code that is not this file's. */
  writtenAt(served: number): number {
    return this.links[lastAtOrBefore(this.links, served, (it) => it.served)]?.written ?? -1;
  }

  /** Where the code went that starts exactly there. */
  servedAt(written: number): number[] {
    return this.hasColumns ? this.links.filter((it) => it.written === written).map(({ served }) => served) : [];
  }
}

function partsOf(path: string): string[] {
  return path.split(/[\\/]/).filter((it) => it !== '' && it !== '.' && it !== '..');
}

/** Whether one path is the end of the other. Either may be the longer: a script need not tell where the project is. */
export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [partsOf(a).reverse(), partsOf(b).reverse()];
  return first.length > 0 && second.length > 0 && first.every((part, i) => i >= second.length || part === second[i]);
}
