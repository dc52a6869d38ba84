import type { ViewId } from '../../core/history/model.ts';
import { ownValue } from '../../core/value/shape.ts';
import type { Edit, Failure } from '../adapters/replay-contract.ts';
import type { View } from './live.ts';
import type { OpenStep } from './open-step.ts';

export type EditsByView = ReadonlyMap<ViewId, Edit>;

/** The props that the user has edited and the boundaries that they have forced. Like state, each ends with its view. */
export class ViewEdits {
  /** The latest error that emptied a root, which an edit may have caused. */
  crash: Failure | undefined;
  readonly #step: OpenStep;
  readonly #edited = new Set<View>();
  /** What held from each of these steps on, for a replay of them. */
  #log: { step: number; edits: EditsByView }[] = [];

  constructor(step: OpenStep) {
    this.#step = step;
  }

  get present(): EditsByView {
    for (const view of this.#edited) if (!view.mounted || !view.edit) this.#edited.delete(view);
    return new Map(Array.from(this.#edited, ({ id, edit }) => [id, edit!]));
  }

  at(step: number): EditsByView {
    return this.#log.findLast((it) => it.step <= step)?.edits ?? new Map();
  }

  /** Changes the present. */
  set(view: View, edit: Edit): void {
    this.show(view, edit);
    this.#logPresent();
  }

  /** Has the view show the edit, and returns whether that changes anything. */
  show(view: View, edit: Edit | undefined): boolean {
    const before = view.edit;
    if (edit?.props === before?.props && edit?.forced === before?.forced) return false;
    this.#replace(view, edit);
    view.adapter.control?.applyEdit?.(view, before);
    return true;
  }

  /** An edited prop lasts until the parent gives it another value. */
  propsGiven(view: View, before: object, after: object): void {
    const { props = [], forced } = view.edit ?? {};
    const isSame = (name: string): boolean =>
      this.#step.capturer.areEqual(ownValue(before, name), ownValue(after, name));
    const kept = new Map([...props].filter(([name]) => isSame(name)));
    if (kept.size === view.edit?.props?.size) return;
    this.#replace(view, { props: kept.size > 0 ? kept : undefined, forced });
    this.#logPresent();
  }

  /** The steps after `last` have been dropped or replaced. */
  truncateTo(last: number): void {
    this.#log = this.#log.filter(({ step }) => step <= last);
    this.#logPresent();
  }

  #replace(view: View, edit: Edit | undefined): void {
    view.edit = edit?.props || edit?.forced ? edit : undefined;
    this.#edited.add(view);
  }

  #logPresent(): void {
    this.#log.push({ step: this.#step.history.last + 1, edits: this.present });
  }
}
