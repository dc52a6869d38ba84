// Sorts and hides views and keys, so that the user's own come before those of libraries.

import { type Entry, environmentOf } from './environment.ts';
import { isLibrary, type KeyId, NONE, type ViewId, type ViewRecord } from '../history/model.ts';
import { nameOf } from '../history/names.ts';
import { foldedProviders } from '../outline/outline.ts';
import { isLibraryView, viewsOnRow } from '../outline/rows.ts';
import type { Tree } from '../history/tree.ts';
import { propertyOf } from '../value/snapshot.ts';
import { isPlacedByUser, placementOf } from './owners.ts';

/** How far into a tree the user's first view is looked for. */
const LEADING_VIEWS = 2_000;

/** A library's view that the user's code did not place, and that has no override. */
export function isInternal(tree: Tree, view: ViewRecord): boolean {
  return isLibraryView(tree, view) && !isPlacedByUser(tree, view) && view.overrides.length === 0;
}

/** The user's provider that was handed to a library's internal view, and shares its row. */
export function handedProvider(tree: Tree, view: ViewRecord): ViewRecord | undefined {
  if (!isInternal(tree, view)) return undefined;
  return foldedProviders(tree, view.id).find((it) => isPlacedByUser(tree, it) || !isLibraryView(tree, it));
}

/** Whether the tree can hide the view. It cannot if the row is needed for a provider of the user's. */
export function foldsAway(tree: Tree, view: ViewRecord): boolean {
  return isInternal(tree, view) && !handedProvider(tree, view);
}

/** The first views in page order. */
export function leadingViews(tree: Tree): ViewRecord[] {
  const found: ViewRecord[] = [];
  const visit = (parent: ViewId): void => {
    for (const id of tree.childrenOf(parent)) {
      if (found.push(tree.views.get(id)!) >= LEADING_VIEWS) return;
      visit(id);
      if (found.length >= LEADING_VIEWS) return;
    }
  };
  visit(NONE);
  return found;
}

/**
 * The sort order of provided keys: the user's own key, a library's key whose provider the user placed, and a key that
 * is internal to a library.
 */
export const [USERS_KEY, USERS_PROVIDER, LIBRARYS] = [0, 1, 2];

export function isProviderElement(element: ViewRecord): boolean {
  return element.kind === 'provider' || nameOf(element).endsWith('Provider');
}

export function standingOf(tree: Tree, key: KeyId, provider: ViewRecord | undefined): number {
  if (!isLibrary(tree.keys.get(key))) return USERS_KEY;
  const element = provider && placementOf(tree, provider)?.element;
  if (!element) return LIBRARYS;
  // A grid or a chart has providers too, but only for its own parts. So the element must wrap children, or be named
  // like a provider.
  return isProviderElement(element) || propertyOf(element.props, 'children') !== undefined ? USERS_PROVIDER : LIBRARYS;
}

export function standingOfEntry(tree: Tree, { key, setting, source }: Entry): number {
  return source === 'override' ? USERS_KEY : standingOf(tree, key.id, setting?.view);
}

/** A sorted copy, which keeps the order of equals. */
export function usersFirst<T>(items: readonly T[], standing: (item: T) => number): T[] {
  const groups = new Map<number, T[]>();
  for (const item of items) {
    const rank = standing(item);
    if (!groups.get(rank)?.push(item)) groups.set(rank, [item]);
  }
  return ([] as T[]).concat(...[...groups].sort(([a], [b]) => a - b).map(([, group]) => group));
}

/**
 * The view, and the providers shown on its row. While libraries are folded, that includes providers in hidden views that
 * wrap everything below it, and a row that is there for a `handedProvider` starts at that. `isFolded` is for that case.
 */
export function viewsBehindRow(tree: Tree, view: ViewRecord, isFolded?: (view: ViewRecord) => boolean): ViewRecord[] {
  const handed = isFolded && handedProvider(tree, view);
  let row = viewsOnRow(tree, view);
  const views = row.slice(handed ? row.indexOf(handed) : 0);
  while (isFolded) {
    const below = tree.childrenOf(row.at(-1)!.id);
    // Childless siblings are ignored: a library's provider often has one that only injects styles.
    const branches = below.length <= 3 ? below.filter((id) => tree.childrenOf(id).length > 0) : [];
    const next = branches.length === 1 ? tree.views.get(branches[0]!) : undefined;
    const end = next && handedProvider(tree, next);
    if (!next || !(end || isFolded(next))) break;
    row = viewsOnRow(tree, next);
    views.push(...row.slice(0, end && row.indexOf(end)));
    if (end) break;
  }
  return views.filter((it) => it === view || it.provides.length > 0 || it.overrides.length > 0);
}

/**
 * The entries that a library's view reads, and those that its ancestors read, up to the element that the user wrote.
 */
export function entriesReadWithin(tree: Tree, view: ViewRecord): { reader: ViewRecord; entry: Entry }[] {
  const lineage = tree.lineage(view.id);
  const top = lineage.indexOf(placementOf(tree, view)?.element ?? view);
  const found = new Map<KeyId, { reader: ViewRecord; entry: Entry }>();
  for (const reader of lineage.slice(0, Math.max(top, 0) + 1)) {
    if (reader.reads.every((key) => found.has(key))) continue;
    for (const entry of environmentOf(tree, reader.id)) {
      if (entry.read && !found.has(entry.key.id)) found.set(entry.key.id, { reader, entry });
    }
  }
  return [...found.values()];
}
