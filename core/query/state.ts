import type { Reading } from '../client/reading.ts';
import { cellLabels } from '../environment/labels.ts';
import { type CellId, type CellKind, isLibrary, isState, type Origin, type ViewRecord } from '../history/model.ts';
import { nameOf, variablesIn } from '../history/names.ts';
import { isSnapshot, type Value } from '../value/snapshot.ts';
import { refOf, type ViewRef } from './views.ts';

/** A piece of state that a view owns or subscribes to, or one of its refs and ids. */
export interface SeenCell {
  readonly id: CellId;
  readonly name: string;
  /** No two of one view are alike. */
  readonly label: string;
  /** Set for the app's variable that holds this field of the cell. */
  readonly key?: string;
  readonly kind: CellKind;
  readonly value: Value;
  readonly isState: boolean;
  readonly isOwn: boolean;
  /** Set if another view owns it. */
  readonly owner: ViewRef | undefined;
  readonly isLibrary: boolean;
  readonly line: Origin | undefined;
}

export function cellsAt(at: Reading, view: ViewRecord, limit = Infinity): SeenCell[] {
  const { tree, history } = at;
  const cells = view.cells.slice(0, limit).flatMap((id) => tree.cells.get(id) ?? []);
  at.needNames(cells.map(({ site }) => site));
  const labels = cellLabels(cells);
  const values = at.values(cells.map(({ value }) => value));
  return cells.flatMap((cell, i) => {
    const owner = cell.owner === view.id ? undefined : history.findView(cell.owner);
    const seen = {
      id: cell.id,
      name: nameOf(cell),
      label: labels.get(cell.id)!,
      kind: cell.kind,
      value: values[i],
      isState: isState(cell),
      isOwn: cell.owner === view.id,
      owner: owner && refOf(at, owner),
      isLibrary: isLibrary(cell),
      line: cell.site?.origin,
    };
    return [
      ...variablesIn(cell, values[i]).map(({ name, key, value }) => ({ ...seen, name, label: name, key, value })),
      seen,
    ];
  });
}

export function stateAt(at: Reading, view: ViewRecord): SeenCell[] {
  return cellsAt(at, view).filter((cell) => cell.isState);
}

/** The cell with that name, else the one with such a field: a class keeps all its state in one object. */
export function findState(cells: readonly SeenCell[], name: string): { cell: SeenCell; path: string[] } | undefined {
  const named = cells.find((cell) => cell.name === name);
  if (named) return { cell: named, path: [] };
  const holder = cells.find(({ value }) => isSnapshot(value) && value.keys?.includes(name));
  return holder && { cell: holder, path: [name] };
}

export function propsAt(at: Reading, view: ViewRecord): Value {
  return at.values([view.props])[0];
}
