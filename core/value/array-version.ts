/**
 * One state of a long array that the app replaces a few items at a time. The history keeps this in place of the app's
 * array, so that a one-row change does not keep a whole list alive.
 */
export class ArrayVersion {
  /** The app's own array, while a cell has it or something else may. */
  #array: unknown[] | undefined;
  /** The newest version has a copy of all the items, and each older one only those that its successor replaced. */
  #items: unknown[] | undefined;
  #replaced: Map<number, unknown> | undefined;
  #successor: ArrayVersion | undefined;
  #isClaimed = false;
  #isShared: boolean;

  constructor(items: unknown[], isShared: boolean) {
    this.#items = items;
    this.#isShared = isShared;
  }

  /** Not `instanceof`, which would run a trap of the app's proxy. */
  static is(value: unknown): value is ArrayVersion {
    return typeof value === 'object' && value !== null && #items in value;
  }

  /** Undefined once it has a successor. */
  get items(): readonly unknown[] | undefined {
    return this.#items;
  }

  /** The app's array if that was kept, or else an equal one, which is the same each time. */
  get array(): unknown[] {
    if (this.#array) return this.#array;
    const line: ArrayVersion[] = [this];
    for (let next = this.#successor; next; next = next.#successor) line.push(next);
    const array = line.pop()!.#items!.slice();
    for (const version of line.reverse()) for (const [index, item] of version.#replaced!) array[index] = item;
    this.#isShared = true;
    return (this.#array = array);
  }

  /** Call it on the newest version only. */
  followWith(changes: readonly (readonly [index: number, item: unknown])[], isShared: boolean): ArrayVersion {
    const items = this.#items!;
    this.#replaced = new Map();
    for (const [index, item] of changes) {
      this.#replaced.set(index, items[index]);
      items[index] = item;
    }
    this.#items = undefined;
    return (this.#successor = new ArrayVersion(items, isShared));
  }

  /** A cell now holds the array. Gives what its record should keep. */
  claim(array: unknown[]): ArrayVersion | unknown[] {
    if (this.#isClaimed) this.share(array);
    if (this.#isShared) return array;
    this.#isClaimed = true;
    this.#array = array;
    return this;
  }

  /** The array has been seen in a second place, so the app may compare the two by identity. */
  share(array: unknown[]): void {
    this.#isShared = true;
    if (this.#isClaimed) this.#array = array;
  }

  /** The cell has moved on. Gives the length of the array, if that is no longer kept. */
  release(): number {
    if (this.#isShared || !this.#successor || !this.#array) return 0;
    const { length } = this.#array;
    this.#array = undefined;
    return length;
  }
}
