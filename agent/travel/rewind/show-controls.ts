import { CONTROL_FIELDS, type ControlField, CONTROLS, type ControlValue, fieldsOf } from '../../journal/controls.ts';
import { queryAll, type Scope } from '../../journal/scopes.ts';
import { lastSeen, sameData } from '../../journal/tracks.ts';
import type { TemporaryChanges } from './temporary-changes.ts';
import type { Past } from './past-values.ts';

type Caret = [start: number | null, end: number | null, direction: 'forward' | 'backward' | 'none' | undefined];

/**
 * Gives form controls the values of a step. All are looked at, not only those that changed: moving an option or a
 * radio button, or setting an attribute, changes a control too.
 */
export class ShownControls {
  readonly #past: Past;
  readonly #present = new Map<Element, Partial<Record<ControlField, ControlValue | null>>>();
  readonly #carets = new Map<HTMLInputElement, Caret>();
  readonly #onRewrite: (field: Element) => void;

  constructor(past: Past, scopes: readonly Scope[], onRewrite: (field: Element) => void) {
    this.#onRewrite = onRewrite;
    this.#past = past;
    for (const control of queryAll(scopes, CONTROLS)) {
      const values = fieldsOf(control).map((field) => {
        const value = CONTROL_FIELDS[field].read(control);
        const followsMarkup =
          lastSeen(control, field) === null && sameData(value, CONTROL_FIELDS[field].initial(control));
        return [field, followsMarkup ? null : value];
      });
      this.#present.set(control, Object.fromEntries(values));
    }
  }

  show(scopes: readonly Scope[], temporary: TemporaryChanges): void {
    for (const control of queryAll(scopes, CONTROLS)) {
      if (!this.#present.has(control)) this.#present.set(control, {});
      if (!this.#write(control)) temporary.inexact.set(control, 'held other files, and only the user can choose them');
    }
  }

  /** `Past` must have been moved back to the present. */
  restore(): void {
    for (const control of this.#present.keys()) this.#write(control);
    for (const [input, caret] of this.#carets) if (input.selectionStart !== null) input.setSelectionRange(...caret);
  }

  /** Returns whether all could be written. */
  #write(control: Element): boolean {
    return fieldsOf(control).every((field) => {
      const access = CONTROL_FIELDS[field];
      const present = this.#present.get(control)?.[field] ?? lastSeen(control, field);
      const value = this.#past.valueOf(control, field, present) ?? access.initial(control);
      if (sameData(value, access.read(control))) return true;
      const input = control as HTMLInputElement;
      if (field === 'value' && input.selectionStart !== null && !this.#carets.has(input)) {
        this.#carets.set(input, [input.selectionStart, input.selectionEnd, input.selectionDirection ?? undefined]);
      }
      if (field === 'value') this.#onRewrite(control);
      access.write?.(control, value);
      return access.write !== undefined;
    });
  }
}
