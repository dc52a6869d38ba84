import { type Signal, signal } from '@preact/signals';
import * as v from 'valibot';

/** A signal that outlasts the panel. Where storage is blocked, or holds something else, it starts from `fallback`. */
export function storedSignal<T>(name: string, schema: v.GenericSchema<unknown, T>, fallback: T): Signal<T> {
  const key = `strata:${name}`;
  let initial = fallback;
  try {
    initial = v.parse(schema, JSON.parse(localStorage.getItem(key) ?? ''));
  } catch {
    // Nothing usable is stored.
  }
  const stored = signal(initial);
  stored.subscribe((value) => {
    try {
      if (value === fallback) localStorage.removeItem(key);
      else localStorage.setItem(key, JSON.stringify(value));
    } catch {
      // The choice then lasts as long as the panel.
    }
  });
  return stored;
}
