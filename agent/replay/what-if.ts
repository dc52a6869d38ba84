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
import { originalOf } from '../../core/value/array-version.ts';
import type { Capturer } from '../../core/value/capture.ts';
import type { Reducible } from '../recorder/events.ts';

type Setting = { readonly value: unknown } | undefined;

/** What the user has changed in the past. It lies on top of whichever step is shown, and never enters the history. */
export class WhatIf {
  /** Undefined takes a recorded override away. */
  readonly #overrides = new Map<ViewId, Map<KeyId, Setting>>();
  readonly #edits = new Map<CellId, { step: number; value: unknown }>();
  skipped: EventId[] = [];

  override(view: ViewId, key: KeyId, setting: Setting): void {
    this.#overrides.set(view, (this.#overrides.get(view) ?? new Map()).set(key, setting));
  }

  edit(cell: CellId, step: number, value: unknown): void {
    this.#edits.set(cell, { step, value });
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
    if (this.#overrides.size + this.#edits.size + this.skipped.length === 0) return undefined;
    const values = this.#recompute(history, step);
    for (const [cell, edit] of this.#edits) if (edit.step === step) values.set(cell, edit.value);
    const tree = history.treeAt(step);
    const cells: Change<CellRecord>[] = [];
    for (const [id, original] of values) {
      const before = tree.cells.get(id);
      if (before) cells.push({ id, before, after: { ...before, original, value: capturer.capture(original) } });
    }
    const views: Change<ViewRecord>[] = [];
    for (const [id, settings] of this.#overrides) {
      const before = tree.views.get(id);
      if (!before) continue;
      const kept = before.overrides.filter(({ key }) => !settings.has(key));
      const added = [...settings].flatMap(([key, it]) => (it ? { key, value: capturer.capture(it.value) } : []));
      if (added.length === 0 && kept.length === before.overrides.length) continue;
      views.push({ id, before, after: { ...before, overrides: [...kept, ...added] } });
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
        states.set(cell, start && originalOf(start));
      }
      for (const { id, cell, original } of events) {
        if (cell === undefined || !original || !states.has(cell) || this.skipped.includes(id)) continue;
        const { action, reduce } = original as Reducible;
        states.set(cell, reduce(states.get(cell), action));
      }
    }
    return states;
  }
}
