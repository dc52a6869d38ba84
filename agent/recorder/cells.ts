import { type CellRecord, type EventId, isState, NONE } from '../../core/history/model.ts';
import { equalValues } from '../../core/value/equal.ts';
import { isSnapshot, sameList, type Value } from '../../core/value/snapshot.ts';
import type { LiveCell, Write } from '../adapters/contract.ts';
import { now } from '../page/clock.ts';
import type { Events } from './events.ts';
import type { Cell } from './live.ts';
import { type OpenStep, RECHECK_BUDGET } from './open-step.ts';
import { Roster } from './roster.ts';

/** For a write that seems to change nothing: the change is probably in place, deeper than we usually look. */
const THOROUGH_BUDGET = 200_000;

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
  readonly #step: OpenStep;
  readonly #events: Events;

  constructor(step: OpenStep, events: Events) {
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
    cell.record = undefined;
    // No step is opened for this: a kept cell goes whenever the garbage collector runs.
    if (!this.#step.muted) this.#step.contents.cellLog.push(cell.id);
  }

  set(cell: Cell, value: unknown, write: Write | undefined): void {
    const isSame = Object.is(value, cell.value);
    cell.value = value;
    const step = this.#step;
    if (!cell.record || step.muted || (isSame && (!write || typeof value !== 'object'))) return;

    const before = cell.record.value;
    const after = write ? this.#captureWritten(cell, before) : this.#capture(cell, before);
    if (isSame && equalValues(before, after)) return;
    if (!isState(cell)) return this.#store(cell, after);

    step.begin(!write);
    this.#store(cell, after);
    const cause = write ? write.cause : this.#events.current;
    // A computed follows from the write before it, not from whatever caused that.
    const causeId = (cell.sources && newestChange(cell.sources())) || cause?.event || NONE;
    // A change that nobody announced, found during a render, most likely follows from the change that led to it.
    const guess = !causeId && !write ? step.lastChange : NONE;
    cell.changedIn = step.serial;
    cell.lastMutation = step.lastChange = step.addWhole({
      id: NONE,
      step: NONE,
      kind: 'mutation',
      name: cell.name,
      time: now(),
      cause: causeId || guess || undefined,
      inferred: cause?.inferred || guess !== NONE || undefined,
      site: write?.site,
      view: cell.owner?.id,
      writer: (write?.writer ?? cause?.view)?.id,
      cell: cell.id,
      before,
      after,
      detail: step.capturer.capture(write?.action),
      tag: isSame ? 'in place' : undefined,
    });
    step.watchForSilentUpdate();
  }

  init(cell: Cell, value: unknown): void {
    cell.value = value;
    if (cell.record && !this.#step.muted) this.#store(cell, this.#capture(cell));
  }

  /**
   * Captures the value again as the cell's view renders, since the view shows whatever was changed in place meanwhile.
   */
  refresh(cell: Cell): void {
    if (cell.record && cell.record.site !== cell.site) this.#store(cell, cell.record.value);
    const { record, value } = cell;
    if (!record || typeof value !== 'object' || !isState(cell)) return;
    const captured = this.#capture(cell, record.value);
    if (captured !== record.value && !equalValues(captured, record.value)) this.#store(cell, captured);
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
    capturer.recheck(RECHECK_BUDGET);
    const after = this.#capture(cell, before);
    if (!isSnapshot(before) || !isSnapshot(after) || !sameList(before.items, after.items)) return after;
    capturer.recheck(THOROUGH_BUDGET);
    const checked = this.#capture(cell, before);
    capturer.recheck(RECHECK_BUDGET);
    return checked;
  }

  #store(cell: Cell, value: Value): void {
    this.#step.open(true);
    cell.record = cellRecord(cell, value, this.#step.capturer.keep(cell.value, cell.record?.original));
    this.#step.contents.cellLog.push(cell.record);
  }
}
