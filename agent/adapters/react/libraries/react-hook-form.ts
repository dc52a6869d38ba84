import { ownValue } from '../../../../core/value/shape.ts';
import { CellSlot } from '../cell-slot.ts';
import type { Slot } from '../instance.ts';
import type { Fiber } from '../internals.ts';
import { RefSlot } from '../ref-slot.ts';
import type { Library } from './library.ts';

type Read = (names?: unknown, fallback?: unknown) => unknown;

type Register = (name: string, options?: unknown) => Record<'ref' | 'onChange', (subject: unknown) => unknown>;

interface Form {
  register: Register;
  watch: Read;
  getValues: Read;
  setValue(name: string, value: unknown): void;
  control: {
    register: Register;
    _fields: unknown;
    _formValues: unknown;
    _getWatch: Read;
    _subjects: { state: { subscribe(observer: { next(): void }): { unsubscribe(): void } } };
  };
}

/** `useForm` keeps the form in a ref, and then its status in the state at `index`, with only refs in between. */
function findForm(slots: readonly Slot[], index: number): Form | undefined {
  for (let slot = slots[--index]; slot instanceof RefSlot; slot = slots[--index]) {
    const form = slot.ref && ownValue(slot.ref, 'current');
    if (isPlain(form) && ownValue(form, 'handleSubmit') && ownValue(form, 'watch')) {
      const control = ownValue(form, 'control');
      if (isPlain(control) && ownValue(control, '_subjects')) return form as Form;
    }
  }
  return undefined;
}

/**
 * The form's values. React Hook Form changes them in place and renders only the views that watch them, so we copy them.
 */
class FormSlot extends CellSlot {
  form: Form | undefined;
  #isListening = false;
  #shown: unknown;

  observe(form: Form): void {
    this.form = form;
    const { host, heldWork } = this.instance.renderer;
    if (!this.cell) this.label = { name: this.label.name.replace(/ 1$/, ''), named: true, site: this.label.site };
    this.#shown = this.show(copy(form.control._formValues, this.value));
    if (!host.inReplay || isPinned.has(form)) return;

    const { register, watch, getValues, control } = form;
    const { _getWatch } = control;
    const read: Read = (names, fallback) => pick(this.#shown, names, fallback);
    form.watch = (names, fallback) => {
      // The real `watch` must still run: it notes which fields are watched, or subscribes.
      const real = watch(names, fallback);
      return typeof names === 'function' || !host.inReplay ? real : read(names, fallback);
    };
    form.getValues = (names, options) => (host.inReplay ? read(names) : getValues(names, options));
    control._getWatch = read;
    form.register = control.register = (name, options) =>
      host.inReplay ? this.#register(register, name, options) : register(name, options);
    isPinned.add(form);
    heldWork.onEnd(form, () => {
      Object.assign(form, { register, watch, getValues });
      Object.assign(control, { register, _getWatch });
      isPinned.delete(form);
    });
  }

  /** Registering a field that only the past has would add it to the present's values. */
  #register(register: Register, name: string, options: unknown): ReturnType<Register> {
    const { renderer } = this.instance;
    const real =
      this.instance.isReplayed || pick(this.form!.control._fields, name) ? register(name, options) : undefined;
    const caller = renderer.rendering;
    if (!real && caller) renderer.heldWork.onEnd({}, () => renderer.rerender(caller));
    const ref = (node: unknown): void => {
      real?.ref(node);
      if (renderer.host.inReplay) fill(node, pick(this.#shown, name));
    };
    const onChange = (event: unknown): unknown => register(name, options).onChange(event);
    const unregistered = { name, onChange, onBlur: onChange };
    return { ...unregistered, ...real, ref };
  }

  /** For an edit, "continue from here", and a form that the replay mounted again: its values live nowhere else. */
  override write(values: unknown): void {
    const form = this.form!;
    for (const [name, value] of Object.entries(values ?? {})) {
      if (copy(pick(form.control._formValues, name), value) !== value) form.setValue(name, copy(value, undefined));
    }
    this.instance.renderer.rerender(this.instance);
  }

  protected override canWrite(): boolean {
    return true;
  }

  override commit(fiber: Fiber): void {
    super.commit(fiber);
    if (this.#isListening) return;
    this.#isListening = true;
    const { view, renderer } = this.instance;
    const { host } = renderer;
    const next = host.guard(() => {
      if (!view.mounted) return subscription.unsubscribe();
      if (host.hold(next, this)) return;
      this.value = copy(this.form!.control._formValues, this.value);
      if (this.value !== this.cell!.value) host.setCell(this.cell!, this.value, host.beginWrite({ above: next }));
    });
    const subscription = this.form!.control._subjects.state.subscribe({ next });
  }
}

const isPinned = new WeakSet<Form>();

function fill(node: unknown, value: unknown): void {
  const isInput = node instanceof HTMLInputElement;
  if (isInput && (node.type === 'checkbox' || node.type === 'radio')) {
    node.checked = value === true || [value].flat().includes(node.value);
  } else if (
    isInput ? node.type !== 'file' : node instanceof HTMLTextAreaElement || node instanceof HTMLSelectElement
  ) {
    if (typeof value === 'string' || typeof value === 'number') (node as HTMLInputElement).value = String(value);
  }
}

function isPlain(value: unknown): value is object {
  try {
    return Array.isArray(value) || (value != null && Object.getPrototypeOf(value) === Object.prototype);
  } catch {
    return false;
  }
}

/** Keeps each part of `previous` that is still equal, and so all of it if nothing has changed. */
function copy(value: unknown, previous: unknown, depth = 0): unknown {
  if (!isPlain(value) || depth > 20) return value;
  const before = (isPlain(previous) ? previous : undefined) as Record<string, unknown> | undefined;
  const entries = Object.entries(value).map(([key, item]) => [key, copy(item, before?.[key], depth + 1)] as const);
  const isSame = before && Object.keys(before).length === entries.length;
  if (isSame && entries.every(([key, item]) => Object.hasOwn(before, key) && Object.is(item, before[key])))
    return before;
  return Array.isArray(value) ? Object.assign([], Object.fromEntries(entries)) : Object.fromEntries(entries);
}

function pick(values: unknown, names: unknown, fallback?: unknown): unknown {
  if (Array.isArray(names)) return names.map((name) => pick(values, name));
  if (typeof names !== 'string') return values;
  const path = names.split(/[.[\]]+/).filter(Boolean);
  const value = path.reduce((at, key) => (at as Record<string, unknown> | undefined)?.[key], values);
  return value === undefined ? fallback : value;
}

export const reactHookForm: Library = {
  afterState(slots, index, add) {
    const next = slots[index + 1];
    const known = next instanceof FormSlot ? next.form : undefined;
    // A state with other slots after it was already checked, on an earlier render.
    const form = (!next || known) && (findForm(slots, index) ?? known);
    if (form) add(FormSlot, 'form values').observe(form);
  },
};
