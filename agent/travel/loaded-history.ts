import { History } from '../../core/history.ts';
import type { Changes, EventRecord } from '../../core/model.ts';
import type { Picture } from '../../core/picture/format.ts';
import { readPictures } from '../../core/picture/read.ts';
import { unpackHistory } from '../../core/protocol/batch-codec.ts';
import { isSnapshot, type Snapshot, type Value } from '../../core/value/snapshot.ts';
import { nextId, reserveIdsUpTo } from '../recorder/live.ts';

/** Reads a recording for replay here, with its ids moved clear of this page's own views, cells and keys. */
export function loadHistory(packed: unknown, packedPictures: unknown = []): { history: History; pictures: Picture[] } {
  const source = unpackHistory(packed);
  const pictures = readPictures(packedPictures);
  const offset = nextId();
  const move = <T extends number | undefined>(id: T): T => {
    if (!id) return id;
    reserveIdsUpTo(id + offset);
    return (id + offset) as T;
  };
  const seen = new Set<Snapshot>();
  const moveCellsIn = (...values: Value[]): void => {
    for (const value of values) {
      if (!isSnapshot(value) || seen.has(value)) continue;
      seen.add(value);
      if (value.type === 'cell') value.data = String(move(Number(value.data)));
      for (const item of value.items ?? []) values.push(item);
    }
  };
  const moveChanges = ({ views, cells, keys }: Changes): Changes => {
    const each = <T extends { id: number }>(
      changes: readonly { id: number; after: T | undefined }[],
      edit: (it: T) => Partial<T>,
    ) =>
      changes.map(({ id, after }) => ({
        id: move(id),
        before: undefined,
        after: after && { ...after, ...edit(after), id: move(id) },
      }));
    const holdsValue = <T extends { value: Value }>(record: T): T => (moveCellsIn(record.value), record);
    return {
      views: each(views, (view) => {
        moveCellsIn(view.props);
        return {
          parent: move(view.parent),
          follows: move(view.follows),
          cells: view.cells.map(move),
          reads: view.reads.map(move),
          provides: view.provides.map(({ key, value }) => holdsValue({ key: move(key), value })),
          overrides: view.overrides.map(({ key, value }) => holdsValue({ key: move(key), value })),
        };
      }),
      cells: each(cells, (cell) => ({ owner: move(holdsValue(cell).owner) })),
      keys: each(keys, holdsValue),
    };
  };
  const moveEvent = (event: EventRecord): EventRecord => {
    moveCellsIn(event.before, event.after, event.detail);
    const why = event.why?.map((reason) =>
      reason.kind === 'dependency' ? reason : { ...reason, id: move(reason.id) },
    );
    const { view, writer, cell, key } = event;
    return { ...event, why, view: move(view), writer: move(writer), cell: move(cell), key: move(key) };
  };

  const history = new History({ number: source.first, ...moveChanges(source.checkpoint()) });
  for (const step of source.steps)
    history.append({ ...step, ...moveChanges(step), events: step.events.map(moveEvent) });
  const moveViews = (picture: Picture): Picture => ({
    ...picture,
    views: picture.views.map(([view, ...nodes]) => [move(view), ...nodes]),
  });
  return { history, pictures: pictures.map(moveViews) };
}
