import type { KeyId, ViewId, ViewRecord } from '../history/model.ts';
import type { Tree } from '../history/tree.ts';
import type { Views } from '../history/views.ts';

// A provider element that wraps all of a component's views is shown as part of that component: "Card  Scheme=light".

/** The providers that share the view's row, outermost first. */
export function foldedProviders(tree: Tree, id: ViewId): ViewRecord[] {
  const folded: ViewRecord[] = [];
  for (let children = tree.childrenOf(id); children.length === 1; children = tree.childrenOf(children[0]!)) {
    const child = tree.views.get(children[0]!)!;
    if (child.kind !== 'provider' || !tree.views.has(id)) break;
    folded.push(child);
  }
  return folded;
}

/** The rows below the view's row. */
export function outlineChildren(tree: Tree, id: ViewId): readonly ViewId[] {
  return tree.childrenOf(foldedProviders(tree, id).at(-1)?.id ?? id);
}

/** The view whose row shows this one. */
export function rowOf(tree: Tree, id: ViewId): ViewRecord | undefined {
  return tree
    .lineage(id)
    .find(
      (view) => view.kind !== 'provider' || !tree.views.has(view.parent) || tree.childrenOf(view.parent).length > 1,
    );
}

/** The nearest component above a provider element. It need not have written the element: see `knownAs`. */
export function providingView(tree: Views, provider: ViewRecord): ViewRecord {
  if (provider.kind !== 'provider') return provider;
  return tree.lineage(provider.id).find((view) => view.kind === 'component') ?? provider;
}

export function isConsumer({ name, reads }: ViewRecord): boolean {
  return reads.length === 1 && (name === 'Consumer' || name.endsWith('.Consumer'));
}

/** The keys that the view reads itself, or through a `Consumer` element directly below it. */
export function keysReadBy(tree: Tree, id: ViewId): Set<KeyId> {
  const consumers = tree
    .childrenOf(id)
    .map((child) => tree.views.get(child)!)
    .filter(isConsumer);
  const view = tree.views.get(id);
  const readers = view?.kind === 'component' ? [view, ...consumers] : [view];
  return new Set(readers.flatMap((it) => it?.reads ?? []));
}

/** The provider has no row of its own. */
export function isFolded(tree: Tree, view: ViewRecord): boolean {
  return view.kind === 'provider' && tree.views.has(view.parent) && tree.childrenOf(view.parent).length === 1;
}
