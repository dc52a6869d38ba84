/** For estimating memory: the size of an array slot, and of the heap object in which V8 stores a non-integer number. */
const REFERENCE_BYTES = 4;
const NUMBER_BYTES = 12;

let scratch = new Uint8Array(0);

/**
 * Writes whole numbers as varints, and any other value as an index into a list of references. All writers share one
 * buffer, so only one may be in use at a time.
 */
export class ByteWriter {
  length = 0;
  /** Index 0 stands for undefined. */
  readonly #references: unknown[] = [undefined];
  readonly #indexes = new Map<unknown, number>();

  /** Writes a varint, seven bits to a byte. It divides, because JavaScript's shifts cut numbers to 32 bits. */
  count(count: number): void {
    if (this.length + 8 > scratch.length) {
      const full = scratch;
      (scratch = new Uint8Array(2 * this.length + 1024)).set(full);
    }
    for (; count >= 128; count = Math.floor(count / 128)) scratch[this.length++] = (count % 128) + 128;
    scratch[this.length++] = count;
  }

  /** Writes `id` as its distance from `base`, which takes few bytes if they are close. */
  near(base: number, id: number | undefined): void {
    this.count(id === undefined ? 0 : id < base ? 2 * (base - id) : 2 * (id - base) + 1);
  }

  reference(value: unknown): void {
    // A `Map` treats -0 as 0, so -0 is never looked up in one.
    const isUnique = Object.is(value, -0);
    let index = value === undefined ? 0 : isUnique ? undefined : this.#indexes.get(value);
    if (index === undefined) {
      index = this.#references.push(value) - 1;
      if (!isUnique) this.#indexes.set(value, index);
    }
    this.count(index);
  }

  finish(): Packed {
    const references = this.#references.slice();
    const fractions = references.filter((it) => typeof it === 'number' && !Number.isInteger(it)).length;
    const size = this.length + references.length * REFERENCE_BYTES + fractions * NUMBER_BYTES;
    return { bytes: scratch.slice(0, this.length), references, size };
  }
}

export interface Packed {
  readonly bytes: Uint8Array;
  readonly references: unknown[];
  /** Estimated bytes, without the objects that `references` points to. */
  readonly size: number;
}

/** Reads what a `ByteWriter` wrote, in the same order. */
export class ByteReader {
  readonly #packed: Packed;
  #at: number;

  constructor(packed: Packed, at: number) {
    this.#packed = packed;
    this.#at = at;
  }

  count(): number {
    const { bytes } = this.#packed;
    for (let count = 0, weight = 1; ; weight *= 128) {
      const byte = bytes[this.#at++]!;
      if (byte < 128) return count + byte * weight;
      count += (byte - 128) * weight;
    }
  }

  near(base: number): number | undefined {
    const code = this.count();
    return code === 0 ? undefined : code % 2 === 0 ? base - code / 2 : base + (code - 1) / 2;
  }

  // oxlint-disable-next-line typescript/no-unnecessary-type-parameters -- The caller knows what was written.
  reference<T>(): T {
    return this.#packed.references[this.count()] as T;
  }

  list<T>(readItem: () => T): T[] {
    const items: T[] = [];
    for (let left = this.count(); left > 0; left--) items.push(readItem());
    return items;
  }
}
