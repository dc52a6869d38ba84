const BLOCK = 16;
/** Building the index costs about as much as so many scans. */
const SCANS_BEFORE_INDEX = 8;

interface Blocks {
  /** By hash: how many blocks have it, and the first of them. Blocks count from 1. */
  readonly counts: Int32Array;
  readonly firsts: Int32Array;
  /** By block: the next with the same hash. */
  readonly nexts: Int32Array;
}

function hashAt(text: string, start: number, { length }: Int32Array): number {
  let hash = 0;
  for (let at = start; at < start + BLOCK; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0) % length;
}

function blocksOf(text: string): Blocks {
  const size = Math.floor(text.length / BLOCK) + 1;
  const [counts, firsts, nexts] = [new Int32Array(size), new Int32Array(size), new Int32Array(size)];
  for (let block = size - 1; block > 0; block--) {
    const hash = hashAt(text, (block - 1) * BLOCK, counts);
    counts[hash]!++;
    nexts[block] = firsts[hash]!;
    firsts[hash] = block;
  }
  return { counts, firsts, nexts };
}

/** Finds pieces of code in a script. Hundreds of functions are looked for, in libraries of tens of megabytes. */
export class TextIndex {
  readonly #text: string;
  #scans = 0;
  #blocks: Blocks | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  /** In ascending order. */
  *offsetsOf(part: string): Iterable<number> {
    const text = this.#text;
    if (part.length < 2 * BLOCK || this.#scans++ < SCANS_BEFORE_INDEX) {
      for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) yield at;
      return;
    }
    const { counts, firsts, nexts } = (this.#blocks ??= blocksOf(text));
    const found: number[] = [];
    // Wherever the part stands, one of these shifts lines it up with the blocks. Its rarest block is then followed.
    for (let shift = 0; shift < BLOCK; shift++) {
      let [from, rarest] = [shift, hashAt(part, shift, counts)];
      for (let at = shift + BLOCK; at + BLOCK <= part.length && counts[rarest]! > 0; at += BLOCK) {
        const hash = hashAt(part, at, counts);
        if (counts[hash]! < counts[rarest]!) [from, rarest] = [at, hash];
      }
      for (let block = firsts[rarest]!; block > 0; block = nexts[block]!) {
        const start = (block - 1) * BLOCK - from;
        if (start >= 0 && text.startsWith(part, start)) found.push(start);
      }
    }
    yield* found.sort((a, b) => a - b);
  }
}
