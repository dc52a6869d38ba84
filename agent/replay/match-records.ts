import { type CellRecord, type KeyRecord, type Named, NONE, type ViewRecord } from '../../core/history/model.ts';
import type { Tree } from '../../core/history/tree.ts';
import { groupBy } from '../../core/value/group.ts';
import type { Cell, Key, View } from '../recorder/live.ts';

type Kinded = Named & { readonly kind: string };

const byName = ({ kind, name, elementKey }: Kinded & { elementKey?: string | undefined }): string =>
  `${kind} ${name} ${elementKey}`;
const byPlace = (view: View | ViewRecord): string => `${byName(view)} ${view.pathPart}`;
/** Another page load may have another port, and other cache-busting queries. */
const bySite = (item: Kinded): string =>
  `${item.kind} ${item.named && item.name} ${item.site?.stack?.replace(/^.*(strata-agent|-extension:).*$|\/\/[^/]+|\?[^:]*/gm, '')}`;

/** Pairs things that have no path: those made at the same place in the code, else of the same name, in order. */
function pair<L extends Kinded & { id: number }, R extends Kinded & { id: number }>(
  live: Iterable<L>,
  recorded: Map<number, R>,
  canPair: (record: R) => boolean,
): Map<L, R> {
  const pairs = new Map<L, R>();
  const free = new Set([...recorded.values()].filter(canPair).sort((a, b) => a.id - b.id));
  const waiting = [...live].sort((a, b) => a.id - b.id);
  const take = (item: L, record: R | undefined): void => {
    if (record && free.delete(record)) pairs.set(item, record);
  };
  for (const item of waiting) take(item, recorded.get(item.id));
  for (const signature of [bySite, byName]) {
    if (free.size === 0) break;
    const groups = groupBy(free, signature);
    for (const item of waiting) if (!pairs.has(item)) take(item, groups.get(signature(item))?.shift());
  }
  return pairs;
}

/** Which record of one step each live view, cell and key stands for. Views match by path. */
export class RecordMatches {
  readonly tree: Tree;
  readonly #views = new Map<View, ViewRecord | undefined>();
  readonly #claimed = new Set<ViewRecord>();
  readonly #candidates = new Map<number, Map<string, ViewRecord[]>[]>();
  /** For each view, the records that none of its cells has taken yet, by kind. A data grid has a thousand hooks. */
  readonly #untaken = new Map<View, Map<string, CellRecord[]>>();
  readonly #ownCells = new Map<Cell, CellRecord | undefined>();
  readonly #sharedCells: Map<Cell, CellRecord>;
  readonly #keys: Map<Key, KeyRecord>;

  /** `isForeign` says that the tree was recorded in another page load, where ids mean nothing. */
  constructor(tree: Tree, cells: Iterable<Cell>, keys: Iterable<Key>, isForeign: boolean) {
    this.tree = tree;
    const shared = [...cells].filter((cell) => !cell.owner && (isForeign || tree.cells.has(cell.id)));
    this.#sharedCells = pair(shared, tree.cells, (record) => record.owner === NONE);
    this.#keys = pair(keys, tree.keys, () => true);
  }

  view(view: View): ViewRecord | undefined {
    if (this.#views.has(view)) return this.#views.get(view);
    const record = this.tree.views.get(view.id) ?? this.#byPath(view);
    this.#views.set(view, record);
    if (record) this.#claimed.add(record);
    return record;
  }

  cell(cell: Cell): CellRecord | undefined {
    const { owner, kind } = cell;
    const known = this.#sharedCells.get(cell) ?? this.tree.cells.get(cell.id);
    if (known || !owner) return known;
    const view = this.view(owner);
    if (!view) return undefined;
    if (kind === 'typed') return [...this.tree.cells.values()].find((it) => it.kind === kind && it.owner === view.id);
    let untaken = this.#untaken.get(owner);
    const take = (it: Cell): unknown => this.#ownCells.set(it, untaken!.get(it.kind)?.pop());
    if (!untaken) {
      this.#untaken.set(owner, (untaken = groupBy(this.ownedBy(view).reverse(), (it) => it.kind)));
      for (const it of owner.cells) if (it.owner === owner) take(it);
    }
    // During a first render the owner does not list its cells yet; they are asked for in the same order.
    if (!this.#ownCells.has(cell)) take(cell);
    return this.#ownCells.get(cell);
  }

  /** Pairs a cell that was found where the recording refers to `record`, which is better evidence than its name. */
  bind(cell: Cell, record: CellRecord): void {
    for (const [other, taken] of this.#sharedCells) if (taken === record) this.#sharedCells.delete(other);
    this.#sharedCells.set(cell, record);
  }

  get keys(): ReadonlyMap<Key, KeyRecord> {
    return this.#keys;
  }

  key(id: number): Key | undefined {
    for (const [key, record] of this.#keys) if (record.id === id) return key;
    return undefined;
  }

  ownedBy(view: ViewRecord): CellRecord[] {
    return view.cells.flatMap((id) => this.tree.cells.get(id) ?? []).filter((cell) => cell.owner === view.id);
  }

  #byPath(view: View): ViewRecord | undefined {
    const parent = view.parent ? this.view(view.parent)?.id : NONE;
    if (parent === undefined) return undefined;
    let groups = this.#candidates.get(parent);
    if (!groups) {
      const children = this.tree.childrenOf(parent).map((id) => this.tree.views.get(id)!);
      this.#candidates.set(parent, (groups = [groupBy(children, byPlace), groupBy(children, byName)]));
    }
    // By name alone, a view is still found after the markup around it has been edited.
    const candidates = groups[0]!.get(byPlace(view)) ?? groups[1]!.get(byName(view));
    return candidates?.find((record) => !this.#claimed.has(record)) ?? candidates?.[0];
  }
}
