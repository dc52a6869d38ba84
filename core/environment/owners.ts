import { NONE, type Origin, type Site, type ViewRecord } from '../history/model.ts';
import { viewName } from '../history/names.ts';
import { isConsumer } from '../outline/outline.ts';
import type { Views } from '../history/views.ts';

// Finds which of the user's components wrote a view's element. Only source maps tell the user's code from a library's,
// so callers must first resolve the sites that `sitesBehindView` lists.

/** The element that the user wrote, from which a view has come. */
export interface Placement {
  /** The view itself, or the library's view that made it. */
  readonly element: ViewRecord;
  /** The user's component that wrote the element, while that is mounted. */
  readonly by: ViewRecord | undefined;
  readonly byName: string | undefined;
  readonly origin: Origin | undefined;
}

export function isUsersComponent(view: ViewRecord | undefined): view is ViewRecord {
  return view?.kind === 'component' && view.site?.origin?.library === false;
}

const isLibraryComponent = (view: ViewRecord): boolean => view.site?.origin?.library === true;

/** The components whose code created the view, nearest first. A Consumer only calls its parent's code. */
export function ownersOf(tree: Views, view: ViewRecord): ViewRecord[] {
  // A set, because a file may hold a loop.
  const owners = new Set([view]);
  for (const { owner = NONE } of owners) {
    const next = tree.views.get(owner);
    if (next) owners.add(next);
  }
  return [...owners].filter((it) => it !== view && !isConsumer(it));
}

export function sitesBehindView(tree: Views, view: ViewRecord): (Site | undefined)[] {
  return [...tree.lineage(view.id), ...ownersOf(tree, view)].flatMap(({ site, placement }) => [site, placement]);
}

/** The user's code made its element: in a component, in a function that a library calls, or outside any render. */
export function isPlacedByUser(tree: Views, { placement, owner = NONE }: ViewRecord): boolean {
  return placement?.origin?.library === false || isUsersComponent(tree.views.get(owner));
}

function trustedOrigin(tree: Views, { placement, renders, owner = NONE }: ViewRecord): Origin | undefined {
  const origin = placement?.origin;
  if (!origin || origin.library) return undefined;
  const mayHaveMoved = origin.hasRival && (renders > 1 || tree.views.get(owner)?.renders !== 1);
  return mayHaveMoved ? { ...origin, line: 0 } : origin;
}

/**
 * The component whose source holds the element. The framework's `owner` is the one that was rendering when the element
 * was created, which differs for a render prop or `cloneElement`.
 */
function holderOfSource(tree: Views, element: ViewRecord, origin: Origin | undefined): ViewRecord | undefined {
  const owners = ownersOf(tree, element);
  const holdsIt = ({ site }: ViewRecord): boolean =>
    site?.origin?.variable === origin?.variable && site?.origin?.url === origin?.url;
  const written = origin?.variable ? [...owners, ...tree.lineage(element.parent)].find(holdsIt) : undefined;
  return written ?? owners.find((it, i) => (i === 0 ? !isLibraryComponent(it) : isUsersComponent(it)));
}

export function placementOf(tree: Views, view: ViewRecord): Placement | undefined {
  const element = [view, ...ownersOf(tree, view)].find((it) => isPlacedByUser(tree, it));
  if (!element) return undefined;
  const origin = trustedOrigin(tree, element);
  const by = holderOfSource(tree, element, origin);
  return { element, by, byName: by ? viewName(tree, by) : origin?.variable, origin };
}

/** The user's name for a library's view, which may be `Stack` where the library's is `Grid`, `styled.div` or `rt`. */
export function writtenName(tree: Views, view: ViewRecord): string {
  return (isLibraryComponent(view) && view.placement?.origin?.tag) || viewName(tree, view);
}

/** The user's component that placed a library's view, else the nearest one around it, else the view itself. */
export function usersViewOf(tree: Views, view: ViewRecord): ViewRecord {
  const mayBeUsers = (it: ViewRecord): boolean =>
    it.kind === 'component' && (it.site?.origin ? isUsersComponent(it) : !it.placement?.origin?.library);
  if (mayBeUsers(view) && !isConsumer(view)) return view;
  const placement = placementOf(tree, view);
  return placement?.by ?? tree.lineage(view.id).find(isUsersComponent) ?? placement?.element ?? view;
}
