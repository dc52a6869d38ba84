import { NONE, type ViewId, type ViewRecord } from '../history/model.ts';
import type { Tree } from '../history/tree.ts';
import type { Views } from '../history/views.ts';
import { providingView } from '../outline/outline.ts';
import { isSnapshot, itemsOf, propertyOf } from '../value/snapshot.ts';
import { ownersOf, type Placement, placementOf } from './owners.ts';

/** How many of a component's own views are searched for those that it was handed. */
const MAX_SEARCHED = 500;

/**
 * The view by whose name the user knows a provider: the component that wrote a bare provider element, or the library's
 * element that made it. Its parent says nothing, since that may only have been handed the element.
 */
export function knownAs(views: Views, provider: ViewRecord): ViewRecord {
  const placement = placementOf(views, provider);
  if (placement) return placement.element.kind === 'provider' ? (placement.by ?? placement.element) : placement.element;
  return (provider.kind === 'provider' && ownersOf(views, provider)[0]) || providingView(views, provider);
}

/** Whether the provider stands around what the component was handed, as in `<CartProvider>{children}</CartProvider>`. */
function wrapsWhatWasHanded(tree: Tree, component: ViewRecord, provider: ViewRecord): boolean {
  const { props } = component;
  const hasChildren = propertyOf(props, 'children') !== undefined;
  const hasElements = isSnapshot(props) && itemsOf(props).some((it) => isSnapshot(it) && it.type === 'element');
  if (!hasChildren && !hasElements) return false;
  const own = new Set([component.id]);
  const handedIn = (top: ViewId): boolean => {
    const open = [...tree.childrenOf(top)];
    for (const id of open) {
      if (open.length > MAX_SEARCHED && own.size > MAX_SEARCHED) return false;
      if (!own.has(tree.views.get(id)!.owner ?? NONE)) return true;
      own.add(id);
      if (id !== provider.id) open.push(...tree.childrenOf(id).slice(0, MAX_SEARCHED));
    }
    return false;
  };
  const lineage = tree.lineage(provider.id);
  for (const { id } of lineage.slice(0, Math.max(0, lineage.indexOf(component)))) own.add(id);
  // Children that are only markup, or a function's result, leave no view to go by.
  return handedIn(provider.id) || (hasChildren && !handedIn(component.id));
}

/** Where the user wrote the element of the wrapper that holds this provider, if one does. */
export function mountOf(tree: Tree, provider: ViewRecord): Placement | undefined {
  const by = placementOf(tree, provider)?.by;
  return by && wrapsWhatWasHanded(tree, by, provider) ? placementOf(tree, by) : undefined;
}

/** The views that an answer names for a provider. A filter finds it by any of them. */
export function namedFor(tree: Tree, provider: ViewRecord): ViewRecord[] {
  const named = [knownAs(tree, provider), placementOf(tree, provider)?.by, mountOf(tree, provider)?.by];
  return named.filter((it) => it !== undefined);
}
