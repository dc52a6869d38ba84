import type { History } from './history.ts';
import type { ViewId, ViewRecord } from './model.ts';
import type { Tree } from './tree.ts';

/** Enough of a tree to look upward from a view. */
export interface Views extends Pick<Tree, 'keys' | 'lineage'> {
  readonly views: { get(id: ViewId): ViewRecord | undefined };
}

/** Every view of the history as it last was, for questions about one that may have unmounted. */
export function everMounted(history: History): Views {
  return {
    keys: history.head.keys,
    views: { get: (id) => history.findView(id) },
    lineage(id) {
      // A set, because a file may hold a loop.
      const lineage = new Set<ViewRecord>();
      for (let view = history.findView(id); view && !lineage.has(view); view = history.findView(view.parent))
        lineage.add(view);
      return [...lineage];
    },
  };
}
