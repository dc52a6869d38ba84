import { withChoices } from '../../core/journal/options.ts';
import { after } from '../page/clock.ts';
import { originOf } from '../page/listeners.ts';
import { isTag } from '../page/nodes.ts';
import type { PageWatch } from './page-watch.ts';
import { findTrack, sameData, trackOf, type Values } from './tracks.ts';

// Typing, ticking and choosing change no attribute, so a MutationObserver never sees them.

export type ControlField = 'value' | 'checked' | 'indeterminate' | 'chosen' | 'customValidity' | 'fileNames';
export type ControlValue = Values[ControlField];

interface Access {
  read(control: Element): ControlValue;
  /** Absent where only the user can give the value. */
  write?(control: Element, value: ControlValue): void;
  /** What the markup gives. */
  initial(control: Element): ControlValue;
}

/**
 * Uses the prototype's accessors. React puts its own on each input to track the value, which must stay the present's.
 */
function nativeProperty(prototype: object, name: string): Required<Pick<Access, 'read' | 'write'>> {
  const descriptor = Object.getOwnPropertyDescriptor(prototype, name)!;
  return {
    read: (control) => descriptor.get!.call(control),
    write: (control, to) => descriptor.set!.call(control, to),
  };
}

const inputText = nativeProperty(HTMLInputElement.prototype, 'value');
const areaText = nativeProperty(HTMLTextAreaElement.prototype, 'value');
const selected = nativeProperty(HTMLOptionElement.prototype, 'selected');
const textOf = (control: Element): typeof inputText => (isTag(control, 'input') ? inputText : areaText);

export function optionsOf(select: Element): { option: HTMLOptionElement; choice: Values['chosen'][number] }[] {
  return withChoices((select as HTMLSelectElement).options);
}

export const CONTROL_FIELDS: Record<ControlField, Access> = {
  value: {
    read: (control) => textOf(control).read(control),
    write: (control, value) => textOf(control).write(control, value),
    initial(control) {
      if (!isTag(control, 'input') || !/range|color/.test(control.type))
        return (control as HTMLInputElement).defaultValue;
      // These have a value even where the markup gives none.
      const probe = document.createElement('input');
      for (const name of ['type', 'min', 'max', 'step', 'value'])
        probe.setAttribute(name, control.getAttribute(name) ?? '');
      return inputText.read(probe);
    },
  },
  checked: {
    ...nativeProperty(HTMLInputElement.prototype, 'checked'),
    initial: (control) => control.hasAttribute('checked'),
  },
  indeterminate: { ...nativeProperty(HTMLInputElement.prototype, 'indeterminate'), initial: () => false },
  chosen: {
    read: (select) => optionsOf(select).flatMap(({ option, choice }) => (option.selected ? [choice] : [])),
    write(select, value) {
      const chosen = new Set((value as Values['chosen']).map(String));
      (select as HTMLSelectElement).selectedIndex = -1;
      for (const { option, choice } of optionsOf(select)) if (chosen.has(String(choice))) selected.write(option, true);
    },
    initial(select) {
      const { multiple, size } = select as HTMLSelectElement;
      const options = optionsOf(select);
      const marked = options.filter(({ option }) => option.defaultSelected).map(({ choice }) => choice);
      if (multiple) return marked;
      const first = size > 1 ? undefined : options.find(({ option }) => !option.matches(':disabled'));
      return marked.length > 0 ? marked.slice(-1) : first ? [first.choice] : [];
    },
  },
  customValidity: {
    read(control) {
      const { validity, validationMessage } = control as HTMLInputElement;
      return validity.customError ? validationMessage : '';
    },
    write: (control, message) => (control as HTMLInputElement).setCustomValidity(message as string),
    initial: () => '',
  },
  fileNames: {
    read: (control) => Array.from((control as HTMLInputElement).files ?? [], ({ name }) => name),
    initial: () => [],
  },
};

export const CONTROLS = 'input,textarea,select';
/** The browser has changed the control by the time that it fires these. */
const EDITS = ['click', 'input', 'change'];
const UNTYPED = new Set(['button', 'submit', 'reset', 'image', 'hidden']);

/** The control's fields. The first is the one that the user edits. */
export function fieldsOf(control: Element): ControlField[] {
  if (isTag(control, 'textarea')) return ['value', 'customValidity'];
  if (isTag(control, 'select')) return ['chosen', 'customValidity'];
  if (!isTag(control, 'input') || UNTYPED.has(control.type)) return [];
  if (control.type === 'file') return ['fileNames'];
  const isTicked = control.type === 'checkbox' || control.type === 'radio';
  return isTicked ? ['checked', 'indeterminate', 'customValidity'] : ['value', 'customValidity'];
}

/** The controls whose state may change along with this node's. */
function controlsAround(node: unknown): Element[] {
  if (isTag(node, 'input') && node.type === 'radio' && node.name && node.isConnected) {
    const root = node.getRootNode() as ParentNode;
    return [...root.querySelectorAll(`input[type=radio][name="${CSS.escape(node.name)}"]`)];
  }
  if (isTag(node, 'option') || isTag(node, 'optgroup')) return controlsAround(node.closest('select'));
  if (isTag(node, 'form')) return [...node.querySelectorAll(CONTROLS)];
  return isTag(node, 'input') || isTag(node, 'textarea') || isTag(node, 'select') ? [node] : [];
}

export interface ControlListener {
  /** Called before `onChange` when the user, not the app, is making the change. */
  onUserEdit: () => void;
  onChange: (control: Element, before: ControlValue, after: ControlValue, byUser: boolean) => void;
}

/** Notes each change to a form control. The returned function is for an element whose markup has changed. */
export function watchControls(watch: PageWatch, { onUserEdit, onChange }: ControlListener): (element: Element) => void {
  /** Opening the step for an edit reads what was put off, which must not take that edit into the step before. */
  let edited: Element | undefined;
  const read = (node: unknown, byUser = false, isReset = false): void => {
    for (const control of controlsAround(node)) {
      if (control === edited) continue;
      for (const [i, field] of fieldsOf(control).entries()) {
        const access = CONTROL_FIELDS[field];
        if (isReset && i > 0) continue;
        const before = (findTrack(control, field)?.value as ControlValue | null) ?? access.initial(control);
        const value = isReset ? access.initial(control) : access.read(control);
        if (sameData(value, before)) continue;
        const isEdit = i === 0 && control.isConnected && field !== 'fileNames';
        if (isEdit && byUser) {
          edited = control;
          onUserEdit();
          edited = undefined;
        }
        // A control that has not been in the page yet has no past.
        if (control.isConnected || trackOf(control, field).latest) watch.journal.set(control, field, value);
        else trackOf(control, field).value = value;
        if (isEdit) onChange(control, before, value, byUser);
      }
    }
  };

  /** The latest event whose edit has been read. The recording of an input may open its step before that. */
  let lastRead: Event | undefined;
  const readSoon = (node: EventTarget): void =>
    watch.readSoon(node, () => {
      const { event } = window;
      const isUnread = event && event !== lastRead && EDITS.includes(event.type);
      if (!isUnread || !controlsAround(originOf(event)).includes(node as Element)) read(node);
    });
  const readAfterEvent = (node: EventTarget): void => after(0, () => readSoon(node));

  watch.scopes.each((scope) => {
    for (const control of scope.querySelectorAll(CONTROLS)) {
      for (const field of fieldsOf(control)) {
        const value = CONTROL_FIELDS[field].read(control);
        if (!sameData(value, CONTROL_FIELDS[field].initial(control))) trackOf(control, field).value = value;
      }
    }
  });
  watch.scopes.eachRealm(({ HTMLInputElement, HTMLTextAreaElement, HTMLSelectElement, HTMLOptionElement }) => {
    const members = `set value, set valueAsNumber, set valueAsDate, set checked, set indeterminate, set files,
      set selectedIndex, set selected, setRangeText, stepUp, stepDown, setCustomValidity`;
    for (const { prototype } of [HTMLInputElement, HTMLTextAreaElement, HTMLSelectElement, HTMLOptionElement]) {
      watch.trap<Element>(prototype, members, {
        // A framework sets every option of a select in turn.
        after(node) {
          const select = isTag(node, 'option') && node.closest('select');
          if (select && select.length > 100) readSoon(select);
          else read(node);
        },
      });
    }
  });
  // An editable element changes before `input`, and only its mutation records tell.
  watch.listen('beforeinput', (target) => (target as HTMLElement).isContentEditable && onUserEdit());
  watch.listen(EDITS.join(' '), (target, event) => {
    if (isTag(target, 'form')) return;
    read(target, true);
    lastRead = event;
    // A listener may yet cancel the click, which takes the tick back.
    if (isTag(target, 'input') && event.type === 'click') readAfterEvent(target);
  });
  watch.listen('reset', (form) => {
    read(form, false, true);
    readAfterEvent(form);
  });
  return (element) => {
    const [control] = isTag(element, 'form') ? [] : controlsAround(element);
    if (control) readSoon(control);
  };
}
