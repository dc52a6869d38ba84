import { restoreFastProperties } from '../../page/fast-properties.ts';
import { HOOKS, type Hooks, type Pass } from './hooks.ts';
import { definitionOf, instanceOf } from './instance.ts';
import * as react from './internals.ts';
import type { DispatcherRole, Injected } from './internals.ts';
import type { Renderer } from './renderer.ts';

/** What we know of one of React's dispatchers, the objects that implement the hooks. */
interface Dispatcher {
  readonly role: DispatcherRole;
  /** Known from the first render that it is seen in. */
  renderer?: Renderer | undefined;
  /** The prototype of each `Pass`: it inherits from the dispatcher, and overrides the hooks that we wrap. */
  prototype?: object | undefined;
}

const dispatchers = new WeakMap<object, Dispatcher>();
/** Several renderers can share one copy of `react`, and so one place for the dispatcher. */
const renderersByHolder = new WeakMap<object, Renderer[]>();
const PASS = Symbol();

/**
 * React assigns a dispatcher just before each call of a component, and the component's hooks read it back. We hand
 * them a `Pass` instead. When React saves and restores the dispatcher around something else, it restores our pass, so
 * any other assignment is a new call. React DevTools assigns its own to inspect hooks, and meets none of ours.
 */
export function watchDispatcher(renderer: Renderer, injected: Injected): void {
  const place = react.dispatcherPlace(injected);
  if (!place) return;
  const [holder, key] = place;
  if (renderersByHolder.get(holder)?.push(renderer)) return;
  const renderers = [renderer];
  renderersByHolder.set(holder, renderers);

  let current = Reflect.get(holder, key) as object | null;
  let isIdle = true;
  let pass: Pass | undefined;

  const substitute = renderer.host.guard((real: Hooks): Pass | undefined => {
    let dispatcher = dispatchers.get(real);
    if (!dispatcher) dispatchers.set(real, (dispatcher = { role: react.roleOfDispatcher(real) }));
    const wasIdle = isIdle;
    isIdle = dispatcher.role === 'idle';
    // One idle dispatcher after another: React is starting to render a tree, or has finished.
    if (isIdle && wasIdle) for (const each of renderers) each.willRender();
    return dispatcher.role === 'render' ? startPass(real, dispatcher, renderers, pass) : undefined;
  });

  Object.defineProperty(holder, key, {
    configurable: true,
    enumerable: true,
    get: () => current,
    set(assigned: Hooks | null) {
      // React DevTools' dispatcher throws if it is read for a name that it lacks, so ask with `in`.
      const next = assigned ? (PASS in assigned ? (assigned as Hooks as Pass) : substitute(assigned)) : undefined;
      if (pass) pass.instance.renderer.rendering = undefined;
      if (next) next.instance.renderer.rendering = next.instance;
      isIdle = !assigned || (isIdle && !next);
      pass = next;
      current = next ?? assigned;
    },
  });
  restoreFastProperties(holder);
}

function startPass(real: Hooks, dispatcher: Dispatcher, renderers: Renderer[], last?: Pass): Pass | undefined {
  // One pass straight after another is the same component again: it wrote to its own state, or StrictMode repeats it.
  const renderer = (dispatcher.renderer ??=
    last?.instance.renderer ?? renderers.find(({ activeFiber }) => activeFiber && react.isStartingRender(activeFiber)));
  const fiber = renderer?.activeFiber;
  if (!fiber || !react.hasHooks(fiber)) return undefined;
  const instance = instanceOf(renderer, fiber);
  if (instance.isUnwatched) return undefined;

  dispatcher.prototype ??= Object.assign(
    Object.create(real),
    Object.fromEntries(Object.entries(HOOKS).filter(([name]) => name in real)),
    { [PASS]: true, real },
  );
  if (last?.isUnwrapping) return Object.setPrototypeOf(last, dispatcher.prototype!);
  const pass = Object.create(dispatcher.prototype!);
  pass.instance = instance;
  pass.definition = definitionOf(react.functionOf(fiber)!);
  pass.index = 0;
  pass.openStore = undefined;
  pass.isUnwrapping = false;
  return pass;
}
