import { type ComponentChildren, type Context, createContext, h, type VNode } from 'preact';
import { useContext, useMemo } from 'preact/hooks';
import { type Entry, inspector, type KeyKind } from '../inspector.ts';
import { useLatest } from '../lifetime.ts';

export const DEFINITION: unique symbol = /* @__PURE__ */ Symbol();
export const APPLY: unique symbol = /* @__PURE__ */ Symbol();

export interface Definition<T> {
  readonly name: string;
  readonly kind: KeyKind;
  readonly context: Context<T>;
  /** The value where no provider stands. */
  fallback(): T;
  /** A hook that gives the key's value. */
  use(): T;
}

/** A key that can be read but not set, such as `scenePhase`. */
export interface ReadonlyEnvironmentKey<out T> {
  readonly name: string;
  readonly [DEFINITION]: Pick<Definition<T>, 'use'>;
}

export interface EnvironmentKey<in out T> extends ReadonlyEnvironmentKey<T> {
  /** A modifier that gives the key this value. */
  readonly set: (value: T) => Modifier;
  /** A modifier that derives the key's value from the inherited one. */
  readonly transform: (change: (inherited: T) => T) => Modifier;
}

/** One change to the environment. It can be kept in a constant and used in many places. */
export interface Modifier {
  readonly [APPLY]: (children: ComponentChildren) => VNode<any>;
}

export type Modifiers = Modifier | readonly Modifiers[];

/** By the `Provider` of each key's context, which is the `constructor` of its mounted providers. */
export const definitions = /* @__PURE__ */ new WeakMap<object, Definition<unknown>>();
/** The newest key of each name, for dumps. Empty in production. */
export const declared = /* @__PURE__ */ new Map<string, Definition<unknown>>();

interface TransformProps<T> {
  definition: Definition<T>;
  change: (inherited: T) => T;
  children?: ComponentChildren;
}

export function Transform<T>({ definition, change, children }: TransformProps<T>): VNode<any> {
  return h(definition.context.Provider, { value: change(definition.use()) }, children);
}

export function makeKey<T>(
  name: string,
  kind: KeyKind,
  defaultValue: T,
  entry: Entry,
  resolve: (inherited: T) => T = (inherited) => inherited,
): EnvironmentKey<T> {
  const context = createContext(defaultValue);
  context.displayName = name;
  const definition: Definition<T> = {
    name,
    kind,
    context,
    fallback: () => (kind === 'system' ? resolve(defaultValue) : defaultValue),
    use: () => resolve(useContext(context)),
  };
  definitions.set(context.Provider, definition as Definition<unknown>);
  if (process.env.NODE_ENV !== 'production') {
    declared.set(name, definition as Definition<unknown>);
    inspector?.key(context, name, kind, defaultValue, entry);
    inspector?.component(Transform, 'provider');
  }
  return {
    name,
    [DEFINITION]: definition,
    set: (value) => ({ [APPLY]: (children) => h(context.Provider, { value }, children) }),
    transform: (change) => ({ [APPLY]: (children) => h(Transform<T>, { definition, change }, children) }),
  };
}

/** A typed key. Views see `defaultValue` where no provider stands; the panel shows `name`. */
export function createEnvironmentKey<T>(name: string, defaultValue: T): EnvironmentKey<T> {
  return makeKey(name, 'key', defaultValue, createEnvironmentKey);
}

/**
 * A key whose value is a function. Each call is an event in the panel. A view gets a function that keeps its
 * identity and calls the current handler.
 */
export function createEnvironmentAction<A extends unknown[], R = void>(
  name: string,
  defaultHandler: (...args: A) => R,
): EnvironmentKey<(...args: A) => R> {
  return makeKey(name, 'action', defaultHandler, createEnvironmentAction, (handler) => {
    const latest = useLatest(handler);
    return useMemo(() => {
      const action = (...args: A): R =>
        process.env.NODE_ENV !== 'production' && inspector
          ? inspector.action({ name, kind: 'environment', detail: args, entry: action, callee: latest.current }, () =>
              latest.current(...args),
            )
          : latest.current(...args);
      return action;
    }, []);
  });
}

/** The key's value from the nearest provider, or its default. The view renders again when it changes. */
export function useEnvironment<T>(key: ReadonlyEnvironmentKey<T>): T {
  return key[DEFINITION].use();
}
