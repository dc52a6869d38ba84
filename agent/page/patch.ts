type Callable = (...args: never[]) => unknown;

/** Stands in for a built-in. `proceed` calls the original. */
export type Interceptor<Self> = (
  proceed: (args: unknown[], self?: Self) => unknown,
  self: Self,
  args: unknown[],
) => unknown;

/** Holds the function that a patch passes its calls on to. A rerun swaps it, to answer in the browser's place. */
interface Footing {
  method: Callable;
}

/** For each method, the footing of its first patch, which is the one nearest to the browser. */
const footings = new WeakMap<object, Map<string, Footing>>();

type StandIn = (args: unknown[], subclass: { prototype: object }) => object | undefined;
const standIns = new Map<string, StandIn>();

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
  const footing = { method: original as Callable };
  const patched = footings.get(owner!) ?? footings.set(owner!, new Map()).get(owner!)!;
  if (!patched.has(name)) patched.set(name, footing);
  owner![name] = proxyCalls(footing, intercept) as Self[typeof name];
}

/**
 * Like `patchMethod`, for a list of own members such as `insertRule, get sheet, set disabled`. The returned function
 * takes the patches out again, unless something else has been put over them.
 */
export function patchMembers<Self>(
  owner: object | undefined,
  members: string,
  intercept: Interceptor<Self>,
): () => void {
  const restores = members.split(/,\s*/).map((member) => {
    const [name, part = 'value'] = member.split(' ').reverse() as [string, string?];
    const current = (): unknown => Reflect.get(Object.getOwnPropertyDescriptor(owner ?? {}, name) ?? {}, part);
    const original = current();
    if (typeof original !== 'function') return () => {};
    const proxy = proxyCalls({ method: original as Callable }, intercept);
    Reflect.defineProperty(owner!, name, { [part]: proxy });
    return () => current() === proxy && Reflect.defineProperty(owner!, name, { [part]: original });
  });
  return () => restores.forEach((restore) => restore());
}

/** Calls `after` once a built-in setter has taken a value. */
export function patchSetter<Self extends object>(
  owner: Self,
  name: keyof Self & string,
  after: (self: Self, value: unknown) => void,
): void {
  patchMembers<Self>(owner, `set ${name}`, (proceed, self, args) => {
    proceed(args);
    after(self, args[0]);
  });
}

/** Stands in for a built-in getter. `read` calls the original. */
export function patchGetter<Self extends object>(
  owner: Self,
  name: keyof Self & string,
  get: (read: () => unknown, self: Self) => unknown,
): void {
  patchMembers<Self>(owner, `get ${name}`, (proceed, self) => get(() => proceed([]), self));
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
      construct(
        (actual) =>
          (standIns.get(name)?.(actual, newTarget) ?? Reflect.construct(target, actual, newTarget)) as Instance,
        args,
      ) as object,
  });
}

/** Under the agent's own patch of a class, `make` may give an object in place of the browser's. */
export function patchClassBeneath(name: string, make: StandIn): void {
  standIns.set(name, make);
}

/** Puts `intercept` under the agent's own patches of a method, so that to them it is the browser that answers. */
export function patchBeneath<Self extends object>(
  owner: Self,
  name: keyof Self & string,
  intercept: Interceptor<Self>,
): void {
  const footing = footings.get(owner)?.get(name);
  if (footing) footing.method = proxyCalls({ method: footing.method }, intercept);
  else patchMethod(owner, name, intercept);
}

function proxyCalls<Self>(footing: Footing, intercept: Interceptor<Self>): Callable {
  return new Proxy(footing.method, {
    apply: (_, self: Self, args: unknown[]) =>
      intercept((actual, receiver = self) => Reflect.apply(footing.method, receiver, actual), self, args),
  });
}
