/** How to read and write one kind of value on a node. */
export interface Field<N extends Node = Node> {
  read(node: N): unknown;
  write(node: N, value: unknown): unknown;
  /** Its value is set after all attributes, which can reset it. */
  readonly late?: true;
  /** What it held before anyone changed it. */
  initial?(node: N): unknown;
}

// Typing, ticking and scrolling change no attribute, so a MutationObserver never sees them.

function nativeProperty(prototype: object, name: string): Pick<Field, 'read' | 'write' | 'late'> {
  // The prototype's own accessors: React puts others on each input, and must go on believing the present value.
  const descriptor = Object.getOwnPropertyDescriptor(prototype, name)!;
  return {
    read: (node) => descriptor.get!.call(node),
    write: (node, to) => descriptor.set!.call(node, to),
    late: true,
  };
}

const INPUT_TEXT: Field<HTMLInputElement> = {
  ...nativeProperty(HTMLInputElement.prototype, 'value'),
  initial: (input) => input.defaultValue,
};
const AREA_TEXT: Field<HTMLTextAreaElement> = {
  ...nativeProperty(HTMLTextAreaElement.prototype, 'value'),
  initial: (area) => area.defaultValue,
};
const CHECKED: Field<HTMLInputElement> = {
  ...nativeProperty(HTMLInputElement.prototype, 'checked'),
  initial: (input) => input.defaultChecked,
};
const selected = nativeProperty(HTMLOptionElement.prototype, 'selected');
const selectedIndex = nativeProperty(HTMLSelectElement.prototype, 'selectedIndex');
const indexesOf = (select: HTMLSelectElement, test: (option: HTMLOptionElement) => boolean): string =>
  [...select.options].flatMap((option, i) => (test(option) ? i : [])).join();
const SELECTION: Field<HTMLSelectElement> = {
  read: (select) => indexesOf(select, (option) => option.selected),
  write(select, value) {
    selectedIndex.write(select, -1);
    for (const index of (value as string).split(',')) {
      const option = index && select.options[Number(index)];
      if (option) selected.write(option, true);
    }
  },
  initial: (select) => indexesOf(select, (option) => option.defaultSelected) || (select.multiple ? '' : '0'),
  late: true,
};

const UNTYPED = new Set(['file', 'button', 'submit', 'reset', 'image', 'hidden']);

/** The controls whose state may change along with this node's, each with its field. */
export function controlsOf(node: unknown): [Element, Field][] {
  if (node instanceof HTMLInputElement) {
    if (node.type === 'radio' && node.name && node.isConnected) {
      const group = (node.getRootNode() as ParentNode).querySelectorAll(
        `input[type=radio][name="${CSS.escape(node.name)}"]`,
      );
      return Array.from(group, (radio) => [radio, CHECKED]);
    }
    if (node.type === 'radio' || node.type === 'checkbox') return [[node, CHECKED]];
    return UNTYPED.has(node.type) ? [] : [[node, INPUT_TEXT]];
  }
  if (node instanceof HTMLTextAreaElement) return [[node, AREA_TEXT]];
  if (node instanceof HTMLSelectElement) return [[node, SELECTION]];
  if (node instanceof HTMLOptionElement) return controlsOf(node.closest('select'));
  return node instanceof HTMLFormElement ? [...node.elements].flatMap(controlsOf) : [];
}

export interface FormListener {
  guard: <A extends unknown[]>(body: (...args: A) => void) => (...args: A) => void;
  /** Called before `onChange` when the user, not the app, is making the change. */
  onUserEdit: () => void;
  onChange: (control: Element, field: Field, before: unknown, after: unknown, byUser: boolean) => void;
}

const SETTERS: [object, string][] = [
  [HTMLInputElement.prototype, 'value'],
  [HTMLInputElement.prototype, 'valueAsNumber'],
  [HTMLInputElement.prototype, 'checked'],
  [HTMLTextAreaElement.prototype, 'value'],
  [HTMLSelectElement.prototype, 'value'],
  [HTMLSelectElement.prototype, 'selectedIndex'],
  [HTMLOptionElement.prototype, 'selected'],
];

/** Reports each change to a form control, with the value that it had. The traps stay for as long as we record. */
export function watchForms({ guard, onUserEdit, onChange }: FormListener): void {
  // The user's edits are announced afterwards, so the value before them has to be remembered.
  const known = new WeakMap<Element, unknown>();

  const beforeWrite = guard((node: unknown) => {
    for (const [control, field] of controlsOf(node)) known.set(control, field.read(control));
  });
  const afterWrite = guard((node: unknown, byUser: boolean = false) => {
    for (const [control, field] of controlsOf(node)) {
      const before = known.has(control) ? known.get(control) : field.initial?.(control);
      const value = field.read(control);
      if (value === before) continue;
      known.set(control, value);
      if (!control.isConnected) continue;
      if (byUser) onUserEdit();
      onChange(control, field, before, value, byUser);
    }
  });

  for (const [prototype, name] of SETTERS) {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, name)!;
    Object.defineProperty(prototype, name, {
      set(value: unknown) {
        beforeWrite(this);
        descriptor.set!.call(this, value);
        afterWrite(this);
      },
    });
  }

  const listen = (type: string, listener: (target: unknown) => void): void =>
    addEventListener(type, (event) => listener(event.composedPath()[0]), true);
  listen('beforeinput', beforeWrite);
  for (const type of ['click', 'input', 'change']) listen(type, (target) => afterWrite(target, true));
  listen(
    'reset',
    guard((form) => {
      for (const [control, field] of controlsOf(form)) {
        known.delete(control);
        onChange(control, field, field.read(control), field.initial?.(control), false);
      }
    }),
  );
}
