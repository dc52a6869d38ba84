// A bundle's map has hundreds of thousands of segments. Libraries decode each into an array of its own, which costs
// far more than the few lookups that follow, so here all go into one list of numbers.

/** Lines and columns count from 0. `source` is -1 for code that has none. */
export interface Segment {
  readonly servedColumn: number;
  readonly source: number;
  readonly line: number;
  readonly column: number;
}

/** The lines of the served script, from 1, that one source became. */
export interface Extent {
  readonly first: number;
  last: number;
  hasColumns: boolean;
  /** Without columns: the written lines, from 0, at which served lines start. */
  readonly starts: number[];
}

const NO_SOURCE = -1;
const FIELDS = 4;
const COMMA = 0x2c;
const SEMICOLON = 0x3b;
const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const DIGITS = Uint8Array.from({ length: 128 }, (_, code) => Math.max(0, BASE64.indexOf(String.fromCharCode(code))));

/** The `mappings` of a source map. */
export class Mappings {
  readonly #numbers: Int32Array;
  /** Where each served line starts in `#numbers`, and where the last one ends. */
  readonly #lineStarts = [0];
  readonly #lines = new Map<number, Segment[]>();
  #extents: Map<number, Extent> | undefined;

  constructor(encoded: string) {
    let numbers = new Int32Array(1024);
    let length = 0;
    // Each field is written as its difference from the segment before. The fifth, a name, is of no use here.
    const sums = new Int32Array(FIELDS);
    let field = 0;
    let bits = 0;
    let shift = 0;
    for (let at = 0; at <= encoded.length; at++) {
      const code = at < encoded.length ? encoded.charCodeAt(at) : SEMICOLON;
      if (code !== COMMA && code !== SEMICOLON) {
        const digit = DIGITS[code] ?? 0;
        bits |= (digit & 31) << shift;
        shift += 5;
        if (digit & 32) continue;
        if (field < FIELDS) sums[field]! += bits & 1 ? -(bits >>> 1) : bits >>> 1;
        field++;
      } else {
        if (length === numbers.length) numbers = doubled(numbers);
        if (field > 0) {
          numbers[length++] = sums[0]!;
          numbers[length++] = field < FIELDS ? NO_SOURCE : sums[1]!;
          numbers[length++] = sums[2]!;
          numbers[length++] = sums[3]!;
        }
        field = 0;
        if (code === SEMICOLON) {
          this.#lineStarts.push(length);
          sums[0] = 0;
        }
      }
      bits = shift = 0;
    }
    this.#numbers = numbers;
  }

  /** The segments of a served line, counted from 1, from left to right. */
  inLine(line: number): readonly Segment[] {
    let segments = this.#lines.get(line);
    if (segments) return segments;
    const numbers = this.#numbers;
    const end = this.#lineStarts[line] ?? 0;
    this.#lines.set(line, (segments = []));
    for (let at = this.#lineStarts[line - 1] ?? end; at < end; at += FIELDS) {
      const [servedColumn, source] = [numbers[at]!, numbers[at + 1]!];
      segments.push({ servedColumn, source, line: numbers[at + 2]!, column: numbers[at + 3]! });
    }
    return segments.sort((a, b) => a.servedColumn - b.servedColumn);
  }

  /** By the index of the source. */
  get extents(): ReadonlyMap<number, Extent> {
    if (this.#extents) return this.#extents;
    const extents = new Map<number, Extent>();
    const [numbers, lineStarts] = [this.#numbers, this.#lineStarts];
    for (let line = 1, at = 0; line < lineStarts.length; line++) {
      for (; at < lineStarts[line]!; at += FIELDS) {
        const source = numbers[at + 1]!;
        if (source < 0) continue;
        let extent = extents.get(source);
        if (!extent) extents.set(source, (extent = { first: line, last: 0, hasColumns: false, starts: [] }));
        extent.last = line;
        if (numbers[at + 3] !== 0) extent.hasColumns = true;
        if (!extent.hasColumns) extent.starts.push(numbers[at + 2]!);
      }
    }
    return (this.#extents = extents);
  }
}

function doubled(numbers: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(numbers.length * 2);
  larger.set(numbers);
  return larger;
}
