import type { ArrayVersion } from './array-version.ts';
import { isBinary } from './binary.ts';
import { isEngine } from './services.ts';
import { ACCESSOR, type Describer, HOLE, readShape } from './shape.ts';
import { isSnapshot, itemsOf, type Snapshot, type Value } from './snapshot.ts';
import { hasSameOutline, isLabelOnly, isTextOf, keepsItsLength } from './still-holds.ts';
import { isObject } from './is-object.ts';

const MAX_CHECK_DEPTH = 64;

/**
 * A round number that is never reached. It is V8's largest small integer: `Infinity` would make V8 store every
 * `checkedIn` as a heap number.
 */
const ALWAYS = 2 ** 30 - 1;

interface Known {
  snapshot: Snapshot;
  checkedIn: number;
  /** For a long array that was captured as a patch on another. */
  version: ArrayVersion | undefined;
}

/**
 * The snapshot of each object that has been captured. Apps do mutate in place, so they are compared again, up to a
 * budget. Past it their identity is trusted, until `forgetOutdated` has compared them all.
 */
export class KnownObjects {
  /** How often an object was found to have been changed in place. */
  changesInPlace = 0;
  hasMetEngine = false;
  /** How many more items may be compared in this round. */
  budget = 0;
  /** The items of each long array, for a patch to compare with. Only the array's newest snapshot has an entry. */
  readonly newest = new WeakMap<Snapshot, ArrayVersion>();

  readonly #describers: readonly Describer[];
  readonly #known = new WeakMap<object, Known>(
    [HOLE, ACCESSOR].map((s) => [s, { snapshot: s, checkedIn: ALWAYS, version: undefined }]),
  );
  readonly #outdated = new WeakSet<Snapshot>();
  readonly #checked: object[] = [];
  #metCycle = false;
  #round = 0;

  constructor(describers: readonly Describer[]) {
    this.#describers = describers;
  }

  get(raw: object): Known | undefined {
    return this.#known.get(raw);
  }

  add(raw: object, snapshot: Snapshot, version: ArrayVersion | undefined): void {
    this.#known.set(raw, { snapshot, checkedIn: this.#round, version });
  }

  /** The app may have run since the last capture: compare up to `budget` items again. */
  recheck(budget: number): void {
    this.#round++;
    this.budget = budget;
  }

  /**
   * Compares one level of an object with its snapshot, and gives the objects in it that a capture would open. Undefined
   * for one that is recorded only by name, is an engine, or had more than `maxSize` items.
   */
  compare(raw: object, maxSize: number): { holds: boolean; size: number; inner: object[] } | undefined {
    const snapshot = this.#known.get(raw)?.snapshot;
    if (snapshot && (snapshot === raw || snapshot.size > maxSize)) return undefined;
    if (isEngine(snapshot)) return void (this.hasMetEngine = true);
    const shape = readShape(raw, this.#describers);
    if (!snapshot && isLabelOnly(shape)) return undefined;
    const { children = [] } = shape;
    const items = snapshot && !isBinary(snapshot) ? itemsOf(snapshot) : [];
    const inner: object[] = [];
    let holds = snapshot !== undefined && hasSameOutline(shape, snapshot, items);
    for (let i = 0; i < children.length; i++) {
      const [child, item] = [children[i], items[i]];
      if (!isObject(child)) holds &&= this.#checkItem(child, item, 0);
      else if (!isSnapshot(item) || item.type !== 'cut') {
        const known = this.#known.get(child);
        holds &&= known ? known.snapshot === item : this.#checkItem(child, item, 0);
        inner.push(child);
      }
    }
    return { holds, size: shape.size ?? children.length, inner };
  }

  /** The object, or something in it, was changed in place: its next capture reads it afresh. */
  forget(raw: object): void {
    const snapshot = this.#known.get(raw)?.snapshot;
    if (!snapshot) return;
    this.#known.delete(raw);
    // A patch would keep the snapshot of each item that is still the same object.
    this.newest.delete(snapshot);
    this.#outdated.add(snapshot);
    this.changesInPlace++;
  }

  /** Whether the object behind the snapshot has been found changed since. */
  isOutdated(snapshot: Snapshot): boolean {
    return this.#outdated.has(snapshot);
  }

  stillHolds(raw: object, known: Known): boolean {
    if (known.checkedIn >= this.#round || this.budget <= 0) return true;
    const holds = this.#check(raw, known, 0);
    // In a cycle, objects that point back to the changed one pass, because it is still being checked. Their snapshots
    // hold its old state, so all that were checked are forgotten.
    if (!holds && this.#metCycle) for (const object of this.#checked) this.#known.delete(object);
    this.#checked.length = 0;
    this.#metCycle = false;
    return holds;
  }

  #check(raw: object, known: Known, depth: number): boolean {
    if (known.checkedIn >= this.#round) {
      this.#metCycle ||= known.checkedIn === this.#round && this.#checked.includes(raw);
      return true;
    }
    if (this.budget <= 0 || depth > MAX_CHECK_DEPTH) return true;
    const { snapshot } = known;
    known.checkedIn = this.#round;
    this.#checked.push(raw);
    const holds = snapshot.size > this.budget ? keepsItsLength(raw, snapshot) : this.#checkItems(raw, snapshot, depth);
    if (!holds) this.forget(raw);
    return holds;
  }

  #checkItems(raw: object, snapshot: Snapshot, depth: number): boolean {
    this.budget -= snapshot.size + 1;
    const shape = readShape(raw, this.#describers);
    const { children = [] } = shape;
    const items = isBinary(snapshot) ? [] : itemsOf(snapshot);
    if (!hasSameOutline(shape, snapshot, items)) return false;
    // No early exit: each changed child must be forgotten now, while there is budget to notice it.
    let holds = true;
    for (let i = 0; i < children.length; i++) holds = this.#checkItem(children[i], items[i], depth) && holds;
    return holds;
  }

  #checkItem(child: unknown, item: Value, depth: number): boolean {
    if (!isSnapshot(item)) return Object.is(child, item);
    if (typeof child === 'string') return isTextOf(item, child);
    if (typeof child !== 'object' || child === null) return item.type === typeof child;
    const known = this.#known.get(child);
    if (known) return known.snapshot === item && this.#check(child, known, depth + 1);
    return item.type === 'cut' || (isLabelOnly(item) && readShape(child, this.#describers).label === item.label);
  }
}
