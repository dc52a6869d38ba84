import type { HistoryReading, Reading } from '../client/reading.ts';
import { ownersOf, placementOf, sitesBehindView, writtenName } from '../environment/owners.ts';
import { isLibrary, type Origin, type Site, type ViewId, type ViewRecord } from '../history/model.ts';
import { viewName } from '../history/names.ts';
import { groupBy } from '../value/group.ts';

/** A view in an answer. */
export interface ViewRef {
  readonly id: ViewId;
  /** As the user's code writes it. */
  readonly label: string;
  readonly elementKey?: string | undefined;
}

/** Views of one name. `view` is the first. */
export interface ViewGroup {
  readonly view: ViewRef;
  readonly ids: readonly ViewId[];
}

/** The user's line, and the library's code that it leads into. */
export interface Source {
  readonly line: Origin;
  readonly library?: Origin | undefined;
}

export function refOf(at: HistoryReading, view: ViewRecord): ViewRef {
  at.needNames([view.site, view.placement]);
  return { id: view.id, label: writtenName(at.history.head, view), elementKey: view.elementKey };
}

/** For a name that stands for a place in the code, and not for one instance. */
export function placeRefOf(at: HistoryReading, view: ViewRecord): ViewRef {
  return { ...refOf(at, view), elementKey: undefined };
}

/** In the order of each name's first view. */
export function groupsOf(at: HistoryReading, views: readonly ViewRecord[]): ViewGroup[] {
  const { head } = at.history;
  return Array.from(groupBy(views, (view) => writtenName(head, view)).values(), (group) => ({
    view: refOf(at, group[0]!),
    ids: group.map(({ id }) => id),
  }));
}

/** Where a site is. If that is in a library, or nowhere, the user's line that placed `view` stands in. */
export function sourceOf(at: Reading, site: Site | undefined, view?: ViewRecord): Source | undefined {
  at.needNames([site]);
  const own = site?.origin;
  if (!view || !(own?.library ?? !site)) return own && { line: own };
  at.needNames(sitesBehindView(at.tree, view));
  const placed = placementOf(at.tree, view)?.origin;
  return placed ? { line: placed, library: own } : own && { line: own };
}

export interface Owner extends ViewRef {
  /** As the tree shows it. */
  readonly name: string;
  readonly isLibrary: boolean;
  /** The library's element that the user wrote. */
  readonly isPlaced: boolean;
  /** The user's component that wrote the element, on `line`. */
  readonly isWriter: boolean;
}

/** The components whose code created the view, nearest first, and the user's line that it all comes from. */
export function ownersAt(at: Reading, view: ViewRecord): { owners: Owner[]; line: Origin | undefined } {
  const { tree } = at;
  at.needNames(sitesBehindView(tree, view));
  const { element, by, origin } = placementOf(tree, view) ?? {};
  const owners = ownersOf(tree, view).map((owner) => ({
    ...refOf(at, owner),
    name: viewName(tree, owner),
    isLibrary: isLibrary(owner),
    isPlaced: owner === element,
    isWriter: owner === by,
  }));
  return { owners, line: origin };
}
