import type { ReadonlyEnvironmentKey } from '../environment/key.ts';
import type { Effect } from './effect.ts';

/** The `type` is the action's name in the panel. */
export interface Action {
  readonly type: string;
}

export interface Reduction<S, A> {
  readonly state: S;
  readonly effect?: Effect<A> | undefined;
}

/** Everything that makes a store. */
export interface Feature<S, A extends Action, D = Record<never, never>> {
  readonly name: string;
  readonly initial: S;
  /** The key that each dependency is read from. */
  readonly dependencies?: { readonly [K in keyof D]: ReadonlyEnvironmentKey<D[K]> };
  /** Must be pure, because the panel runs it again to skip an action. Call dependencies inside effects. */
  readonly reduce: (state: S, action: A, dependencies: D) => Reduction<S, A>;
}

/** The dependencies may be left out when the feature has none. */
export type WithDependencies<D, Options> = keyof D extends never
  ? [options?: Options & { readonly dependencies?: D }]
  : [options: Options & { readonly dependencies: D }];
