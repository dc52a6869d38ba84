import { LIMITS } from '../limits.ts';
import { chunked, withItem } from './chunks.ts';
import {
  ACCESSOR,
  type Describer,
  functionName,
  HOLE,
  ownValue,
  readProperty,
  readShape,
  type Shape,
} from './shape.ts';
import {
  createSnapshot,
  isSnapshot,
  itemsOf,
  sameList,
  type Snapshot,
  type SnapshotType,
  type Value,
} from './snapshot.ts';

/** Longer strings become `text` snapshots, which can stay in the page until someone looks. */
const INLINE_TEXT = 2_000;
const MAX_CHECK_DEPTH = 64;
const LONG_ARRAY = 500;
const MAX_PATCHES = 32;
const MAX_LABELS = 20_000;
const SNAPSHOT_BYTES = 96;
/** Our reference to an item, and the app's, which history keeps alive with the original. */
const ITEM_BYTES = 8;

interface Known {
  snapshot: Snapshot;
  checkedIn: number;
}

interface Unfilled {
  snapshot: Snapshot;
  children: unknown[];
  previous: Value;
  depth: number;
  insideInstance: boolean;
}

/**
 * Turns an app's values into snapshots. An object met before keeps its snapshot, so cost follows the change. Apps do
 * mutate in place, so known objects are compared again, up to a budget; past it their identity is trusted.
 */
export class Capturer {
  /** Estimated bytes of all snapshots made so far. */
  bytes = 0;
  /** How often a limit cut a value. */
  cuts = 0;
  readonly describers: Describer[] = [];

  readonly #known = new WeakMap<object, Known>([HOLE, ACCESSOR].map((s) => [s, { snapshot: s, checkedIn: Infinity }]));
  readonly #labelled = new Map<SnapshotType, Map<string, Snapshot>>();
  /** What a long array held, kept for its newest snapshot only. */
  readonly #mirrors = new WeakMap<Snapshot, unknown[]>();
  #unfilled: Unfilled[] = [];
  #lastKeys: readonly string[] = [];
  #metCycle = false;
  #round = 0;
  #checkBudget = 0;
  #objectsLeft = 0;
  #instancesLeft = 0;
  #checked: object[] = [];

  /** The app may have run since the last capture: compare up to `budget` items of known objects again. */
  recheck(budget: number): void {
    this.#round++;
    this.#checkBudget = budget;
  }

  /** `previous` is what stood in the same place before; the result shares its unchanged parts. */
  capture(raw: unknown, previous?: Value): Value {
    if (typeof raw !== 'object' || raw === null) return this.#primitive(raw, previous);
    this.#objectsLeft = LIMITS.valueObjects;
    this.#instancesLeft = LIMITS.nestedInstances;
    const value = this.#open(raw, previous, 0, false);
    // A queue rather than recursion: values can be nested deeper than the stack allows.
    if (this.#unfilled.length > 0) {
      for (const next of this.#unfilled) this.#fill(next);
      this.#unfilled = [];
    }
    return value;
  }

  /** For the short-lived plain objects that frameworks make for props. Returns `previous` if nothing differs. */
  captureRecord(record: object, previous: Value): Value {
    const before = isSnapshot(previous) ? previous : undefined;
    const keys = Object.keys(record);
    const aligned = before && sameList(keys, before.keys) ? before.items : undefined;
    const items: Value[] = keys.slice();
    for (let i = 0; i < keys.length; i++) items[i] = this.capture(Reflect.get(record, keys[i]!), aligned?.[i]);
    if (aligned && sameList(items, aligned)) return before;
    const snapshot = createSnapshot('object', '', keys.length);
    snapshot.keys = aligned ? before?.keys : this.#share(keys);
    snapshot.items = items;
    this.bytes += SNAPSHOT_BYTES + items.length * ITEM_BYTES;
    return snapshot;
  }

  /** Rows of a list, and the props of siblings, come one after another with the same names. */
  #share(keys: readonly string[]): readonly string[] {
    return sameList(keys, this.#lastKeys) ? this.#lastKeys : (this.#lastKeys = keys);
  }

  #primitive(raw: unknown, previous: Value): Value {
    switch (typeof raw) {
      case 'function':
        return this.#label('function', functionName(raw));
      case 'symbol':
        return this.#label('symbol', raw.description ?? '');
      case 'string':
        if (raw.length > INLINE_TEXT) return this.#text(raw, previous);
        if (raw !== previous) this.bytes += raw.length;
        return raw;
      default:
        return raw as Value;
    }
  }

  #text(raw: string, previous: Value): Snapshot {
    if (isSnapshot(previous) && isTextOf(previous, raw)) return previous;
    if (raw.length > LIMITS.textLength) this.cuts++;
    this.bytes += SNAPSHOT_BYTES + raw.length;
    return createSnapshot('text', '', raw.length, raw.slice(0, LIMITS.textLength));
  }

  #label(type: SnapshotType, label: string): Snapshot {
    let byLabel = this.#labelled.get(type);
    if (!byLabel || byLabel.size > MAX_LABELS) this.#labelled.set(type, (byLabel = new Map()));
    let snapshot = byLabel.get(label);
    if (!snapshot) byLabel.set(label, (snapshot = createSnapshot(type, label)));
    return snapshot;
  }

  #cut(reason: string): Snapshot {
    this.cuts++;
    return this.#label('cut', reason);
  }

  #open(raw: unknown, previous: Value, depth: number, insideInstance: boolean): Value {
    if (typeof raw !== 'object' || raw === null) return this.#primitive(raw, previous);
    const known = this.#known.get(raw);
    if (known && this.#stillHolds(raw, known)) return known.snapshot;
    if (depth > LIMITS.valueDepth) return this.#cut('nested too deep');
    if (this.#objectsLeft-- <= 0) return this.#cut('too many objects');

    const patched = !known && isSnapshot(previous) && previous.size > LONG_ARRAY && this.#patch(raw, previous, depth);
    if (patched) return patched;
    const shape = readShape(raw, this.describers);
    if (isLabelOnly(shape)) return this.#label(shape.type, shape.label);
    const isInstance = shape.type === 'object' && shape.label !== '';
    if (isInstance && insideInstance && this.#instancesLeft-- <= 0) return this.#cut('too many nested instances');

    const { children, keys } = shape;
    const earlier = known?.snapshot ?? previous;
    const snapshot = createSnapshot(shape.type, shape.label, shape.size ?? children?.length, shape.data);
    if (keys) snapshot.keys = isSnapshot(earlier) && sameList(keys, earlier.keys) ? earlier.keys : this.#share(keys);
    this.#known.set(raw, { snapshot, checkedIn: this.#round });
    this.bytes += SNAPSHOT_BYTES + (children?.length ?? 0) * ITEM_BYTES;
    if (!children) return snapshot;
    if (children.length < snapshot.size) this.cuts++;
    const unfilled = { snapshot, children, previous: earlier, depth, insideInstance: insideInstance || isInstance };
    // Most objects are leaves, and a queue of thousands would outlive a garbage collection.
    if (children.some(isObject)) this.#unfilled.push(unfilled);
    else this.#fill(unfilled);
    return snapshot;
  }

  #fill({ snapshot, children, previous, depth, insideInstance }: Unfilled): void {
    const before = isSnapshot(previous) && previous.type === snapshot.type ? previous : undefined;
    const hints = before && itemsOf(before);
    const items = children.map((child, i) => this.#open(child, hints?.[i], depth + 1, insideInstance));
    snapshot.items = chunked(items, before?.items);
    const isLong = snapshot.type === 'array' && children.length > LONG_ARRAY;
    if (isLong && !children.includes(ACCESSOR)) this.#mirrors.set(snapshot, children);
  }

  /** For a long array that is `previous` with a few items replaced: one pass of comparisons, and little else. */
  #patch(raw: object, previous: Snapshot, depth: number): Snapshot | undefined {
    const mirror = this.#mirrors.get(previous);
    const changed = mirror && this.#checkBudget < mirror.length ? differingIndexes(raw, mirror) : undefined;
    if (!mirror || !changed) return undefined;
    const snapshot = { ...previous };
    this.#known.set(raw, { snapshot, checkedIn: this.#round });
    this.#mirrors.delete(previous);
    this.#mirrors.set(snapshot, mirror);
    for (const index of changed) {
      const child = (mirror[index] = readProperty(raw, index));
      snapshot.items = withItem(snapshot.items!, index, (item) => this.#open(child, item, depth + 1, false));
    }
    this.bytes += SNAPSHOT_BYTES + mirror.length * ITEM_BYTES;
    return snapshot;
  }

  #stillHolds(raw: object, known: Known): boolean {
    if (known.checkedIn >= this.#round || this.#checkBudget <= 0) return true;
    const holds = this.#check(raw, known, 0);
    // In a cycle, members pass while the changed object is still being checked. Keeping them would keep its old state.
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
    if (this.#checkBudget <= 0 || depth > MAX_CHECK_DEPTH) return true;
    const { snapshot } = known;
    known.checkedIn = this.#round;
    this.#checked.push(raw);
    const holds =
      snapshot.size > this.#checkBudget ? keepsItsLength(raw, snapshot) : this.#checkItems(raw, snapshot, depth);
    if (!holds) this.#known.delete(raw);
    return holds;
  }

  #checkItems(raw: object, snapshot: Snapshot, depth: number): boolean {
    this.#checkBudget -= snapshot.size + 1;
    const { type, data, keys, children = [] } = readShape(raw, this.describers);
    const items = itemsOf(snapshot);
    if (type !== snapshot.type || data !== snapshot.data) return false;
    if (children.length !== items.length || !sameList(keys, snapshot.keys)) return false;
    // No early exit: each changed child must be forgotten now, while there is budget to notice it.
    return children.filter((child, i) => !this.#checkItem(child, items[i], depth)).length === 0;
  }

  #checkItem(child: unknown, item: Value, depth: number): boolean {
    if (!isSnapshot(item)) return Object.is(child, item);
    if (typeof child === 'string') return isTextOf(item, child);
    if (typeof child !== 'object' || child === null) return item.type === typeof child;
    const known = this.#known.get(child);
    if (known) return known.snapshot === item && this.#check(child, known, depth + 1);
    return item.type === 'cut' || (isLabelOnly(item) && readShape(child, this.describers).label === item.label);
  }
}

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;

function isLabelOnly(value: Shape | Snapshot): boolean {
  return value.type === 'node' || value.type === 'element' || value.type === 'opaque';
}

function isTextOf(snapshot: Snapshot, text: string): boolean {
  return (
    snapshot.type === 'text' && snapshot.size === text.length && snapshot.data === text.slice(0, LIMITS.textLength)
  );
}

function keepsItsLength(raw: object, snapshot: Snapshot): boolean {
  try {
    return snapshot.type !== 'array' || ownValue(raw, 'length') === snapshot.size;
  } catch {
    return false;
  }
}

/** The one place that reads items directly: through descriptors, this would cost more than the app's own update. */
function differingIndexes(raw: object, mirror: readonly unknown[]): number[] | undefined {
  try {
    if (!Array.isArray(raw) || ownValue(raw, 'length') !== mirror.length) return undefined;
    const indexes: number[] = [];
    for (let i = 0; i < mirror.length; i++) {
      if (!Object.is(raw[i], mirror[i]) && indexes.push(i) > MAX_PATCHES) return undefined;
    }
    return indexes;
  } catch {
    return undefined;
  }
}
