import type { Signal } from '@preact/signals';

// The one hook through which the runtime reports. Every use of `inspector` stands behind a literal test of
// `process.env.NODE_ENV`, because that is the only form that all bundlers remove from a production build.

/** The runtime function that the app called. Stack frames from it inward are left out of source locations. */
export type Entry = (...args: never[]) => unknown;

export type KeyKind = 'key' | 'object' | 'action' | 'system';
export type WorkKind = 'task' | 'store' | 'channel';
export type WorkOutcome = 'finished' | 'failed' | 'cancelled' | 'debounced';

export interface StateReport {
  readonly name: string | undefined;
  readonly kind: 'state' | 'store' | 'system';
  /** The view that is rendering owns it. */
  readonly owned?: boolean;
  readonly reduce?: (state: never, action: never) => unknown;
  readonly entry?: Entry;
}

export interface ActionReport {
  readonly name: string;
  readonly kind: 'method' | 'environment' | 'store' | 'channel';
  readonly detail: unknown;
  readonly entry: Entry;
  /** The app's own function, for a method or an environment action. */
  readonly callee?: Entry;
  /** The model or the store's signal. */
  readonly subject?: object;
}

export interface WorkReport {
  /** Runs a later part of the work, now or when the page is back in the present. */
  resume(body: () => void): void;
  end(outcome: WorkOutcome, error?: unknown): void;
}

export interface Inspector {
  key(context: object, name: string, kind: KeyKind, defaultValue: unknown, entry: Entry): void;
  component(type: object, kind: 'provider' | 'isolated' | 'portal'): void;
  /** Wraps the callback of an effect that only serves the runtime, so that the timeline leaves it out. */
  plumbing<R>(effect: () => R): () => R;

  state(signal: Signal<unknown>, report: StateReport): void;
  /** Sets the signal, now or when the page is back in the present. */
  setState(signal: Signal<unknown>, value: unknown, entry?: Entry): void;
  /** `source` is a state's signal, an observed object or another binding. */
  binding(binding: object, source: object | undefined, step: PropertyKey | undefined): void;

  /** A store or a channel, which is shown by its label and its state, if it has one. */
  service(service: object, label: string, state?: object): void;

  modelClass(type: object): void;
  observed(proxy: object, raw: object, isModel: boolean): void;
  /** The view that is rendering owns the model. */
  owned(model: object): void;
  /** Readers of `raw[key]` subscribe to `signal`, which holds no state of its own. */
  notifier(signal: Signal<unknown>, raw: object, key: unknown): void;
  /**
   * Called before a model is read. True while the app's own code runs during a visit to the past: getters must then be
   * run afresh, since their cached values may be the past's.
   */
  willRead(): boolean;
  /** Runs `body`, which may change `raw`. Gives undefined if the agent holds the write back, as in a replay. */
  write<R>(raw: object, body: () => R, entry: Entry): R | undefined;
  /** These properties of `raw` have changed, and `notify` tells their readers. */
  changed(raw: object, keys: readonly unknown[], notify: () => void): void;

  action<R>(report: ActionReport, body: () => R): R;
  work(name: string, kind: WorkKind, code: Entry | undefined, detail: unknown): WorkReport;
}

/** Raise the number when `Inspector` changes, so that an agent of another release is ignored. */
export interface InspectorGlobal {
  __STRATA_RUNTIME_1__?: Inspector;
}

export const inspector: Inspector | undefined =
  process.env.NODE_ENV !== 'production' ? (globalThis as InspectorGlobal).__STRATA_RUNTIME_1__ : undefined;
