import { Capturer } from '../value/capture.ts';
import { SharedParts } from '../value/shared-parts.ts';
import {
  createSnapshot,
  isSnapshot,
  type Snapshot,
  SNAPSHOT_TYPES,
  type SnapshotType,
  type Value,
} from '../value/snapshot.ts';
import { checkSnapshot } from './check-snapshot.ts';
import { expectArray, expectInteger, expectObject, expectOneOf, expectString, malformed } from './expect.ts';

/** JSON's own values stand for themselves; `[12]` is snapshot 12; `["NaN"]` and `["bigint", "7"]` spell the rest. */
export type WireValue = null | boolean | number | string | [number] | [string] | ['bigint', string];

/** One flat table holds all snapshots, so that neither depth nor cycles trouble JSON. */
export interface WireSnapshot {
  id: number;
  type: SnapshotType;
  label?: string;
  size?: number;
  keys?: readonly string[] | undefined;
  items?: WireValue[] | undefined;
  data?: string | undefined;
  pending?: true;
}

/**
 * The terse form of a plain object: its id, the id of an earlier object with the same property names, and its items.
 */
type WireRow = [id: number, like: number, ...items: WireValue[]];

const SPELLED = new Map<unknown, Value>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
  ['-0', -0],
]);
const CHARACTERS_PER_ITEM = 16;
/** In the terse form a string of at least this length is sent once, and referred to as `[-1]`, `[-2]` and so on. */
const LEAST_SHARED_TEXT = 32;
/** Texts count toward `remembered` as this many snapshots each, since they can be long. */
const TEXT_WEIGHT = 10;

/** Sends each snapshot once. What exceeds a value's budget goes as a pending stub, to be asked for later. */
export class ValueEncoder {
  #ids = new WeakMap<Snapshot, number>();
  #nextId = 1;
  #firstId = 1;
  #table: WireSnapshot[] = [];
  readonly #rows: WireRow[] = [];
  readonly #texts: string[] = [];
  readonly #textIds = new Map<string, number>();
  /** The id of the first snapshot that was sent with each list of property names. Undefined unless terse. */
  #likes: WeakMap<readonly string[], number> | undefined;
  #queue: Snapshot[] = [];
  readonly #stubs = new Map<number, WeakRef<Snapshot>>();

  constructor(isTerse = false) {
    this.#likes = isTerse ? new WeakMap() : undefined;
  }

  /** How many snapshots the decoder is holding for this encoder. */
  get remembered(): number {
    return this.#nextId - this.#firstId + this.#textIds.size * TEXT_WEIGHT;
  }

  /** Pair with the decoder's `forget`. Stubs can still be filled afterwards. */
  forget(): void {
    this.#ids = new WeakMap();
    this.#likes &&= new WeakMap();
    this.#textIds.clear();
    this.#firstId = this.#nextId;
    for (const [id, stub] of this.#stubs) if (!stub.deref()) this.#stubs.delete(id);
  }

  encode(value: Value, budget: number): WireValue {
    const wire = this.#refer(value);
    if (this.#queue.length > 0) this.#drain(budget);
    return wire;
  }

  /** Writes the contents of stubs, and as much below them as the budget allows. */
  fill(ids: readonly number[], budget: number): void {
    // The answer to a `values` command has no field for terse rows, so the terse form is off meanwhile.
    const likes = this.#likes;
    this.#likes = undefined;
    for (const id of ids) {
      if (budget <= 0) break;
      const snapshot = this.#stubs.get(id)?.deref() ?? createSnapshot('cut', 'no longer in the history');
      budget = this.#drain(budget - this.#write(id, snapshot));
    }
    this.#likes = likes;
  }

  /** What has been written in the terse form since the last call. Read it along with what `take` gives. */
  takeTerse(): { rows: WireRow[]; texts: string[] } | undefined {
    return this.#likes && { rows: this.#rows.splice(0), texts: this.#texts.splice(0) };
  }

  /** The snapshots written since the last call. */
  take(): WireSnapshot[] {
    return this.#table.splice(0);
  }

  #refer(value: Value): WireValue {
    if (isSnapshot(value)) {
      let id = this.#ids.get(value);
      if (id === undefined) {
        this.#ids.set(value, (id = this.#nextId++));
        this.#queue.push(value);
      }
      return [id];
    }
    if (this.#likes && typeof value === 'string' && value.length >= LEAST_SHARED_TEXT) {
      let id = this.#textIds.get(value);
      if (id === undefined) {
        this.#textIds.set(value, (id = -this.#textIds.size - 1));
        this.#texts.push(value);
      }
      return [id];
    }
    if (typeof value === 'bigint') return ['bigint', String(value)];
    if (Object.is(value, -0)) return ['-0'];
    return value === undefined || (typeof value === 'number' && !Number.isFinite(value)) ? [String(value)] : value;
  }

  #drain(budget: number): number {
    for (const snapshot of this.#queue) {
      const id = this.#ids.get(snapshot)!;
      const cost = costOf(snapshot);
      if (cost <= Math.max(budget, 1)) {
        budget -= this.#write(id, snapshot);
      } else {
        this.#stubs.set(id, new WeakRef(snapshot));
        this.#table.push({ id, type: snapshot.type, label: snapshot.label, size: snapshot.size, pending: true });
      }
    }
    this.#queue = [];
    return budget;
  }

  #write(id: number, snapshot: Snapshot): number {
    if (snapshot.pending !== undefined) snapshot = createSnapshot('cut', 'not loaded');
    const { type, label, size, keys, items, data } = snapshot;
    if (this.#likes && type === 'object' && !label && keys?.length === size && items?.length === size) {
      const like = this.#likes.get(keys);
      if (like !== undefined) {
        const row: WireRow = [id, like];
        for (let i = 0; i < size; i++) row.push(this.#refer(items[i]));
        this.#rows.push(row);
        return size;
      }
      this.#likes.set(keys, id);
    }
    const wire: WireSnapshot = { id, type, keys, items: items?.map((item) => this.#refer(item)), data };
    if (label) wire.label = label;
    if (size) wire.size = size;
    this.#table.push(wire);
    return costOf(snapshot);
  }
}

function costOf({ type, keys, items, size, data }: Snapshot): number {
  if (type === 'typed' && data) return data.length / CHARACTERS_PER_ITEM;
  return type === 'text' ? size / CHARACTERS_PER_ITEM : (keys ?? items ?? []).length;
}

export class ValueDecoder {
  #snapshots = new Map<number, Snapshot>();
  readonly #shared = new SharedParts();
  readonly #texts: string[] = [];
  readonly #stubs = new Map<number, WeakRef<Snapshot>>();

  forget(): void {
    this.#snapshots = new Map();
    this.#texts.length = 0;
    for (const [id, stub] of this.#stubs) if (!stub.deref()) this.#stubs.delete(id);
  }

  readTable(table: unknown, terseRows: unknown = [], texts: unknown = []): void {
    for (const text of expectArray(texts, 'texts')) this.#texts.push(expectString(text, 'a text'));
    const rows = expectArray(table, 'values').map((row) => expectObject(row, 'a value'));
    for (const wire of expectArray(terseRows, 'values')) {
      const row = expectArray(wire, 'a value');
      rows.push({ id: row[0], type: 'object', size: row.length - 2, like: row[1], items: row.slice(2) });
    }
    const firstTerse = (table as unknown[]).length;
    // Rows refer to each other in any order, so all must exist before any is filled.
    const snapshots = rows.map((row) => this.#declare(row));
    rows.forEach((row, i) => {
      const snapshot = snapshots[i];
      if (!snapshot) return;
      if (i >= firstTerse)
        snapshot.keys = this.#snapshots.get(row.like as number)?.keys ?? malformed('keys are missing');
      else if (row.keys !== undefined)
        snapshot.keys = this.#shared.keys(expectArray(row.keys, 'keys').map((key) => expectString(key, 'a key')));
      if (row.items !== undefined) snapshot.items = expectArray(row.items, 'items').map((item) => this.decode(item));
      if (row.data !== undefined) snapshot.data = expectString(row.data, 'data');
    });
    for (const snapshot of snapshots) if (snapshot) checkSnapshot(snapshot);
  }

  decode(wire: unknown): Value {
    if (wire === null || typeof wire === 'string' || typeof wire === 'number' || typeof wire === 'boolean') return wire;
    const [head, digits] = expectArray(wire, 'a value');
    if (typeof head === 'number')
      return (head < 0 ? this.#texts[-head - 1] : this.#snapshots.get(head)) ?? malformed(`value ${head} is missing`);
    if (head === 'bigint' && typeof digits === 'string' && /^-?\d+$/.test(digits)) return BigInt(digits);
    return SPELLED.has(head) ? SPELLED.get(head) : malformed('a value has an unknown form');
  }

  /** Returns nothing for a row that repeats a filled snapshot: filled snapshots never change. */
  #declare(row: Record<string, unknown>): Snapshot | undefined {
    const id = expectInteger(row.id, "a value's id");
    const type = expectOneOf(row.type, SNAPSHOT_TYPES, "a value's type");
    const snapshot = this.#snapshots.get(id) ?? this.#stubs.get(id)?.deref();
    if (snapshot && snapshot.pending === undefined) return undefined;
    const fresh = createSnapshot(
      type,
      expectString(row.label ?? '', 'a label'),
      expectInteger(row.size ?? 0, 'a size'),
    );
    const declared = snapshot ? Object.assign(snapshot, fresh, { pending: undefined }) : fresh;
    this.#snapshots.set(id, declared);
    this.#stubs.delete(id);
    if (row.pending) {
      declared.pending = id;
      this.#stubs.set(id, new WeakRef(declared));
    }
    return declared;
  }
}

export interface PackedValue {
  values: WireSnapshot[];
  value: WireValue;
}

/** A caller's own value (an override, an edit) as JSON. */
export function packValue(raw: unknown, capturer = new Capturer()): PackedValue {
  const encoder = new ValueEncoder();
  const value = encoder.encode(capturer.capture(raw), Infinity);
  return { values: encoder.take(), value };
}

export function unpackValue(packed: unknown): Value {
  const { values, value } = expectObject(packed, 'the value');
  const decoder = new ValueDecoder();
  decoder.readTable(values);
  return decoder.decode(value);
}
