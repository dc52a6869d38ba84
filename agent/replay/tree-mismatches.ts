import { type CellRecord, isState, NONE, type ViewId, type ViewRecord } from '../../core/history/model.ts';
import { nameOf } from '../../core/history/names.ts';
import type { Notice } from '../../core/protocol/messages.ts';
import type { Tree } from '../../core/history/tree.ts';
import type { View } from '../recorder/live.ts';
import type { RecordMatches } from './match-records.ts';

/** Where the recorded tree and the one that the app has rendered do not fit each other. */
export interface TreeMismatches {
  /** The topmost of the recorded views that the app did not render. */
  readonly absent: ViewRecord[];
  /** Notices for the views whose code has other cells than were recorded. */
  readonly reshaped: Notice[];
}

export function mismatchNotice(tree: Tree, viewId: ViewId, cell: CellRecord | undefined, problem: string): Notice {
  const view = tree.views.get(viewId);
  const subject = [cell && `"${nameOf(cell)}"`, view && nameOf(view)].filter(Boolean).join(' in ');
  return { topic: 'travel', text: `${subject} does not fit this step: ${problem}.`, view: view?.id, cell: cell?.id };
}

export function findTreeMismatches(matching: RecordMatches, views: readonly View[]): TreeMismatches {
  const { tree } = matching;
  const { absent, reshaped }: TreeMismatches = { absent: [], reshaped: [] };
  const live = new Map(views.map((view) => [matching.view(view)?.id ?? NONE, view]));
  for (const record of tree.views.values()) {
    const view = live.get(record.id);
    if (!view) {
      if (record.parent === NONE || live.has(record.parent)) absent.push(record);
      continue;
    }
    const report = (cell: CellRecord | undefined, problem: string): unknown =>
      reshaped.push(mismatchNotice(tree, record.id, cell, problem));
    const found = new Set(view.cells.map((cell) => matching.cell(cell)));
    for (const cell of matching.ownedBy(record)) {
      if (!found.has(cell) && isState(cell)) report(cell, 'the code has no such cell now');
    }
    if (view.cells.some((cell) => cell.owner === view && isState(cell) && !matching.cell(cell))) {
      report(undefined, 'the code has cells now that were not recorded');
    }
  }
  return { absent, reshaped };
}
