import { remember } from '../remember.ts';
import { pathOf, useCurrentComponent } from './current-view.ts';
import { type EnvironmentKey, makeKey, type Modifier, useEnvironment } from './key.ts';

export type Class<T> = abstract new (...args: never[]) => T;

const keys = /* @__PURE__ */ new WeakMap<Class<unknown>, EnvironmentKey<unknown>>();

function keyOf(type: Class<unknown>): EnvironmentKey<unknown> {
  return remember(keys, type, () => makeKey<unknown>(type.name, 'object', undefined, keyOf));
}

/** A modifier that provides `instance` under its own class, or under `type`: a base class, or the class it mocks. */
export function provideObject<T extends object>(instance: NoInfer<T>, type?: Class<T>): Modifier {
  return keyOf(type ?? (instance.constructor as Class<T>)).set(instance);
}

/** The nearest provided instance of `type`, or undefined. */
export function useOptionalObject<T>(type: Class<T>): T | undefined {
  return useEnvironment(keyOf(type)) as T | undefined;
}

/** The nearest provided instance of `type`. Throws if there is none. */
export function useObject<T>(type: Class<T>): T {
  const instance = useOptionalObject(type);
  if (instance) return instance;
  const { name } = type;
  throw new Error(
    `No ${name} is provided to ${pathOf(useCurrentComponent()).join(' > ')}. ` +
      `Put <Environment values={provideObject(new ${name}())}> above it, inside any <Isolated>, ` +
      `or call useOptionalObject(${name}).`,
  );
}
