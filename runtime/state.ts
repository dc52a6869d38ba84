import { signal, type Signal, untracked } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import { type Binding, makeBinding } from './binding.ts';
import { type Entry, inspector } from './inspector.ts';

export function setState<T>(state: Signal<T>, value: T, entry?: Entry): void {
  if (process.env.NODE_ENV !== 'production' && inspector) inspector.setState(state, value, entry);
  else state.value = value;
}

/**
 * State that the view owns, as a binding. Only views that read its `value` render when it changes.
 * A function is called once to make the initial value. Without a `name`, the panel uses the variable's.
 */
export function useViewState<T>(initial: T | (() => T), name?: string): Binding<T>;
export function useViewState<T = undefined>(): Binding<T | undefined>;
export function useViewState<T>(initial?: T | (() => T), name?: string): Binding<T> {
  return useMemo(() => {
    const state = signal((typeof initial === 'function' ? untracked(initial as () => T) : initial) as T);
    if (process.env.NODE_ENV !== 'production') {
      inspector?.state(state, { name, kind: 'state', owned: true, entry: useViewState });
    }
    return makeBinding(
      () => state.value,
      (change, entry) =>
        setState(
          state,
          untracked(() => change(state.value)),
          entry,
        ),
      state,
    );
  }, []);
}
