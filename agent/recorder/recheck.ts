import { type EventId, isState, type Provision } from '../../core/history/model.ts';
import { equalValues } from '../../core/value/equal.ts';
import { forgetOutdated } from '../../core/value/outdated.ts';
import { isService } from '../../core/value/services.ts';
import { ownValue } from '../../core/value/shape.ts';
import { isSnapshot, type Value } from '../../core/value/snapshot.ts';
import { after, exactNow } from '../page/clock.ts';
import type { Key, View } from './live.ts';
import type { Recorder } from './recorder.ts';

/** How many items of the state that a step wrote are compared once the page has come to rest. */
const ITEMS_AT_REST = 3_000;
const RECORDS_PER_TURN = 100;
const SLICE_MS = 4;
const PAUSE_MS = { quiet: 8, busy: 100 };
const MIN_REST_MS = 500;
const REST_PER_WORK = 30;
/** A large object that never stops changing must not push the history out. */
const BYTES_PER_MS = 50;

function finish<R>(work: Generator<void, R>): R {
  for (let turn = work.next(); ; turn = work.next()) if (turn.done) return turn.value;
}

/** Finds what the app has changed in place, which a write searches for only a little way, and records it. */
export class Recheck {
  readonly #recorder: Recorder;
  /** The step that the last search ended in. */
  #searchedAt = -1;

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  /** For the state that the open step wrote, so that the step itself shows what the page does. */
  written(): void {
    const { step, cells, views } = this.#recorder;
    const written = cells.written.splice(0).filter(({ changedIn }) => changedIn === step.serial);
    const values = written.map(({ value }) => value);
    if (step.muted || !finish(forgetOutdated(step.capturer, values, ITEMS_AT_REST))) return;
    for (const cell of written) cells.refresh(cell);
    for (const view of views.all.list()) if (view.draftedIn === step.serial) this.#recordView(view, step.lastChange);
  }

  /** Everything, now: someone is about to read or save. */
  all(): void {
    finish(this.#search());
  }

  /**
   * Everything, in slices that leave the page its time, unless it stops being `wanted`. Gives how many milliseconds to
   * rest before the next time.
   */
  async gradually(isWanted: () => boolean): Promise<number> {
    const { step } = this.#recorder;
    const search = this.#search();
    let [work, bytes] = [0, 0];
    for (let isDone = false; !isDone;) {
      await new Promise<void>((resolve) => after(step.isOpen ? PAUSE_MS.busy : PAUSE_MS.quiet, resolve));
      if (!isWanted()) break;
      const [start, bytesBefore] = [exactNow(), this.#bytes];
      do isDone = search.next().done!;
      while (!isDone && exactNow() - start < SLICE_MS);
      work += exactNow() - start;
      bytes += this.#bytes - bytesBefore;
    }
    return Math.round(Math.max(MIN_REST_MS, work * REST_PER_WORK, bytes / BYTES_PER_MS));
  }

  get #bytes(): number {
    const { bytes, heldBytes } = this.#recorder.step.capturer;
    return bytes + heldBytes;
  }

  *#search(): Generator<void, void> {
    const { step, events, cells, keys, views } = this.#recorder;
    // An engine's parts may be reached in other ways too, and each search would make another step of them.
    if (step.capturer.known.hasMetEngine && !step.isOpen && step.history.last === this.#searchedAt) return;
    yield* forgetOutdated(step.capturer, this.#values());
    const cause = events.takeOnlyInput();
    // Even if nothing was outdated: an object may have been captured anew for only one of those that hold it.
    yield* this.#each(cells.all.list(), (cell) => {
      if (cell.record) cell.value = cell.reread?.() ?? cell.value;
      cells.refresh(cell, cause);
    });
    yield* this.#each([...keys.all.values()], (key) => this.#recordDefault(key, cause));
    yield* this.#each(views.all.list(), (view) => this.#recordView(view, cause));
    this.#searchedAt = step.history.last + Number(step.isOpen);
  }

  /** While recording is paused, the values are captured at each sync. */
  *#each<T>(items: readonly T[], record: (item: T) => void): Generator<void, void> {
    for (let i = 0; i < items.length && !this.#recorder.step.muted; i++) {
      record(items[i]!);
      if (i % RECORDS_PER_TURN === 0) yield;
    }
  }

  *#values(): Iterable<unknown> {
    const { cells, keys, views } = this.#recorder;
    for (const cell of cells.all.list()) if (isState(cell)) yield cell.value;
    for (const key of keys.all.values()) yield key.value;
    for (const { props, provides, overrides } of views.all.list()) {
      if (props) yield* Object.values(props);
      for (const { value } of provides) yield value;
      if (overrides) yield* overrides.values();
    }
  }

  #isCurrent(raw: unknown, recorded: Value): boolean {
    if (typeof raw !== 'object' || raw === null) return true;
    return equalValues(this.#recorder.step.capturer.capture(raw, recorded), recorded, true);
  }

  #recordDefault(key: Key, likelyCause: EventId): void {
    const { keys, views, lateChanges } = this.#recorder;
    const { record } = key;
    const [root] = views.roots;
    if (!record || !root || this.#isCurrent(key.value, record.value)) return;
    // Keys are recorded along with a view.
    views.amend(root);
    const { value } = keys.store(key);
    // A default that has functions is a library's shared cache or client.
    if (!isService(value))
      lateChanges.report({ kind: 'environment', name: key.name, key: key.id }, record.value, value, likelyCause);
  }

  #recordView(view: View, likelyCause: EventId): void {
    const { record, recordedProps: props, recordedProvides: provides, overrides } = view;
    if (!record) return;
    const isAsRecorded = (provisions: readonly Provision[], key: Key, raw: unknown): boolean =>
      this.#isCurrent(raw, provisions.find((it) => it.key === key.id)?.value);
    const { keys = [], items = [] } = isSnapshot(record.props) ? record.props : {};
    const isCurrent =
      (!props || keys.every((name, i) => this.#isCurrent(ownValue(props, name), items[i]))) &&
      provides.every(({ key, value }) => isAsRecorded(record.provides, key, value)) &&
      (!overrides || [...overrides].every(([key, value]) => isAsRecorded(record.overrides, key, value)));
    if (!isCurrent) this.#recorder.views.refresh(view, likelyCause);
  }
}
