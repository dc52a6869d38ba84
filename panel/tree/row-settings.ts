import type { Provision, ViewRecord } from '../../core/history/model.ts';
import { keysOfRow, type RowKey } from '../../core/query/tree.ts';
import type { PanelModel } from '../model/panel-model.ts';

export interface RowSettings {
  readonly overrides: Provision[];
  readonly provides: RowKey[];
  /** A library's own, while libraries are folded. */
  readonly folded: RowKey[];
}

/** The keys that a row of the tree sets. One whose reach is shown, or that the filter asks for, leads. */
export function settingsOfRow({ session, outline, keys }: PanelModel, view: ViewRecord): RowSettings {
  const { overrides, provides } = keysOfRow(session, view, outline.isFolded);
  const isWanted = ({ key }: RowKey): boolean => key === keys.reach.value?.key || outline.soughtKeys.value.has(key);
  const isFolded = (it: RowKey): boolean => it.isInternal && outline.foldsLibrary.value && !isWanted(it);
  const shown = provides.filter((it) => !isFolded(it));
  const sought = shown.filter(({ key }) => outline.soughtKeys.value.has(key));
  return { overrides, provides: [...new Set([...sought, ...shown])], folded: provides.filter(isFolded) };
}
