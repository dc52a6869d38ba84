import type { CellRecord, Change, KeyRecord, Provision, ViewRecord } from '../../core/history/model.ts';
import { equalValues } from '../../core/value/equal.ts';
import { sameList } from '../../core/value/snapshot.ts';
import { cellRecord } from './cells.ts';
import type { Recorder } from './recorder.ts';

function sameProvisions(a: readonly Provision[], b: readonly Provision[]): boolean {
  return a.length === b.length && a.every(({ key, value }, i) => key === b[i]!.key && equalValues(value, b[i]!.value));
}

function sameView(a: ViewRecord, b: ViewRecord): boolean {
  return (
    a.parent === b.parent &&
    a.follows === b.follows &&
    sameList(a.cells, b.cells) &&
    sameList(a.reads, b.reads) &&
    equalValues(a.props, b.props) &&
    sameProvisions(a.provides, b.provides) &&
    sameProvisions(a.overrides, b.overrides)
  );
}

function differences<T extends { id: number }>(recorded: Map<number, T>, current: T[]): Change<T>[] {
  const ids = new Set(current.map(({ id }) => id));
  const changed = current.filter((record) => record !== recorded.get(record.id));
  return [
    ...changed.map((after) => ({ id: after.id, before: undefined, after })),
    ...[...recorded.keys()].filter((id) => !ids.has(id)).map((id) => ({ id, before: undefined, after: undefined })),
  ];
}

export interface CatchUp {
  views: Change<ViewRecord>[];
  cells: Change<CellRecord>[];
  keys: Change<KeyRecord>[];
}

/** How the app differs from the history's last step, after a time in which nothing was recorded. Reads the whole tree. */
export function changesWhileMuted({ step, views, cells, keys }: Recorder): CatchUp {
  const { head } = step.history;
  const viewRecords = views.all.list().map((view) => {
    const recorded = head.views.get(view.id);
    const current = views.describe(view, recorded);
    view.draftedIn = 0;
    return (view.record = recorded && sameView(recorded, current) ? recorded : current);
  });
  const cellRecords = cells.all.list().map((cell) => {
    const recorded = head.cells.get(cell.id);
    const current = cellRecord(cell, step.capturer.capture(cell.value, recorded?.value));
    if (recorded?.owner !== current.owner || !equalValues(recorded.value, current.value))
      return (cell.record = current);
    return (cell.record = Object.assign(recorded, { original: cell.value }));
  });
  const keyRecords = Array.from(keys.all.values(), (key) => {
    const [recorded, current] = [head.keys.get(key.id), keys.recordOf(key)];
    return (key.record = recorded && equalValues(recorded.value, current.value) ? recorded : current);
  });
  return {
    views: differences(head.views, viewRecords),
    cells: differences(head.cells, cellRecords),
    // Keys are never removed: earlier events go by their names.
    keys: differences(head.keys, keyRecords).filter(({ after }) => after),
  };
}
