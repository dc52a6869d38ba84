import type { ViewId } from '../../core/history/model.ts';
import type { Tree } from '../../core/history/tree.ts';
import { revive } from '../../core/value/revive.ts';
import { CONTROL_FIELDS, type ControlValue, fieldsOf, optionsOf } from '../journal/controls.ts';
import { isElement, isTag } from '../page/nodes.ts';
import { Cell, type View } from './live.ts';
import type { Recorder } from './recorder.ts';
import { isSecretField } from '../page/secret-fields.ts';

/** The values of a view's form controls, by each control's place in the view. */
export type Typed = Record<string, unknown>;

interface Edited {
  readonly view: View;
  readonly place: string;
  /** What the control held before the first edit. */
  readonly untouched: unknown;
}

/** Recordings hold a select's choice as the options' indexes. */
function asTyped(control: Element, value: ControlValue): unknown {
  if (!isTag(control, 'select')) return value;
  const chosen = new Set((value as unknown[]).map(String));
  return optionsOf(control)
    .flatMap(({ choice }, i) => (chosen.has(String(choice)) ? i : []))
    .join();
}

/** A view's controls by place: tag, name, and position among those alike. */
function controlsIn(view: View): Map<string, Element> {
  const controls = new Map<string, Element>();
  const counts = new Map<string, number>();
  for (const node of view.adapter.nodesOf(view)) {
    if (!isElement(node)) continue;
    for (const control of [node, ...node.querySelectorAll('input,textarea,select')]) {
      const kind = `${control.localName} ${control.getAttribute('name') ?? ''}`;
      const position = counts.get(kind) ?? 0;
      counts.set(kind, position + 1);
      controls.set(`${kind} ${position}`, control);
    }
  }
  return controls;
}

/**
 * What the user typed, ticked and chose. An uncontrolled field keeps that nowhere but in the DOM, so it is recorded in
 * a `typed` cell of the field's view, and written back when a replay renders that view.
 */
export class TypedValues {
  readonly #recorder: Recorder;
  readonly #edited = new WeakMap<Element, Edited>();
  readonly #byView = new Map<View, { cell: Cell; values: Typed }>();
  readonly #rendered = new Set<View>();

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  /** The app's own writes count only for a control that the user has edited. */
  note(control: Element, before: ControlValue, value: ControlValue, byUser: boolean): void {
    const edited = this.#edited.get(control) ?? (byUser ? this.#track(control, asTyped(control, before)) : undefined);
    if (!edited?.view.mounted) return;
    const after = asTyped(control, value);
    const { cell, values } = this.#entryOf(edited.view);
    values[edited.place] = after;
    if (!isSecretField(control)) {
      this.#recorder.cells.set(cell, { ...(cell.value as Typed), [edited.place]: after }, undefined);
    }
  }

  /** A render may add, remove or rename controls, and so give the others new places. */
  rendered(view: View): void {
    if (this.#byView.size > 0 && this.#byView.has(view)) this.#rendered.add(view);
  }

  /** Updates the places of edited controls. Call it once the commit has reached the page. */
  followPlaces(): void {
    if (this.#rendered.size === 0) return;
    for (const view of this.#rendered) {
      const entry = this.#byView.get(view);
      if (!entry) continue;
      const values: Typed = {};
      const controls = controlsIn(view);
      for (const [place, control] of controls) {
        const edited = this.#edited.get(control);
        if (edited?.view !== view) continue;
        this.#edited.set(control, { ...edited, place });
        if (edited.place in entry.values) values[place] = entry.values[edited.place];
      }
      if (JSON.stringify(values) === JSON.stringify(entry.values)) continue;
      entry.values = values;
      const recorded = Object.entries(values).filter(([place]) => !isSecretField(controls.get(place)));
      this.#recorder.cells.set(entry.cell, Object.fromEntries(recorded), undefined);
    }
    this.#rendered.clear();
  }

  forget(view: View): void {
    const entry = this.#byView.size > 0 && this.#byView.get(view);
    if (!entry) return;
    this.#recorder.cells.release(entry.cell);
    this.#byView.delete(view);
  }

  /** Unlike a recorded step, this includes secrets. */
  present(): Map<ViewId, Typed> {
    return new Map(Array.from(this.#byView, ([view, { values }]) => [view.id, { ...values }]));
  }

  static recordedIn(tree: Tree): Map<ViewId, Typed> {
    const cells = [...tree.cells.values()].filter(({ kind }) => kind === 'typed');
    return new Map(cells.map(({ owner, value }) => [owner, Object(revive(value)) as Typed]));
  }

  restore(view: View, wanted: Typed | undefined): void {
    if (!wanted && !this.#byView.has(view)) return;
    for (const [place, control] of controlsIn(view)) {
      const [field] = fieldsOf(control);
      if (!field || field === 'fileNames') continue;
      const before = asTyped(control, CONTROL_FIELDS[field].read(control));
      const edited = this.#edited.get(control);
      const value = wanted?.[place] ?? (edited?.view === view ? edited.untouched : undefined);
      if (typeof value === typeof before && value !== before) this.#write(view, place, control, before, value);
    }
  }

  #write(view: View, place: string, control: Element, before: unknown, value: unknown): void {
    if (!this.#edited.has(control)) this.#edited.set(control, { view, place, untouched: before });
    // Through the trapped setters, so that the journal and the framework both know of it.
    if (isTag(control, 'select')) {
      const chosen = (value as string).split(',');
      [...control.options].forEach((option, i) => (option.selected = chosen.includes(String(i))));
    } else {
      Reflect.set(control, typeof value === 'boolean' ? 'checked' : 'value', value);
    }
  }

  #track(control: Element, untouched: unknown): Edited | undefined {
    const view = this.#recorder.viewAt(control);
    const place = view && [...controlsIn(view)].find(([, it]) => it === control)?.[0];
    if (view && place) this.#edited.set(control, { view, place, untouched });
    return this.#edited.get(control);
  }

  #entryOf(view: View): { cell: Cell; values: Typed } {
    let entry = this.#byView.get(view);
    if (entry) return entry;
    entry = { cell: new Cell({ owner: view, kind: 'typed', name: 'fields', named: true }, {}), values: {} };
    this.#byView.set(view, entry);
    this.#recorder.cells.use(entry.cell);
    return entry;
  }
}
