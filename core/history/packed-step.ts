import type { CellRecord, Change, Ending, EventRecord, KeyRecord, Step, ViewRecord } from './model.ts';
import { ByteReader, ByteWriter, type Packed } from './packed-bytes.ts';
import { readCell, readRoutine, readView, type Shared, writeCell, writeRoutine, writeView } from './packed-records.ts';
import { isRoutine } from './thinning.ts';

/** The lists that were unpacked last, since a reader asks for the same one several times running. */
const latest: { step?: PackedStep; list?: readonly unknown[] }[] = [{}, {}, {}];
const [VIEWS, CELLS, EVENTS] = [0, 1, 2];

/**
 * A step with nothing lost, in a fraction of the memory: its records are bytes, and are unpacked when read. Only
 * renders and effect runs are packed; other events stay objects, since a later `Ending` may change them.
 */
export class PackedStep implements Step {
  readonly number: number;
  readonly time: number;
  readonly dropped: number | undefined;
  readonly keys: readonly Change<KeyRecord>[];
  readonly endings: readonly Ending[];
  readonly #packed: Packed;
  readonly #starts: number[];

  /** The step's changes must have their `before`. */
  constructor(step: Step, shared: Shared) {
    this.number = step.number;
    this.time = step.time;
    this.dropped = step.dropped;
    this.keys = step.keys;
    this.endings = step.endings;
    const out = new ByteWriter();
    this.#starts = [0, 0, 0];
    // Cells and events are the most numerous, so they go first, while a reference's index still fits into one byte.
    writeChanges(out, step.cells, (cell) => writeCell(out, shared, cell));
    this.#starts[EVENTS] = out.length;
    const { events } = step;
    out.count(events.length);
    let before: EventRecord | undefined;
    for (const event of events) {
      const isPacked = isRoutine(event);
      out.reference(isPacked ? undefined : event);
      if (isPacked) writeRoutine(out, shared, event, before);
      before = event;
    }
    this.#starts[VIEWS] = out.length;
    writeChanges(out, step.views, (view) => writeView(out, shared, view));
    this.#packed = out.finish();
  }

  /** Without the values and events that it refers to. */
  get bytes(): number {
    return this.#packed.size;
  }

  get views(): readonly Change<ViewRecord>[] {
    return this.#unpack(VIEWS, (from) => readChanges(from, readView));
  }

  get cells(): readonly Change<CellRecord>[] {
    return this.#unpack(CELLS, (from) => readChanges(from, readCell));
  }

  get events(): readonly EventRecord[] {
    let before: EventRecord | undefined;
    return this.#unpack(EVENTS, (from) =>
      from.list(() => (before = from.reference<EventRecord | undefined>() ?? readRoutine(from, this.number, before))),
    );
  }

  #unpack<T>(part: number, read: (from: ByteReader) => T[]): readonly T[] {
    if (latest[part]!.step !== this)
      latest[part] = { step: this, list: read(new ByteReader(this.#packed, this.#starts[part]!)) };
    return latest[part]!.list as readonly T[];
  }
}

const [HAS_BEFORE, HAS_AFTER, IS_NEXT] = [1, 2, 4];

function writeChanges<T>(out: ByteWriter, changes: readonly Change<T>[], write: (record: T) => void): void {
  out.count(changes.length);
  let last = 0;
  for (const { id, before, after } of changes) {
    const isNext = id === last + 1;
    out.count((before ? HAS_BEFORE : 0) | (after ? HAS_AFTER : 0) | (isNext ? IS_NEXT : 0));
    if (!isNext) out.near(last, id);
    last = id;
    if (before) write(before);
    if (after) write(after);
  }
}

function readChanges<T>(from: ByteReader, read: (from: ByteReader, id: number) => T): Change<T>[] {
  let id = 0;
  return from.list(() => {
    const sides = from.count();
    id = sides & IS_NEXT ? id + 1 : from.near(id)!;
    const before = sides & HAS_BEFORE ? read(from, id) : undefined;
    return { id, before, after: sides & HAS_AFTER ? read(from, id) : undefined };
  });
}
