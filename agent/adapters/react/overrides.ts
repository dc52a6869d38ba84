import type { LiveKey, LiveView } from '../contract.ts';
import type { Contexts } from './contexts.ts';
import { findInstance } from './instance-map.ts';
import { type Instance, instanceOf, walkFrom } from './instance.ts';
import * as react from './internals.ts';
import type { Context, Fiber } from './internals.ts';
import type { Renderer } from './renderer.ts';

/**
 * Overrides contexts through a getter for their current value, which answers according to the fiber that is reading.
 * Providers are left as they are.
 */
export class Overrides {
  readonly renderers: Renderer[] = [];
  readonly #contexts: Contexts;
  readonly #watched = new WeakSet<Context>();
  readonly #hydrating = new Set<Instance>();

  constructor(contexts: Contexts) {
    this.#contexts = contexts;
  }

  watch(key: LiveKey): void {
    for (const renderer of this.renderers) renderer.errors.keepsFailures = true;
    const context = this.#contexts.contextOf(key);
    if (!context || this.#watched.has(context)) return;
    this.#watched.add(context);
    for (const field of react.CONTEXT_VALUES) {
      let provided = context[field];
      Object.defineProperty(context, field, {
        get: () => {
          const overrides = this.#overridesForReader(context, key);
          return overrides ? overrides.get(key) : provided;
        },
        set(value) {
          provided = value;
        },
      });
    }
  }

  /** After a commit: the readers that it hydrated now get their overrides. */
  catchUp(): void {
    for (const instance of this.#hydrating) {
      if (!instance.view.mounted) continue;
      this.#hydrating.delete(instance);
      instance.renderer.rerender(instance);
    }
  }

  apply(view: LiveView, key: LiveKey): void {
    this.watch(key);
    const context = this.#contexts.contextOf(key);
    // A Server Component reads nothing itself, and has no fiber to start from.
    if (view.server) return view.children.forEach((child) => this.apply(child, key));
    const instance = view.instance as Instance | undefined;
    if (!context || !instance || !view.mounted) return;
    const renderIfReader = (fiber: Fiber): boolean => {
      if (react.contextsReadBy(fiber)?.includes(context)) instance.renderer.rerender(findInstance(fiber));
      return react.providedBy(fiber) !== context;
    };
    renderIfReader(instance.fiber);
    walkFrom(instance.output, renderIfReader);
  }

  #overridesForReader(context: Context, key: LiveKey): LiveView['overrides'] {
    // A renderer such as react-three-fiber runs inside an effect of react-dom's, and then both have an active fiber.
    const active = this.renderers.filter(({ activeFiber }) => activeFiber);
    const renderer = active.find(({ rendering }) => rendering) ?? active.at(-1);
    const reader = renderer?.activeFiber;
    // A provider reads the outer value only to put it back afterwards.
    if (!reader || react.providedBy(reader) === context) return undefined;
    const overrides = overridesAt(reader, context, key);
    if (!overrides || !react.isHydrating(reader)) return overrides;
    // The server knew of no override, and React refuses markup that differs from the server's.
    if (react.viewKindOf(reader)) this.#hydrating.add(instanceOf(renderer, reader));
    return undefined;
  }
}

function overridesAt(reader: Fiber, context: Context, key: LiveKey): LiveView['overrides'] {
  for (let fiber: Fiber | null = reader; fiber; fiber = react.parentOf(fiber)) {
    const view = findInstance(fiber)?.view;
    if (view?.overrides?.has(key)) return view.overrides;
    if (react.providedBy(fiber) === context) break;
    for (let above = view?.parent; above?.server; above = above.parent) {
      if (above.overrides?.has(key)) return above.overrides;
    }
  }
  return undefined;
}
