type Method = (...args: unknown[]) => unknown;

// oxlint-disable-next-line typescript/unbound-method -- Each is bound below.
const [{ call }, { forEach }] = [Function.prototype, Array.prototype];

/** As a proxy's `apply` trap, calls `method(args)`: each bound `call` takes away one of the arguments before those. */
const withArgumentList = (method: Method): Method => call.bind(call.bind(method)) as Method;

/**
 * Tells `listener` of each call of a built-in that returns nothing. The console shows the innermost script frame as a
 * message's place, so a wrapper would take every call site. This one is made of built-ins alone, which are no such
 * frames, and `listener` has returned by the time that the original runs.
 */
export function overhear<Owner extends object>(
  owner: Owner,
  name: keyof Owner & string,
  listener: (args: unknown[]) => void,
): void {
  const original = owner[name] as Method;
  if (!original) return;
  const steps = [listener, Reflect.apply.bind(undefined, original, owner)];
  // `runSteps([args])` is `steps.forEach((step) => [args].forEach(step))`.
  const runSteps = forEach.bind(steps, forEach as never) as Method;
  const runWith = new Proxy<Method>(runSteps, { apply: withArgumentList(runSteps) });
  owner[name] = new Proxy<Method>(original, { apply: withArgumentList(runWith) }) as Owner[typeof name];
}
