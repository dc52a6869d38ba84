import { untracked } from '@preact/signals';
import { type Entry, inspector } from './inspector.ts';
import { isObserved } from './model/observed.ts';
import { remember } from './remember.ts';

/** Two-way access to a value that something else owns. Reading `value` in a render subscribes the view. */
export interface Binding<T> {
  value: T;
  /** Assigns `value`. It needs no `this`, so it can be passed as a handler. */
  readonly set: (value: T) => void;
  /** Assigns a value made from the current one. */
  readonly update: (change: (current: T) => T) => void;
  /** One property, or one array item by index. The same key gives the same binding. */
  field<K extends keyof T>(key: K): Binding<T[K]>;
  /** The array item with this `id`, wherever it moves. Once it is gone, it reads as it last did and ignores writes. */
  item<I extends { readonly id: unknown }>(this: Binding<I[]> | Binding<readonly I[]>, id: I['id']): Binding<I>;
  /** Reads as `fallback` while the value is null or undefined. */
  or(fallback: NonNullable<T>): Binding<NonNullable<T>>;
  /** True while an optional has a value. Assigning false clears it; assigning true does nothing. */
  readonly isPresent: undefined extends T ? Binding<boolean> : never;
}

type Apply<T> = (change: (current: T) => T, entry: Entry) => void;

function withField<T>(whole: T, key: keyof T, value: T[keyof T]): T {
  if (Object.is(whole[key], value)) return whole;
  if (isObserved(whole)) {
    whole[key] = value;
    return whole;
  }
  if (Array.isArray(whole)) return Object.assign([...whole], { [key]: value }) as T;
  return Object.setPrototypeOf({ ...whole, [key]: value }, Object.getPrototypeOf(whole));
}

export function makeBinding<T>(read: () => T, apply: Apply<T>, source?: object, step?: PropertyKey): Binding<T> {
  const fields = new Map<unknown, unknown>();
  const items = new Map<unknown, unknown>();
  let isPresent: Binding<boolean> | undefined;

  const project = <P>(get: (whole: T) => P, put: (whole: T, part: P) => T, name?: PropertyKey): Binding<P> =>
    makeBinding(
      () => get(read()),
      (change, entry) => apply((whole) => put(whole, change(get(whole))), entry),
      binding,
      name,
    );
  const set = (value: T): void => apply(() => value, set);
  const update = (change: (current: T) => T): void => apply(change, update);

  const members = {
    set,
    update,
    field: (key: keyof T) =>
      remember(fields, key, () =>
        project(
          (whole) => whole[key],
          (whole, part) => withField(whole, key, part),
          key,
        ),
      ),
    item: (id: unknown) =>
      remember(items, id, () => {
        const indexIn = (list: T): keyof T => (list as { id: unknown }[]).findIndex((at) => at.id === id) as keyof T;
        let last: T[keyof T];
        return project(
          (list) => (last = list[indexIn(list)] ?? last),
          (list, part) => (indexIn(list) === -1 ? list : withField(list, indexIn(list), part)),
          String(id),
        );
      }),
    or: (fallback: T) =>
      project(
        (whole) => whole ?? fallback,
        (_, part) => part,
      ),
    get isPresent() {
      return (isPresent ??= project(
        (whole) => whole != null,
        (whole, keep) => (keep ? whole : (undefined as T)),
        'isPresent',
      ));
    },
  };
  const binding = Object.defineProperty(members, 'value', { get: read, set }) as unknown as Binding<T>;
  if (process.env.NODE_ENV !== 'production') inspector?.binding(binding, source, step);
  return binding;
}

/** A binding made from a getter and a setter. */
export function createBinding<T>(get: () => T, set: (value: T) => void): Binding<T> {
  return makeBinding(get, (change) => untracked(() => set(change(get()))));
}

/** A binding that always reads `value` and ignores writes. */
export function constantBinding<T>(value: T): Binding<T> {
  return makeBinding(
    () => value,
    () => {},
  );
}

type WritableKey<T> = {
  [K in keyof T]-?: (<U>() => U extends Pick<T, K> ? 1 : 2) extends <U>() => U extends Readonly<Pick<T, K>> ? 1 : 2
    ? never
    : T[K] extends (...args: never[]) => unknown
      ? never
      : K;
}[keyof T];

const bound = /* @__PURE__ */ new WeakMap<object, Map<unknown, unknown>>();

/** A binding to a property of a model, or of an object inside one. The same arguments give the same binding. */
export function bind<T extends object, K extends WritableKey<T>>(model: T, key: K): Binding<T[K]> {
  const bindings = remember(bound, model, () => new Map());
  return remember(bindings, key, () =>
    makeBinding(
      () => model[key],
      (change) => untracked(() => (model[key] = change(model[key]))),
      model,
      key,
    ),
  ) as Binding<T[K]>;
}
