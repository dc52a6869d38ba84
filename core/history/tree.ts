import {
  type CellId,
  type CellRecord,
  type Change,
  type Changes,
  type KeyId,
  type KeyRecord,
  NONE,
  type ViewId,
  type ViewRecord,
} from './model.ts';

interface Siblings {
  ids: Set<ViewId>;
  ordered: ViewId[] | undefined;
}

/** The views, cells and keys at one step. */
export class Tree {
  readonly views = new Map<ViewId, ViewRecord>();
  readonly cells = new Map<CellId, CellRecord>();
  readonly keys = new Map<KeyId, KeyRecord>();
  /** Grows when views are added, removed or moved, so that what is derived from the shape alone can be cached. */
  shapeVersion = 0;
  // Built on first use: the page records without ever asking for children.
  #children: Map<ViewId, Siblings> | undefined;

  /** Applies the changes, and notes in each what it replaced. */
  advance(changes: Changes): void {
    for (const change of changes.views) change.before = this.#setView(change.id, change.after);
    for (const change of changes.cells) change.before = replace(this.cells, change.id, change.after);
    for (const change of changes.keys) change.before = replace(this.keys, change.id, change.after);
  }

  revert(changes: Changes): void {
    for (const { id, before } of changes.views.toReversed()) this.#setView(id, before);
    for (const { id, before } of changes.cells.toReversed()) replace(this.cells, id, before);
    for (const { id, before } of changes.keys.toReversed()) replace(this.keys, id, before);
  }

  /** The changes that turn an empty tree into this one. */
  contents(): Changes {
    return { views: additions(this.views), cells: additions(this.cells), keys: additions(this.keys) };
  }

  /** In page order. `childrenOf(NONE)` gives the roots. */
  childrenOf(parent: ViewId): readonly ViewId[] {
    if (!this.#children) {
      this.#children = new Map();
      for (const view of this.views.values()) this.#link(view);
    }
    const siblings = this.#children.get(parent);
    return siblings ? (siblings.ordered ??= this.#order(siblings.ids)) : [];
  }

  /** The view itself, then its ancestors, nearest first. */
  lineage(id: ViewId): ViewRecord[] {
    const lineage: ViewRecord[] = [];
    for (let view = this.views.get(id); view; view = this.views.get(view.parent)) lineage.push(view);
    return lineage;
  }

  /** Every view below `parent`, in page order. */
  descendants(parent: ViewId = NONE): ViewRecord[] {
    const found: ViewRecord[] = [];
    const stack = this.childrenOf(parent).toReversed();
    for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
      found.push(this.views.get(id)!);
      const children = this.childrenOf(id);
      for (let i = children.length - 1; i >= 0; i--) stack.push(children[i]!);
    }
    return found;
  }

  #setView(id: ViewId, view: ViewRecord | undefined): ViewRecord | undefined {
    const old = replace(this.views, id, view);
    if (old?.parent === view?.parent && old?.follows === view?.follows) return old;
    this.shapeVersion++;
    const siblings = old && this.#children?.get(old.parent);
    if (siblings) {
      siblings.ids.delete(id);
      siblings.ordered = undefined;
      if (siblings.ids.size === 0) this.#children?.delete(old.parent);
    }
    if (view) this.#link(view);
    return old;
  }

  #link(view: ViewRecord): void {
    if (!this.#children) return;
    let siblings = this.#children.get(view.parent);
    if (!siblings) this.#children.set(view.parent, (siblings = { ids: new Set(), ordered: undefined }));
    siblings.ids.add(view.id);
    siblings.ordered = undefined;
  }

  #order(ids: Set<ViewId>): ViewId[] {
    if (ids.size === 1) return [...ids];
    const next = new Map<ViewId, ViewId>();
    for (const id of ids) next.set(this.views.get(id)!.follows, id);
    const ordered = new Set<ViewId>();
    for (let id = next.get(NONE); id !== undefined && !ordered.has(id); id = next.get(id)) ordered.add(id);
    // If the `follows` links are broken, the views that they miss are appended rather than lost.
    return [...(ordered.size === ids.size ? ordered : new Set([...ordered, ...ids]))];
  }
}

function replace<T>(table: Map<number, T>, id: number, record: T | undefined): T | undefined {
  const old = table.get(id);
  if (record) table.set(id, record);
  else table.delete(id);
  return old;
}

function additions<T>(table: Map<number, T>): Change<T>[] {
  return Array.from(table, ([id, after]) => ({ id, before: undefined, after }));
}
