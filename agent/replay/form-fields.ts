import { CONTROL_FIELDS, type ControlValue, fieldsOf, optionsOf } from '../journal/controls.ts';
import { isTag } from '../page/nodes.ts';
import type { Pair } from './compare-summaries.ts';
import { isMasked } from './node-summary.ts';

export type Edit = 'value' | 'checked' | 'chosen';

/** A drawn form field, with what the recorded one held. */
export interface Field extends Pair {
  readonly control: Element;
  readonly edit: Edit;
  readonly wanted: ControlValue;
}

/** What the user changes in this control, if it can be written. */
export function editOf(control: Element): Edit | undefined {
  const [first] = fieldsOf(control);
  return first === 'value' || first === 'checked' || first === 'chosen' ? first : undefined;
}

function defaultOf({ recorded, drawn }: Pair, edit: Edit): ControlValue {
  if (edit === 'checked') return recorded.attributes.has('checked');
  const given = edit === 'value' && drawn.name === 'input' ? recorded.attributes.get('value') : undefined;
  return given ?? CONTROL_FIELDS[edit].initial(drawn.node as Element);
}

export function fieldsAmong(pairs: readonly Pair[]): Field[] {
  return pairs.flatMap((pair): Field[] => {
    const { recorded, drawn } = pair;
    const control = drawn.node as Element;
    const edit = editOf(control);
    if (!edit || recorded.isUnknown || recorded.attributes.get('name') !== drawn.attributes.get('name')) return [];
    const wanted = (recorded.get(edit) as ControlValue | null) ?? defaultOf(pair, edit);
    return isMasked(wanted) ? [] : [{ ...pair, control, edit, wanted }];
  });
}

/** The text that the app would keep for this value. */
export function textOfValue(value: ControlValue): string {
  return Array.isArray(value) ? String(value[0]?.[0] ?? '') : String(value);
}

/** Through the element's own setters, so that the journal and the framework both know of it. */
export function setOpenly(control: Element, edit: Edit, value: ControlValue): void {
  if (!isTag(control, 'select')) return void Reflect.set(control, edit, value);
  const chosen = new Set((value as unknown[]).map(String));
  for (const { option, choice } of optionsOf(control)) option.selected = chosen.has(String(choice));
}

/** Lets the app hear that a field has gone from `before` to what it now holds, as if the user had changed it. */
export function announceEdit({ control, edit, wanted }: Field, before: ControlValue): void {
  // React ignores the event if the value equals the last one set through its own setter, so that gets `before`.
  setOpenly(control, edit, before);
  CONTROL_FIELDS[edit].write!(control, wanted);
  for (const type of edit === 'checked' ? ['click', 'input', 'change'] : ['input', 'change']) {
    control.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
  }
}
