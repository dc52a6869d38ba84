import type { History } from '../../core/history/history.ts';
import type {
  CellId,
  CellRecord,
  Change,
  Changes,
  EventId,
  KeyId,
  ViewId,
  ViewRecord,
} from '../../core/history/model.ts';
import type { Tree } from '../../core/history/tree.ts';
import type { Capturer } from '../../core/value/capture.ts';
import { hasLostOriginal, originalOf } from '../../core/value/original.ts';
import { revive } from '../../core/value/revive.ts';
import type { Edit } from '../adapters/replay-contract.ts';
import type { Reducible } from '../recorder/events.ts';
import type { Setting } from '../recorder/overrides.ts';

/** The view that heads `lineage`, or the one that is mounted in its place. */
function viewAt(tree: Tree, [view, ...above]: readonly ViewRecord[]): ViewRecord | undefined {
  if (!view || tree.views.has(view.id)) return view && tree.views.get(view.id);
  const parent = above.length > 0 ? viewAt(tree, above)?.id : view.parent;
  const siblings = parent === undefined ? [] : tree.childrenOf(parent).map((id) => tree.views.get(id)!);
  return siblings.find(({ name, pathPart }) => name === view.name && pathPart === view.pathPart);
}

/** What the user has changed in the past. It lies on top of whichever step is shown, and never enters the history. */
export class WhatIf {
  /** Undefined takes a recorded override away. `lineage` finds the view at a step in which it is another mount. */
  readonly #overrides = new Map<ViewId, { lineage: ViewRecord[]; settings: Map<KeyId, Setting> }>();
  readonly #edits = new Map<CellId, { step: number; value: unknown }>();
  readonly #viewEdits = new Map<ViewId, { step: number; edit: Edit; props: object | undefined }>();
  skipped: EventId[] = [];

  override(tree: Tree, view: ViewId, key: KeyId, setting: Setting): void {
    const known = [...this.#overrides.values()].find(({ lineage }) => viewAt(tree, lineage)?.id === view);
    if (known) known.settings.set(key, setting);
    else this.#overrides.set(view, { lineage: tree.lineage(view), settings: new Map([[key, setting]]) });
  }

  edit(cell: CellId, step: number, value: unknown): void {
    this.#edits.set(cell, { step, value });
  }

  /** `props` are all that the view then has, if the edit changes any. */
  editView(view: ViewId, step: number, edit: Edit, props?: object): void {
    const known = this.#viewEdits.get(view);
    const kept = known?.step === step && known.edit.props === edit.props ? known.props : undefined;
    this.#viewEdits.set(view, { step, edit, props: props ?? kept });
  }

  /** Drops what was supposed of the view. */
  keepView(view: ViewId): void {
    this.#viewEdits.delete(view);
  }

  viewEditsAt(step: number): [ViewId, Edit][] {
    return [...this.#viewEdits].flatMap(([view, it]) => (it.step === step ? [[view, it.edit]] : []));
  }

  skip(history: History, events: EventId[]): void {
    for (const id of events) {
      const event = history.event(id);
      if (!event) throw new Error(`There is no event ${id} in the history.`);
      if (!event.original) throw new Error(`"${event.name}" cannot be skipped: only a running store's actions can.`);
    }
    this.skipped = events;
  }

  /** Undefined if the step is as recorded. */
  changesAt(history: History, step: number, capturer: Capturer): Changes | undefined {
    if (this.#overrides.size + this.#edits.size + this.#viewEdits.size + this.skipped.length === 0) return undefined;
    const values = this.#recompute(history, step);
    for (const [cell, edit] of this.#edits) if (edit.step === step) values.set(cell, edit.value);
    const tree = history.treeAt(step);
    const cells: Change<CellRecord>[] = [];
    for (const [id, original] of values) {
      const before = tree.cells.get(id);
      if (before) cells.push({ id, before, after: { ...before, original, value: capturer.capture(original) } });
    }
    const views: Change<ViewRecord>[] = [];
    for (const { lineage, settings } of this.#overrides.values()) {
      const before = viewAt(tree, lineage);
      if (!before) continue;
      const { id } = before;
      const kept = before.overrides.filter(({ key }) => !settings.has(key));
      const added = [...settings].flatMap(([key, it]) => (it ? { key, value: capturer.capture(it.value) } : []));
      if (added.length === 0 && kept.length === before.overrides.length) continue;
      views.push({ id, before, after: { ...before, overrides: [...kept, ...added] } });
    }
    for (const [id, edited] of this.#viewEdits) {
      const before = edited.step === step ? tree.views.get(id) : undefined;
      if (!before) continue;
      const change = views.find((it) => it.id === id) ?? views[views.push({ id, before, after: before }) - 1]!;
      if (edited.props) change.after = { ...change.after!, props: capturer.capture(edited.props, before.props) };
    }
    return views.length + cells.length > 0 ? { views, cells, keys: [] } : undefined;
  }

  /** Runs each affected store's reducer over its actions again, from the step of the first one skipped. */
  #recompute(history: History, step: number): Map<CellId, unknown> {
    const states = new Map<CellId, unknown>();
    if (this.skipped.length === 0) return states;
    // Asking for a tree gives each change its `before`.
    history.treeAt(step);
    for (const { number, events, cells } of history.steps) {
      if (number > step) break;
      for (const { id, cell } of events) {
        if (cell === undefined || states.has(cell) || !this.skipped.includes(id)) continue;
        const change = cells.find((it) => it.id === cell);
        const start = change ? (change.before ?? change.after) : history.treeAt(number).cells.get(cell);
        states.set(cell, start && (hasLostOriginal(start) ? revive(start.value) : originalOf(start)));
      }
      for (const { id, cell, original, detail } of events) {
        if (cell === undefined || !original || !states.has(cell) || this.skipped.includes(id)) continue;
        const action = original as Reducible;
        states.set(
          cell,
          action.reduce(states.get(cell), hasLostOriginal(action) ? revive(detail) : originalOf(action)),
        );
      }
    }
    return states;
  }
}
