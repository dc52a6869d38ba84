import { LIMITS } from './limits.ts';
import { ArrayVersion } from './array-version.ts';
import { type Binary, countNumbers, isBinary } from './binary.ts';
import { chunked, withItem } from './chunks.ts';
import { equalValues } from './equal.ts';
import { KnownObjects } from './known-objects.ts';
import { ACCESSOR, type Describer, functionName, HOLE, readProperty, readShape } from './shape.ts';
import { SharedParts } from './shared-parts.ts';
import {
  createSnapshot,
  isSnapshot,
  itemsOf,
  sameList,
  type Snapshot,
  type SnapshotType,
  type Value,
} from './snapshot.ts';
import { differingIndexes, isLabelOnly, isTextOf } from './still-holds.ts';
import { isObject } from './is-object.ts';

/** Longer strings become `text` snapshots, which can stay in the page until someone looks. */
const INLINE_TEXT = 2_000;
const LONG_ARRAY = 500;
const MAX_LABELS = 20_000;
const SNAPSHOT_BYTES = 96;
/** Per item: the snapshot's reference, and the one in the app's original object, which the history keeps alive too. */
const ITEM_BYTES = 8;
/** The chunks and the replaced item that a long array's patch keeps. */
const PATCH_BYTES = 1_200;
/**
 * The history keeps no original of props, so snapshots made by `captureRecord` count for only this share of the
 * estimate.
 */
const WITHOUT_ORIGINAL = 2 / 3;

type Fields = Record<string, unknown>;

interface Unfilled {
  snapshot: Snapshot;
  children: unknown[];
  previous: Value;
  depth: number;
  insideInstance: boolean;
}

/**
 * Turns an app's values into snapshots. An object met before keeps its snapshot, so cost follows the change.
 */
export class Capturer {
  /** Estimated bytes of the snapshots made so far, other than by `captureRecord`. */
  bytes = 0;
  /** Estimated bytes from `captureRecord`: of the records themselves, and of the objects that they hold. */
  recordBytes = 0;
  heldBytes = 0;
  /** How often a limit cut a value. */
  cuts = 0;
  readonly describers: Describer[] = [];
  readonly known = new KnownObjects(this.describers);

  readonly #labelled = new Map<SnapshotType, Map<string, Snapshot>>();
  readonly #unfilled: Unfilled[] = [];
  readonly #shared = new SharedParts();
  #maxObjects: number = LIMITS.valueObjects;
  #objectWeight = 1;
  #objectsLeft = 0;
  #instancesLeft = 0;

  /** `previous` is what stood in the same place before; the result shares its unchanged parts. */
  capture(raw: unknown, previous?: Value): Value {
    if (typeof raw !== 'object' || raw === null) return this.#primitive(raw, previous);
    this.#objectsLeft = this.#maxObjects;
    this.#instancesLeft = LIMITS.nestedInstances;
    const value = this.#open(raw, previous, 0, false);
    // A queue rather than recursion: values can be nested deeper than the stack allows.
    if (this.#unfilled.length > 0) {
      for (const next of this.#unfilled) this.#fill(next);
      this.#unfilled.length = 0;
    }
    return value;
  }

  /**
   * What a cell's record should keep of a value that has just been captured, to be read with `originalOf`. `previous` is
   * what the record before it kept.
   */
  keep(raw: unknown, previous: unknown): unknown {
    const version = typeof raw === 'object' && raw !== null ? this.known.get(raw)?.version : undefined;
    if (!version || version === previous) return version ?? raw;
    const freed = ArrayVersion.is(previous) ? previous.release() : 0;
    this.bytes -= Math.max(0, freed * ITEM_BYTES - PATCH_BYTES);
    return version.claim(raw as unknown[]);
  }

  /** A capturer that knows no object yet and shares no snapshot, for values that the history does not keep. */
  apart(maxObjects: number): Capturer {
    const other = new Capturer();
    other.describers.push(...this.describers);
    other.#maxObjects = maxObjects;
    return other;
  }

  /** By value. Nothing keeps the snapshots that this makes, so they are not counted. */
  areEqual(a: unknown, b: unknown): boolean {
    const { bytes } = this;
    const before = this.capture(a);
    const isEqual = equalValues(before, this.capture(b, before));
    this.bytes = bytes;
    return isEqual;
  }

  /** For the short-lived plain objects that frameworks make for props. Returns `previous`, the snapshot of `previousRecord`, if nothing differs. */
  captureRecord(record: object, previous: Value, previousRecord?: object): Value {
    const before = isSnapshot(previous) ? previous : undefined;
    const keys = Object.keys(record);
    const aligned = before && sameList(keys, before.keys) ? before.items : undefined;
    const items: Value[] = keys.slice();
    const { bytes } = this;
    let textBytes = 0;
    this.#objectWeight = WITHOUT_ORIGINAL;
    for (let i = 0; i < keys.length; i++) {
      const item = (record as Fields)[keys[i]!];
      const hint = aligned?.[i];
      if (typeof item === 'string' && item.length <= INLINE_TEXT) {
        // Reuses the earlier string if they are equal, so that only one copy stays in memory.
        items[i] = item === hint ? hint : ((textBytes += item.length), item);
      } else if (typeof item === 'function' && hint && item === (previousRecord as Fields | undefined)?.[keys[i]!]) {
        items[i] = hint;
      } else items[i] = this.capture(item, hint);
    }
    this.heldBytes += this.bytes - bytes;
    this.bytes = bytes;
    this.#objectWeight = 1;
    if (aligned && sameList(items, aligned)) return before;
    const snapshot = createSnapshot('object', '', keys.length);
    snapshot.keys = aligned ? before?.keys : this.#shared.keys(keys);
    snapshot.items = items;
    this.recordBytes += SNAPSHOT_BYTES + items.length * ITEM_BYTES + textBytes;
    return snapshot;
  }

  #primitive(raw: unknown, previous: Value): Value {
    switch (typeof raw) {
      case 'function':
        return this.#label('function', functionName(raw));
      case 'symbol':
        return this.#label('symbol', raw.description ?? '');
      case 'string': {
        if (raw.length > INLINE_TEXT) return this.#text(raw, previous);
        if (raw === previous) return previous;
        const known = this.#shared.text(raw);
        if (known === undefined) this.bytes += raw.length;
        return known ?? raw;
      }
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
    const known = this.known.get(raw);
    if (depth > 0) known?.version?.share(raw as unknown[]);
    if (known && this.known.stillHolds(raw, known)) return known.snapshot;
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
    if (keys)
      snapshot.keys = isSnapshot(earlier) && sameList(keys, earlier.keys) ? earlier.keys : this.#shared.keys(keys);
    this.known.add(raw, snapshot, undefined);
    this.bytes += (SNAPSHOT_BYTES + (children?.length ?? 0) * ITEM_BYTES) * this.#objectWeight;
    if (isBinary(snapshot)) this.#weighBinary(snapshot, earlier);
    if (!children) return snapshot;
    if (children.length < snapshot.size) this.cuts++;
    const unfilled = { snapshot, children, previous: earlier, depth, insideInstance: insideInstance || isInstance };
    // Leaves are filled at once. Most objects are leaves, and a queue of thousands would survive a minor garbage
    // collection.
    if (children.some(isObject)) this.#unfilled.push(unfilled);
    else this.#fill(unfilled);
    return snapshot;
  }

  #weighBinary(binary: Binary, earlier: Value): void {
    if (countNumbers(binary) < binary.size) this.cuts++;
    if (isSnapshot(earlier) && earlier.data === binary.data) binary.data = earlier.data;
    else this.bytes += binary.data.length;
    // The app's own array, which the history keeps alive too.
    this.bytes += (binary.data.length / 4) * 3;
  }

  #fill({ snapshot, children, previous, depth, insideInstance }: Unfilled): void {
    const before = isSnapshot(previous) && previous.type === snapshot.type ? previous : undefined;
    const hints = before && itemsOf(before);
    const items = children.slice() as Value[];
    for (let i = 0; i < items.length; i++) items[i] = this.#open(children[i], hints?.[i], depth + 1, insideInstance);
    snapshot.items = chunked(items, before?.items);
    const isLong = snapshot.type === 'array' && children.length > LONG_ARRAY;
    if (isLong && !children.includes(ACCESSOR)) this.known.newest.set(snapshot, new ArrayVersion(children, true));
  }

  /** For a long array that is `previous` with a few items replaced: one pass of comparisons, and little else. */
  #patch(raw: object, previous: Snapshot, depth: number): Snapshot | undefined {
    const before = this.known.newest.get(previous);
    const items = before?.items;
    const changed = items && this.known.budget < items.length ? differingIndexes(raw, items) : undefined;
    if (!before || !changed) return undefined;
    const changes = changed.map((index) => [index, readProperty(raw, index)] as const);
    const isPlain = previous.label === '' && !changes.some(([, item]) => item === HOLE || item === ACCESSOR);
    const version = before.followWith(changes, depth > 0 || !isPlain);
    const snapshot = createSnapshot('array', previous.label, previous.size);
    snapshot.items = previous.items;
    this.known.add(raw, snapshot, version);
    this.known.newest.delete(previous);
    this.known.newest.set(snapshot, version);
    for (const [index, child] of changes)
      snapshot.items = withItem(snapshot.items!, index, (item) => this.#open(child, item, depth + 1, false));
    this.bytes += SNAPSHOT_BYTES + snapshot.size * ITEM_BYTES;
    return snapshot;
  }
}
