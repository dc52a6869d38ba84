import { isPlacedByUser, placementOf } from '../environment/owners.ts';
import type { History } from '../history.ts';
import type { Origin, ViewId, ViewRecord } from '../model.ts';
import { isConsumer } from '../outline.ts';
import { Tree } from '../tree.ts';

/** The place in the user's code that answers for a view. */
export interface Placed {
  /** The user's own view. None if there is none above it. */
  readonly by: ViewRecord | undefined;
  /** For a library's view, the nearest element above it that the user wrote, which may be the view itself. */
  readonly element: ViewRecord | undefined;
  /** Where that element is written. */
  readonly origin?: Origin | undefined;
}

const NOWHERE: Placed = { by: undefined, element: undefined };

/** A component whose source is not known counts as the user's, unless a library is known to have placed it. */
export function isUsers(view: ViewRecord | undefined): boolean {
  return view?.kind === 'component' && !isConsumer(view) && !(view.site?.origin ?? view.placement?.origin)?.library;
}

function placeBelow(tree: Tree, view: ViewRecord, above: Placed): Placed {
  if (view.kind !== 'component') return above;
  if (isUsers(view)) return { by: view, element: undefined };
  const placement = isPlacedByUser(tree, view) ? placementOf(tree, view) : undefined;
  if (placement) return { by: placement.by ?? above.by, element: view, origin: placement.origin };
  // Where owners are not recorded, the outermost of a run of library views stands for the rest.
  return above.element ? above : { by: above.by, element: view };
}

/** It also knows views that have unmounted. Make a new one when names have arrived. */
export function placeFinder(history: History): (view: ViewRecord) => Placed {
  const seen = new Tree();
  const known = new Map<ViewId | undefined, Placed>();
  return (view) => {
    const unseen: ViewRecord[] = [];
    let at: ViewRecord | undefined = view;
    for (; at && !known.has(at.id); at = history.findView(at.parent)) unseen.push(at);
    let placed = known.get(at?.id) ?? NOWHERE;
    for (const it of unseen.reverse()) {
      seen.views.set(it.id, it);
      known.set(it.id, (placed = placeBelow(seen, it, placed)));
    }
    return placed;
  };
}
