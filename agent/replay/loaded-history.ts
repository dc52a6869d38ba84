import { actNumberOf } from '../../core/causes/acts.ts';
import type { History } from '../../core/history/history.ts';
import type { Change, Changes, EventRecord, Provision, ViewRecord } from '../../core/history/model.ts';
import type { Picture } from '../../core/picture/format.ts';
import { readPictures } from '../../core/picture/read.ts';
import { historyIn } from '../../core/protocol/batch-codec.ts';
import type { Batch } from '../../core/protocol/record-fields.ts';
import { withItem } from '../../core/value/chunks.ts';
import { isSnapshot, type Snapshot, type Value } from '../../core/value/snapshot.ts';
import { type Draft, nextId, reserveIdsUpTo } from '../recorder/live.ts';

/** Inputs with one number are shown as one press or key stroke, and this page counts its own up from 1. */
function moveActs(events: readonly EventRecord[]): void {
  const inputs = events.filter((event) => actNumberOf(event) !== undefined);
  const last = inputs.reduce((highest, event) => Math.max(highest, actNumberOf(event)!), 0);
  for (const detail of new Set(inputs.map((event) => event.detail as Snapshot))) {
    const index = detail.keys!.indexOf('act');
    detail.items = withItem(detail.items!, index, (act) => (act as number) - last - 1);
  }
}

/** Reads a recording for replay here, with its ids moved clear of this page's own views, cells and keys. */
export function loadHistory(batch: Batch, packedPictures: unknown = []): { history: History; pictures: Picture[] } {
  const pictures = readPictures(packedPictures);
  const offset = nextId();
  const move = <T extends number | undefined>(id: T): T => {
    if (!id) return id;
    reserveIdsUpTo(id + offset);
    return (id + offset) as T;
  };

  // The records have just been decoded and nobody else holds them, so they are changed in place.
  const seen = new Set<Snapshot>();
  const moveCellsIn = (top: Value): void => {
    if (!isSnapshot(top) || seen.has(top)) return;
    seen.add(top);
    const queue = [top];
    for (const snapshot of queue) {
      if (snapshot.type === 'cell') snapshot.data = String(move(Number(snapshot.data)));
      for (const item of snapshot.items ?? []) {
        if (!isSnapshot(item) || seen.has(item)) continue;
        seen.add(item);
        queue.push(item);
      }
    }
  };
  const moveProvision = (provision: Draft<Provision>): void => {
    provision.key = move(provision.key);
    moveCellsIn(provision.value);
  };
  const moveView = (view: Draft<ViewRecord>): void => {
    moveCellsIn(view.props);
    view.parent = move(view.parent);
    view.follows = move(view.follows);
    view.owner = move(view.owner);
    if (view.cells.length > 0) view.cells = view.cells.map(move);
    if (view.reads.length > 0) view.reads = view.reads.map(move);
    view.provides.forEach(moveProvision);
    view.overrides.forEach(moveProvision);
  };
  const moveEach = <T extends { id: number }>(
    changes: readonly Draft<Change<T>>[],
    moveRest: (it: Draft<T>) => void,
  ): void => {
    for (const change of changes) {
      change.id = move(change.id);
      const record: Draft<T> | undefined = change.after;
      if (!record) continue;
      record.id = change.id;
      moveRest(record);
    }
  };
  const moveChanges = ({ views, cells, keys }: Changes): void => {
    moveEach(views, moveView);
    moveEach(cells, (cell) => {
      cell.owner = move(cell.owner);
      moveCellsIn(cell.value);
    });
    moveEach(keys, (key) => moveCellsIn(key.value));
  };
  const moveEvent = (event: Draft<EventRecord>): void => {
    moveCellsIn(event.before);
    moveCellsIn(event.after);
    moveCellsIn(event.detail);
    event.why &&= event.why.map((reason) =>
      reason.kind === 'dependency' ? reason : { ...reason, id: move(reason.id) },
    );
    event.view = move(event.view);
    event.writer = move(event.writer);
    event.cell = move(event.cell);
    event.key = move(event.key);
  };

  if (batch.checkpoint) moveChanges(batch.checkpoint);
  for (const step of batch.steps) {
    moveChanges(step);
    step.events.forEach(moveEvent);
  }
  moveActs(batch.steps.flatMap(({ events }) => events));
  const moveViews = (picture: Picture): Picture => ({
    ...picture,
    views: picture.views.map(([view, ...nodes]) => [move(view), ...nodes]),
  });
  return { history: historyIn(batch), pictures: pictures.map(moveViews) };
}
