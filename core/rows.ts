import { NONE, type ViewId, type ViewRecord } from './model.ts';
import { foldedProviders } from './outline.ts';
import type { Tree } from './tree.ts';

/** The outline as a list. Parallel arrays, because there may be a hundred thousand rows. */
export interface Rows {
  readonly ids: readonly ViewId[];
  readonly depths: readonly number[];
  /** The index of the row that contains each row, or -1. */
  readonly parents: readonly number[];
  readonly maxDepth: number;
}

export interface RowOptions {
  readonly collapsed?: ReadonlySet<ViewId> | undefined;
  /** A view that fails this has no row, and those below it move up. */
  readonly shows?: ((id: ViewId) => boolean) | undefined;
}

export function listRows(tree: Tree, { collapsed, shows }: RowOptions = {}): Rows {
  const ids: ViewId[] = [];
  const depths: number[] = [];
  const parents: number[] = [];
  let maxDepth = 0;
  const waiting = tree.childrenOf(NONE).toReversed();
  const waitingParents = waiting.map(() => -1);
  for (let id = waiting.pop(); id !== undefined; id = waiting.pop()) {
    let parent = waitingParents.pop()!;
    if (!shows || shows(id)) {
      const depth = parent < 0 ? 0 : depths[parent]! + 1;
      if (depth > maxDepth) maxDepth = depth;
      depths.push(depth);
      parents.push(parent);
      parent = ids.push(id) - 1;
      if (collapsed?.has(id)) continue;
    }
    // As `outlineChildren`, without making a list for each row.
    let children = tree.childrenOf(id);
    while (children.length === 1 && tree.views.get(children[0]!)!.kind === 'provider') {
      children = tree.childrenOf(children[0]!);
    }
    for (let i = children.length - 1; i >= 0; i--) {
      waiting.push(children[i]!);
      waitingParents.push(parent);
    }
  }
  return { ids, depths, parents, maxDepth };
}

/** The view, and the providers that share its row. */
export function viewsOnRow(tree: Tree, view: ViewRecord): ViewRecord[] {
  return [view, ...foldedProviders(tree, view.id)];
}

/** A provider, portal or boundary has no code of its own: it belongs to the component above it. */
export function isLibraryView(tree: Tree, view: ViewRecord): boolean {
  let at: ViewRecord | undefined = view;
  while (at && at.kind !== 'component') {
    const key = tree.keys.get(at.provides[0]?.key ?? NONE);
    if (key?.site?.origin?.library === false) return false;
    at = tree.views.get(at.parent);
  }
  return at?.site?.origin?.library ?? false;
}
