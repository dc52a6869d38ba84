type Callable = (...args: never[]) => unknown;

/** Stands in for a method. `proceed` calls the original. */
export type Interceptor<Self> = (proceed: (args: unknown[]) => unknown, self: Self, args: unknown[]) => unknown;

/**
 * Replaces a built-in method with a proxy of it, which keeps its name, its length and the "[native code]" that
 * libraries look for. A method that this browser lacks stays absent.
 */
export function patchMethod<Self extends object>(
  owner: Self | undefined,
  name: keyof Self & string,
  intercept: Interceptor<Self>,
): void {
  const original = owner?.[name];
  if (typeof original !== 'function') return;
  owner![name] = proxyCalls(original as Callable, intercept) as Self[typeof name];
}

/** Calls `after` once a built-in setter has taken a value. */
export function patchSetter<Self extends object>(
  owner: Self,
  name: keyof Self & string,
  after: (self: Self, value: unknown) => void,
): void {
  // oxlint-disable-next-line typescript/unbound-method -- The proxy passes the receiver on.
  const original = Object.getOwnPropertyDescriptor(owner, name)?.set;
  if (!original) return;
  const set = proxyCalls<Self>(original, (proceed, self, args) => {
    proceed(args);
    after(self, args[0]);
  });
  Object.defineProperty(owner, name, { set: set as (value: unknown) => void });
}

/** Replaces a global class. `instanceof`, `constructor`, static members and subclasses work as before. */
export function patchClass<Instance>(
  name: string,
  construct: (proceed: (args: unknown[]) => Instance, args: unknown[]) => Instance,
): void {
  const globals = globalThis as unknown as Record<string, new (...args: unknown[]) => object>;
  const original = globals[name];
  if (!original) return;
  globals[name] = (original.prototype as object).constructor = new Proxy(original, {
    construct: (target, args, newTarget) =>
      construct((actual) => Reflect.construct(target, actual, newTarget) as Instance, args) as object,
  });
}

function proxyCalls<Self>(original: Callable, intercept: Interceptor<Self>): Callable {
  return new Proxy(original, {
    apply: (target, self: Self, args: unknown[]) =>
      intercept((actual) => Reflect.apply(target, self, actual), self, args),
  });
}
