import { isPlacedByUser, placementOf } from '../environment/owners.ts';
import type { History } from '../history/history.ts';
import type { Origin, ViewId, ViewRecord } from '../history/model.ts';
import { everMounted, type Views } from '../history/views.ts';
import { isConsumer } from '../outline/outline.ts';

/** The part of the user's code that a view's render time is charged to. */
export interface Placed {
  /** The user's own view. None for what a framework has put around or between the user's views. */
  readonly by: ViewRecord | undefined;
  /** For a library's view, the element that the user wrote and that it came from, which may be the view itself. */
  readonly element: ViewRecord | undefined;
  /** Where that element is written. */
  readonly origin?: Origin | undefined;
}

const NOWHERE: Placed = { by: undefined, element: undefined };

/** A component whose source is not known counts as the user's, unless a library is known to have placed it. */
export function isUsers(view: ViewRecord | undefined): boolean {
  return view?.kind === 'component' && !isConsumer(view) && !(view.site?.origin ?? view.placement?.origin)?.library;
}

function placeOf(tree: Views, view: ViewRecord, known: ReadonlyMap<ViewId | undefined, Placed>): Placed {
  const above = known.get(view.parent) ?? NOWHERE;
  if (view.kind !== 'component') return above;
  if (isUsers(view)) return { by: view, element: undefined };
  const placement = isPlacedByUser(tree, view) ? placementOf(tree, view) : undefined;
  if (placement) return { by: placement.by, element: view, origin: placement.origin };
  // Inherits from the owner, not the parent: a router's views may pass through the user's layout as its children.
  const maker = view.owner || view.placement ? known.get(view.owner) : above;
  if (maker?.element) return maker;
  // Of a run of views that the user did not place, the outermost stands for the rest.
  return above.element && !above.by ? above : { by: undefined, element: view };
}

/**
 * Makes a function that finds a view's `Placed`, even after it has unmounted. It caches, so make a new one once more
 * source maps have been read.
 */
export function placeFinder(history: History): (view: ViewRecord) => Placed {
  const views = everMounted(history);
  const known = new Map<ViewId | undefined, Placed>();
  return (view) => {
    const unseen: ViewRecord[] = [];
    for (let at: ViewRecord | undefined = view; at && !known.has(at.id); at = history.findView(at.parent))
      unseen.push(at);
    for (const it of unseen.reverse()) known.set(it.id, placeOf(views, it, known));
    return known.get(view.id)!;
  };
}
