/** Stands in for a built-in. `proceed` calls the original. */
export type Interceptor<Self> = (
  proceed: (args: unknown[], self?: Self) => unknown,
  self: Self,
  args: unknown[],
) => unknown;

type Callable = (...args: unknown[]) => unknown;

/**
 * Replaces built-in members with proxies, which keep the name, the length and the "[native code]" that libraries look
 * for. `members` is a list such as `insertRule, get sheet, set disabled`; those that this browser lacks are passed
 * over. The returned function takes the proxies out again, unless something else has been put over them.
 */
export function intercept<Self>(owner: object | undefined, members: string, around: Interceptor<Self>): () => void {
  const restores = members.split(/,\s*/).map((member) => {
    const [name, part = 'value'] = member.split(' ').reverse() as [string, string?];
    const current = (): unknown => Reflect.get(Object.getOwnPropertyDescriptor(owner ?? {}, name) ?? {}, part);
    const original = current();
    if (typeof original !== 'function') return () => {};
    const proxy = new Proxy(original as Callable, {
      apply: (target, self: Self, args) =>
        around((actual, receiver = self) => Reflect.apply(target, receiver, actual), self, args),
    });
    Reflect.defineProperty(owner!, name, { [part]: proxy });
    return () => current() === proxy && Reflect.defineProperty(owner!, name, { [part]: original });
  });
  return () => restores.forEach((restore) => restore());
}
