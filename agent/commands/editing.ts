import { holdersOf, overridesIn } from '../../core/environment/overrides.ts';
import type { CommandOf } from '../../core/protocol/messages.ts';
import { unpackValue } from '../../core/protocol/value-codec.ts';
import { entryAt } from '../../core/environment/environment.ts';
import type { ViewId } from '../../core/history/model.ts';
import { nameOf } from '../../core/history/names.ts';
import { originalOf } from '../../core/value/original.ts';
import type { Value } from '../../core/value/snapshot.ts';
import { refsByCell } from '../adapters/plain-data.ts';
import { valueSeenBy, type View } from '../recorder/live.ts';
import type { Setting } from '../recorder/overrides.ts';
import type { Recorder } from '../recorder/recorder.ts';
import { restoreValue, valueAtPath, withValueAtPath } from '../replay/restore-value.ts';
import type { Travel } from './travel.ts';

/** The user's own changes: overrides and state edits. In the past they are a "what if". */
export class Editing {
  readonly #recorder: Recorder;
  readonly #travel: Travel;

  constructor(recorder: Recorder, travel: Travel) {
    this.#recorder = recorder;
    this.#travel = travel;
  }

  async override({ view, key, value, path }: CommandOf<'override'>): Promise<void> {
    await this.#refresh();
    const targets = this.#targets(view, key);
    const record = this.#travel.tree.keys.get(key)!;
    if (this.#recorder.keys.all.get(key)?.overridable === false) {
      throw new Error(`${nameOf(record)} comes from the browser. Emulate it in DevTools' Rendering or Sensors tab.`);
    }
    const current = this.keyValue(targets.at(-1)!, key);
    const setting = { value: this.patched(current, path, value) };
    await this.#setOverrides(targets.map((target) => [target, key, setting]));
  }

  async clearOverride({ view, key }: CommandOf<'clearOverride'>): Promise<void> {
    await this.#refresh();
    const { tree, inPast } = this.#travel;
    const { overrides } = this.#recorder;
    const isWaiting = !inPast && overrides.waiting.some((it) => it.view === view);
    const cleared = overridesIn(tree).flatMap((it): [ViewId, number, Setting][] => {
      const ids = [it.view.id, it.holder.id];
      const isMeant = (key ?? it.key) === it.key && ids.includes(view ?? it.view.id);
      return isMeant ? ids.map((id) => [id, it.key, undefined]) : [];
    });
    if (view !== undefined && !isWaiting) this.#viewRecord(view);
    if (!inPast && (view === undefined || isWaiting)) overrides.clearWaiting(view, key);
    if (cleared.length > 0 || !inPast) await this.#setOverrides(cleared);
  }

  async edit({ cell: id, value, path }: CommandOf<'edit'>): Promise<void> {
    await this.#refresh();
    const next = this.patched(this.cellValue(id), path, value);
    const { step } = this.#travel;
    if (this.#travel.inPast) return this.#travel.suppose((whatIf) => whatIf.edit(id, step, next));
    const cell = this.#recorder.cells.all.get(id)!;
    const { write } = cell;
    if (!write)
      throw new Error(`"${nameOf(cell)}" cannot be edited: its value is derived, or kept outside the app's views.`);
    const { events } = this.#recorder;
    const action = events.record({
      kind: 'action',
      name: 'edit',
      named: true,
      tag: 'edit',
      view: cell.owner,
      cause: null,
    });
    events.withCause(action, () => write(next));
    await this.#travel.settle();
  }

  /** The app's own object in the present; in the past, one rebuilt from the record where that differs. */
  cellValue(id: number): unknown {
    const live = this.#recorder.cells.all.get(id);
    if (live && !this.#travel.inPast) return refsByCell.get(live)?.current ?? live.value;
    const record = this.#travel.inPast ? this.#travel.tree.cells.get(id) : undefined;
    if (!record) throw new Error(`There is no cell ${id} at this step.`);
    return this.#recorded(record.value, originalOf(record));
  }

  keyValue(viewId: ViewId, keyId: number): unknown {
    const [view, key] = [this.#recorder.views.all.get(viewId), this.#recorder.keys.all.get(keyId)];
    const live = view && key ? valueSeenBy(view, key) : undefined;
    return this.#travel.inPast ? this.#recorded(entryAt(this.#travel.tree, viewId, keyId)?.value, live) : live;
  }

  props(viewId: ViewId): unknown {
    const live = this.#recorder.views.all.get(viewId)?.props;
    return this.#travel.inPast ? this.#recorded(this.#viewRecord(viewId).props, live) : live;
  }

  /** The view as it is now, or at the step shown. */
  async recordOf(id: ViewId): Promise<NonNullable<View['record']>> {
    await this.#refresh();
    return this.#viewRecord(id);
  }

  /** A copy of `current` with a client's value at `path`. */
  patched(current: unknown, path: CommandOf<'edit'>['path'], packed: unknown): unknown {
    const value = this.#restore(unpackValue(packed), valueAtPath(current, path), (what) => {
      throw new Error(`The value cannot be sent to the page: it holds ${what}, which is not data.`);
    });
    return withValueAtPath(current, path, value);
  }

  async #refresh(): Promise<void> {
    if (this.#travel.inPast) return;
    await this.#travel.settle();
  }

  #viewRecord(id: ViewId): NonNullable<View['record']> {
    const view = this.#travel.tree.views.get(id);
    if (!view) throw new Error('That view is not mounted at this step.');
    return view;
  }

  #targets(id: ViewId, key: number): ViewId[] {
    const { tree } = this.#travel;
    const view = this.#viewRecord(id);
    if (!tree.keys.has(key)) throw new Error(`There is no key ${key} at this step.`);
    return holdersOf(tree, view, key).map((it) => it.id);
  }

  async #setOverrides(settings: [ViewId, number, Setting][]): Promise<void> {
    if (this.#travel.inPast) {
      const { tree } = this.#travel;
      return this.#travel.suppose((whatIf) => settings.forEach((it) => whatIf.override(tree, ...it)));
    }
    const { views, keys, overrides } = this.#recorder;
    const live = settings.map(([view, key, setting]) => [views.all.get(view)!, keys.all.get(key), setting] as const);
    if (live.some(([view]) => !view.adapter.control)) throw new Error('Overrides need a development build of the app.');
    for (const [view, key, setting] of live) if (key) overrides.set(view, key, setting);
    overrides.retryFailed();
    await this.#travel.settle();
  }

  #recorded(value: Value, model: unknown): unknown {
    return this.#restore(value, model, () => {});
  }

  #restore(value: Value, model: unknown, onMissing: (what: string) => void): unknown {
    const { capturer } = this.#recorder.step;
    return restoreValue(value, model, {
      capturer,
      onMissing,
      holderOf: (id) => this.#recorder.cells.all.get(id)?.holder?.(),
    });
  }
}
