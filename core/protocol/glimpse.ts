import type { History } from '../history/history.ts';
import type { Change, Checkpoint, ViewRecord } from '../history/model.ts';

/**
 * A glimpse is the first views of a tree, sent ahead so that the panel has something to show. A tree with fewer views
 * than this arrives fast enough without one.
 */
export const GLIMPSE_ABOVE = 5_000;
/** More rows than a screen holds. */
const GLIMPSE_VIEWS = 200;

const added = <T extends { id: number }>(after: T): Change<T> => ({ id: after.id, before: undefined, after });

/** The oldest views of the present tree, which are about its first rows. The cost does not grow with the tree. */
export function glimpseOf({ head, last }: History): Checkpoint {
  const views = new Set<ViewRecord>();
  for (const id of head.views.keys()) {
    if (views.size >= GLIMPSE_VIEWS) break;
    for (const view of head.lineage(id)) views.add(view);
  }
  const cells = new Set([...views].flatMap((view) => view.cells.flatMap((id) => head.cells.get(id) ?? [])));
  return {
    number: last,
    views: Array.from(views, added),
    cells: Array.from(cells, added),
    keys: Array.from(head.keys.values(), added),
  };
}
