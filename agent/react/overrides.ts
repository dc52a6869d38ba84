import type { LiveKey, LiveView } from '../adapter.ts';
import type { Contexts } from './contexts.ts';
import { findInstance, type Instance, walkFrom } from './instance.ts';
import * as react from './internals.ts';
import type { Context, Fiber } from './internals.ts';
import type { Renderer } from './renderer.ts';

/** Answers each read of an overridden context according to where the reader stands. Providers are left as they are. */
export class Overrides {
  readonly renderers: Renderer[] = [];
  readonly #contexts: Contexts;
  readonly #watched = new WeakSet<Context>();

  constructor(contexts: Contexts) {
    this.#contexts = contexts;
  }

  watch(key: LiveKey): void {
    const context = this.#contexts.contextOf(key);
    if (!context || this.#watched.has(context)) return;
    this.#watched.add(context);
    let provided = context[react.CONTEXT_VALUE];
    Object.defineProperty(context, react.CONTEXT_VALUE, {
      get: () => {
        const reader = this.renderers.find((renderer) => renderer.activeFiber)?.activeFiber;
        // A provider reads the outer value only to put it back afterwards.
        const overrides = reader && react.providedBy(reader) !== context && overridesAt(reader, context, key);
        return overrides ? overrides.get(key) : provided;
      },
      set(value) {
        provided = value;
      },
    });
  }

  apply(view: LiveView, key: LiveKey): void {
    this.watch(key);
    const context = this.#contexts.contextOf(key);
    const instance = view.instance as Instance | undefined;
    if (!context || !instance || !view.mounted) return;
    const renderIfReader = (fiber: Fiber): boolean => {
      if (react.contextsReadBy(fiber)?.includes(context)) instance.renderer.rerender(findInstance(fiber));
      return react.providedBy(fiber) !== context;
    };
    renderIfReader(instance.fiber);
    walkFrom(instance.output, renderIfReader);
  }
}

function overridesAt(reader: Fiber, context: Context, key: LiveKey): LiveView['overrides'] {
  for (let fiber: Fiber | null = reader; fiber; fiber = react.parentOf(fiber)) {
    const overrides = findInstance(fiber)?.view.overrides;
    if (overrides?.has(key)) return overrides;
    if (react.providedBy(fiber) === context) break;
  }
  return undefined;
}
