import { action as batched, computed, type ReadonlySignal, signal } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import { type ReadonlyEnvironmentKey, useEnvironment } from '../environment/key.ts';
import { inspector } from '../inspector.ts';
import { useLatest, useLifetime } from '../lifetime.ts';
import { setState } from '../state.ts';
import { reportFailure } from '../work.ts';
import { type EffectHost, startEffect } from './effect.ts';
import type { Action, Feature, WithDependencies } from './feature.ts';

export interface Store<out S, in A> {
  /** Reading it in a render subscribes the view. */
  readonly state: S;
  readonly send: (action: A) => void;
  /** A store for one part. Its readers render only when that part changes. In a view, keep it in `useMemo`. */
  scope<P, PA = A>(select: (state: S) => P, embed?: (action: PA) => A): Store<P, PA>;
}

export interface RootStore<S, A> extends Store<S, A> {
  /** Cancels the effects in flight, and starts no more. */
  readonly dispose: () => void;
}

function present<S, A>(name: string, state: ReadonlySignal<S>, send: (action: A) => void): Store<S, A> {
  const store: Store<S, A> = {
    get state() {
      return state.value;
    },
    send,
    scope: <P, PA>(select: (state: S) => P, embed?: (action: PA) => A) =>
      present(
        name,
        computed(() => select(state.value), { name: `${name} (scoped)` }),
        (embed ? (action: PA) => send(embed(action)) : send) as (action: PA) => void,
      ),
  };
  if (process.env.NODE_ENV !== 'production') inspector?.service(store, 'Store', state);
  return store;
}

function makeStore<S, A extends Action, D>(
  { name, reduce }: Feature<S, A, D>,
  initial: S,
  dependencies: { current: D },
  owned: boolean,
): RootStore<S, A> {
  const state = signal(initial);
  let disposed = false;
  if (process.env.NODE_ENV !== 'production') {
    const replay = (before: S, action: A): S => reduce(before, action, dependencies.current).state;
    inspector?.state(state, { name, kind: 'store', owned, reduce: replay, entry: owned ? useStore : createStore });
  }

  const apply = batched((action: A) => {
    const next = reduce(state.peek(), action, dependencies.current);
    setState(state, next.state, send);
    if (!disposed) startEffect(next.effect, effects);
  });
  const send = (action: A): void =>
    process.env.NODE_ENV !== 'production' && inspector
      ? inspector.action(
          { name: `${name}.${action.type}`, kind: 'store', detail: action, entry: send, subject: state },
          () => apply(action),
        )
      : apply(action);
  const effects: EffectHost<A> = {
    name,
    jobs: new Set(),
    send,
    after(ms, callback) {
      const timer = setTimeout(callback, ms);
      return () => clearTimeout(timer);
    },
    onEnd: reportFailure,
  };
  return Object.assign(present(name, state, send), {
    dispose() {
      disposed = true;
      for (const { work } of effects.jobs) work.cancel();
    },
  });
}

export interface StoreOptions<S> {
  /** Replaces the feature's initial state. */
  readonly initial?: S;
}

/** A store that no view owns. It has no environment, so its dependencies are given here. */
export function createStore<S, A extends Action, D>(
  feature: Feature<S, A, D>,
  ...[options]: WithDependencies<NoInfer<D>, StoreOptions<NoInfer<S>>>
): RootStore<S, A> {
  const { initial = feature.initial, dependencies = {} } = options ?? {};
  return makeStore(feature, initial, { current: dependencies as D }, false);
}

/** A store that the view owns, with dependencies from its environment. Its effects are cancelled at unmount. */
export function useStore<S, A extends Action, D>(
  feature: Feature<S, A, D>,
  { initial = feature.initial }: StoreOptions<NoInfer<S>> = {},
): Store<S, A> {
  const keys = Object.entries<ReadonlyEnvironmentKey<unknown>>(feature.dependencies ?? {});
  const dependencies = useLatest(Object.fromEntries(keys.map(([name, key]) => [name, useEnvironment(key)])) as D);
  const store = useMemo(() => makeStore(feature, initial, dependencies, true), []);
  useLifetime(() => store.dispose, [store]);
  return store;
}
