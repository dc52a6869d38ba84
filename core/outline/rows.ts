import type { FlatOutline } from './flat-outline.ts';
import { isLibrary, NONE, type ViewId, type ViewRecord } from '../history/model.ts';
import { foldedProviders, isConsumer } from './outline.ts';
import type { Tree } from '../history/tree.ts';

/** The rows that the tree shows. */
export interface Rows extends FlatOutline {
  /** The index of the row that contains each row, or -1. */
  readonly parents: readonly number[];
  readonly maxDepth: number;
}

export interface RowOptions {
  readonly collapsed?: ReadonlySet<ViewId> | undefined;
  /** A view that fails this has no row, and those below it move up. */
  readonly shows?: ((id: ViewId, index: number) => boolean) | undefined;
}

export function selectRows(outline: FlatOutline, { collapsed, shows }: RowOptions = {}): Rows {
  // The arrays are copied at full length, overwritten and then cut short: pushing 100,000 items onto three arrays took
  // longer than filtering.
  const ids = outline.ids.slice();
  const depths = ids.slice();
  const parents = ids.slice();
  let count = 0;
  let maxDepth = 0;
  // For each depth of the outline, the shown row that would contain a view there.
  const containers = [-1];
  let collapsedAt = Infinity;
  for (let i = 0; i < outline.ids.length; i++) {
    const id = outline.ids[i]!;
    const outlineDepth = outline.depths[i]!;
    if (outlineDepth > collapsedAt) continue;
    collapsedAt = Infinity;
    let container = containers[outlineDepth]!;
    if (!shows || shows(id, i)) {
      const depth = container < 0 ? 0 : depths[container]! + 1;
      if (depth > maxDepth) maxDepth = depth;
      ids[count] = id;
      depths[count] = depth;
      parents[count] = container;
      container = count++;
      if (collapsed?.has(id)) collapsedAt = outlineDepth;
    }
    containers[outlineDepth + 1] = container;
  }
  ids.length = depths.length = parents.length = count;
  return { ids, depths, parents, maxDepth };
}

/** The view, and the providers that share its row. */
export function viewsOnRow(tree: Tree, view: ViewRecord): ViewRecord[] {
  return [view, ...foldedProviders(tree, view.id)];
}

/** A provider, portal or boundary has no code of its own: it belongs to whoever wrote its element. */
export function isLibraryView(tree: Tree, view: ViewRecord): boolean {
  if (view.kind === 'component' && !isConsumer(view)) return isLibrary(view);
  if (view.kind === 'root') {
    // It has a row only for the providers that share it.
    const providers = foldedProviders(tree, view.id);
    return providers.length > 0 && providers.every((it) => isLibraryView(tree, it));
  }
  const key = tree.keys.get(view.provides[0]?.key ?? NONE);
  const placed = view.placement?.origin;
  if (key?.site?.origin?.library === false || placed?.library === false) return false;
  const owner = tree.views.get(view.owner ?? NONE);
  const writer = owner?.site?.origin ?? placed;
  if (writer) return writer.library;
  const above = tree.lineage(view.parent).find(({ kind }) => kind === 'component');
  return isLibrary(above ?? key);
}
