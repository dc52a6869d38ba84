import type { Reading } from '../client/reading.ts';
import { placementOf } from '../environment/owners.ts';
import { LIBRARYS, standingOf, viewsBehindRow } from '../environment/users-first.ts';
import type { Filter } from '../filter/terms.ts';
import { matchViews } from '../filter/views.ts';
import { type KeyId, NONE, type Provision, type ViewId, type ViewKind, type ViewRecord } from '../history/model.ts';
import { nameOf, viewName } from '../history/names.ts';
import type { Tree } from '../history/tree.ts';
import { outlineChildren } from '../outline/outline.ts';
import { viewsOnRow } from '../outline/rows.ts';
import type { Value } from '../value/snapshot.ts';
import { needCellNames, needViewNames, needViewValues } from './filter-needs.ts';

/** How many views below a row are looked at, to tell which of its keys matter. */
const READERS_SAMPLED = 400;

export interface TreeRow {
  readonly id: ViewId;
  readonly depth: number;
  readonly name: string;
  readonly kind: ViewKind;
  readonly elementKey: string | undefined;
  readonly server: boolean;
  readonly renders: number;
  /** What the view and the providers on its row set, outermost first. */
  readonly settings: readonly { readonly name: string; readonly value: Value; readonly isOverride: boolean }[];
}

const setsKeys = (view: ViewRecord): boolean => view.provides.length + view.overrides.length > 0;

/** The views that have a row, in page order; with `shown`, only those, each below the nearest one that contains it. */
export function viewsInRows(tree: Tree, shown?: ReadonlySet<ViewId>): { view: ViewRecord; depth: number }[] {
  const rows: { view: ViewRecord; depth: number }[] = [];
  const roots = tree.childrenOf(NONE);
  const stack = roots.toReversed().map((id) => ({ id, depth: 0 }));
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { id, depth } = next;
    const view = tree.views.get(id)!;
    const saysNothing = view.kind === 'root' && roots.length === 1 && !viewsOnRow(tree, view).some(setsKeys);
    const isShown = !saysNothing && (shown?.has(id) ?? true);
    if (isShown) rows.push({ view, depth });
    for (const child of outlineChildren(tree, id).toReversed())
      stack.push({ id: child, depth: depth + Number(isShown) });
  }
  return rows;
}

/** The rows that match. A lone root that sets nothing is left out. */
export function treeAt(at: Reading, filter: Filter): TreeRow[] {
  const isFiltered = filter.terms.length > 0;
  needViewNames(at, isFiltered);
  needCellNames(at, filter);
  needViewValues(at, filter);
  const { tree } = at;
  return viewsInRows(tree, isFiltered ? matchViews(filter, at) : undefined).map(({ view, depth }) => {
    const set = viewsOnRow(tree, view).flatMap(({ provides, overrides }) => [
      ...provides.map((it) => ({ ...it, isOverride: false })),
      ...overrides.map((it) => ({ ...it, isOverride: true })),
    ]);
    const values = set.length > 0 ? at.values(set.map(({ value }) => value)) : [];
    const { id, kind, elementKey, server = false, renders } = view;
    const settings = set.map(({ key, isOverride }, i) => ({
      name: nameOf(tree.keys.get(key) ?? { name: '?' }),
      value: values[i],
      isOverride,
    }));
    return { id, depth, name: viewName(tree, view), kind, elementKey, server, renders, settings };
  });
}

export interface RowKey extends Provision {
  /** A library's own key, which the user did not ask for. */
  readonly isInternal: boolean;
  /** The user's component that wrote the provider, if the row's view was only handed it. */
  readonly from: string | undefined;
}

function readersBelow(tree: Tree, top: ViewId): Map<KeyId, number> {
  const counts = new Map<KeyId, number>();
  const open = [top];
  for (let left = READERS_SAMPLED, id = open.pop(); left > 0 && id !== undefined; left--, id = open.pop()) {
    for (const key of tree.views.get(id)!.reads) counts.set(key, (counts.get(key) ?? 0) + 1);
    open.push(...tree.childrenOf(id).slice(0, left).toReversed());
  }
  return counts;
}

/**
 * The keys that a row sets, with those of the folded views behind it. The user's come first, and among a library's
 * those that are read most. An overridden one is listed only as that.
 */
export function keysOfRow(
  { tree }: Reading,
  view: ViewRecord,
  isFolded?: (view: ViewRecord) => boolean,
): { overrides: Provision[]; provides: RowKey[] } {
  const views = viewsBehindRow(tree, view, isFolded);
  const all = views.flatMap((holder) =>
    holder.provides
      .filter(({ key }) => !holder.overrides.some((it) => it.key === key))
      .map((provision) => ({ holder, provision, standing: standingOf(tree, provision.key, holder) })),
  );
  const readers = all.length > 1 ? readersBelow(tree, views.at(-1)!.id) : new Map<KeyId, number>();
  const weightOf = ({ provision: { key }, standing }: (typeof all)[number]): number =>
    Math.min(readers.get(key) ?? 0, standing === 0 ? 1 : Infinity);
  const provides = all
    .sort((a, b) => a.standing - b.standing || weightOf(b) - weightOf(a))
    .map(({ holder, provision, standing }) => {
      const placement = holder === view ? undefined : placementOf(tree, holder);
      const wasHanded = placement?.element === holder && placement.by !== view;
      return { ...provision, isInternal: standing === LIBRARYS, from: wasHanded ? placement.byName : undefined };
    });
  return { overrides: views.flatMap((it) => it.overrides), provides };
}
