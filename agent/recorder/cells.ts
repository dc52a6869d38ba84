import {
  type CellRecord,
  type EventId,
  type EventRecord,
  IN_PLACE,
  isState,
  NONE,
  SAME_VALUE,
} from '../../core/history/model.ts';
import { equalValues } from '../../core/value/equal.ts';
import { keptBy } from '../../core/value/original.ts';
import { isSnapshot, sameList, type Value } from '../../core/value/snapshot.ts';
import type { LiveCell, Write } from '../adapters/contract.ts';
import { now } from '../page/clock.ts';
import { captureSite } from '../page/site.ts';
import type { Events } from './events.ts';
import type { LateChanges } from './late-changes.ts';
import type { Cell, Draft } from './live.ts';
import { type OpenStep, RECHECK_BUDGET } from './open-step.ts';
import { Roster } from './roster.ts';

/** For a write that seems to change nothing: the change is probably in place, deeper than we usually look. */
const THOROUGH_BUDGET = 200_000;
const MAX_WRITTEN = 100;
const MAX_REPEATS = 2;

export function cellRecord(cell: Cell, value: Value, original = cell.value): CellRecord {
  const { id, kind, name, named, site } = cell;
  return { id, owner: cell.owner?.id ?? NONE, kind, name, named, site, value, original };
}

function newestChange(cells: readonly LiveCell[]): EventId {
  return cells.reduce((newest, cell) => Math.max(newest, (cell as Cell).lastMutation), NONE);
}

/** Keeps the cells' records in step with the app, and turns their changes into mutations. */
export class Cells {
  readonly all = new Roster<Cell>();
  /** The cells that were last given objects, for `Recheck`. */
  readonly written: Cell[] = [];
  readonly #step: OpenStep;
  readonly #events: Events;
  readonly #lateChanges: LateChanges;

  constructor(step: OpenStep, events: Events, lateChanges: LateChanges) {
    this.#lateChanges = lateChanges;
    this.#step = step;
    this.#events = events;
  }

  use(cell: Cell): void {
    if (cell.users++ > 0) return;
    this.all.add(cell);
    if (!this.#step.muted) this.#store(cell, this.#capture(cell));
  }

  release(cell: Cell): void {
    if (--cell.users > 0) return;
    this.all.delete(cell);
    this.#step.unseen.replace(cell, cell.record?.original, cell.recordedValue, undefined);
    cell.record = cell.recordedValue = undefined;
    // No step is opened for this: a kept cell goes whenever the garbage collector runs.
    if (!this.#step.muted) this.#step.contents.cellLog.push(cell.id);
  }

  set(cell: Cell, value: unknown, write: Write | undefined): void {
    const isSame = Object.is(value, cell.value);
    cell.value = value;
    const step = this.#step;
    if (!cell.record || step.muted || (isSame && (!write || typeof value !== 'object'))) return;

    const before = cell.record.value;
    const { changesInPlace } = step.capturer.known;
    const after = write ? this.#captureWritten(cell, before) : this.#capture(cell, before);
    if (isSame && equalValues(before, after)) return;
    if (!isState(cell)) return this.#store(cell, after);

    step.begin(!write);
    this.#store(cell, after);
    const place = this.#events.pendingWrites.take(write);
    const cause = write ? write.cause : this.#events.current;
    // A computed follows from the write before it, not from whatever caused that.
    const causeId = (cell.sources && newestChange(cell.sources())) || place?.cause || cause?.event || NONE;
    // A change that nobody announced, found during a render, most likely follows from the change that led to it.
    const guess = !causeId && !write ? step.lastChange : NONE;
    const isInPlace = step.capturer.known.changesInPlace > changesInPlace && this.#lateChanges.isInPlace(before, after);
    if (this.written[0]?.changedIn !== step.serial) this.written.length = 0;
    if (isSnapshot(after) && cell.changedIn !== step.serial && this.written.length < MAX_WRITTEN)
      this.written.push(cell);
    cell.changedIn = step.serial;
    const event: Draft<EventRecord> = {
      id: place?.id ?? NONE,
      step: NONE,
      kind: 'mutation',
      name: cell.name,
      time: place?.time ?? now(),
      cause: causeId || guess || undefined,
      inferred: cause?.inferred || guess !== NONE || undefined,
      site: write?.site,
      view: cell.owner?.id,
      writer: (write?.writer ?? cause?.view)?.id,
      cell: cell.id,
      before,
      after,
      detail: step.capturer.capture(write?.action),
      tag: isSame || isInPlace ? IN_PLACE : undefined,
    };
    cell.lastMutation = step.lastChange = place ? step.insert(event) : step.addWhole(event);
    step.watchForSilentUpdate();
  }

  /**
   * A stale function computes the same value again, and that write may be the only sign that it ran. Most writes that
   * change nothing are resets or flags, so only the first few that repeat a number or a text are recorded.
   */
  setAgain(cell: Cell, above: (...args: never[]) => unknown): void {
    const { value, name, owner: view } = cell;
    const isComputed = value && (typeof value === 'number' || typeof value === 'string');
    if (!isComputed || !cell.lastMutation || this.#step.muted || cell.repeats >= MAX_REPEATS) return;
    this.#step.begin();
    // Until the last change has rendered, no function can be stale for it.
    if (cell.changedIn === this.#step.serial) return;
    cell.repeats++;
    this.#events.record({ kind: 'effect', tag: SAME_VALUE, name, view, cell, site: captureSite(above) });
  }

  init(cell: Cell, value: unknown): void {
    cell.value = value;
    if (cell.record && !this.#step.muted) this.#store(cell, this.#capture(cell));
  }

  /** Captures the value again, and records whatever was changed in place meanwhile. */
  refresh(cell: Cell, likelyCause: EventId = NONE): void {
    if (cell.record && cell.record.site !== cell.site) this.#store(cell, cell.record.value);
    const { record, value } = cell;
    if (!record || typeof value !== 'object' || !isState(cell)) return;
    const captured = this.#capture(cell, record.value);
    if (captured === record.value || equalValues(captured, record.value)) return;
    this.#store(cell, captured);
    const subject = { kind: 'mutation', name: cell.name, view: cell.owner?.id, cell: cell.id } as const;
    this.#lateChanges.report(subject, record.value, captured, likelyCause);
  }

  #capture(cell: Cell, before?: Value): Value {
    const { capturer, cutNotice } = this.#step;
    const { cuts } = capturer;
    const captured = capturer.capture(cell.value, before);
    cutNotice.checkCell(cell, cuts);
    return captured;
  }

  #captureWritten(cell: Cell, before: Value): Value {
    const { capturer } = this.#step;
    const { value } = cell;
    if (typeof value !== 'object' || value === null) return this.#capture(cell, before);
    capturer.known.recheck(RECHECK_BUDGET);
    const after = this.#capture(cell, before);
    if (!isSnapshot(before) || !isSnapshot(after) || !sameList(before.items, after.items)) return after;
    capturer.known.recheck(THOROUGH_BUDGET);
    const checked = this.#capture(cell, before);
    capturer.known.recheck(RECHECK_BUDGET);
    return checked;
  }

  #store(cell: Cell, value: Value): void {
    this.#step.open(true);
    const { capturer, unseen } = this.#step;
    const { record, recordedValue } = cell;
    const kept = capturer.keep(cell.value, record && keptBy(record));
    unseen.replace(cell, record?.original, recordedValue, (cell.recordedValue = cell.value));
    cell.record = cellRecord(cell, value, isState(cell) ? unseen.hold(kept) : kept);
    this.#step.contents.cellLog.push(cell.record);
  }
}
