import type { LiveView } from '../contract.ts';
import { EditedProps } from '../edited-props.ts';
import type { Edit } from '../replay-contract.ts';
import { adoptClass } from './classes.ts';
import { findInstance } from './instance-map.ts';
import type { Instance } from './instance.ts';
import * as react from './internals.ts';
import type { Fiber, Injected } from './internals.ts';
import type { Renderer } from './renderer.ts';

/** Shows edited props, and forced fallbacks through the switches that React has for its DevTools. */
export class Edits {
  readonly #renderer: Renderer;
  readonly #injected: Injected;
  readonly #withEditedProps = new WeakSet<Instance>();
  /** The boundaries that get an error in the next commit. One that got it in each would loop in `componentDidCatch`. */
  readonly #due = new Set<Instance>();
  readonly #stateBeforeError = new WeakMap<Instance, unknown>();
  #hasForced = false;

  constructor(renderer: Renderer, injected: Injected) {
    this.#renderer = renderer;
    this.#injected = injected;
    const forcedAt = (fiber: Fiber): Instance | undefined => {
      const instance = this.#hasForced ? findInstance(fiber) : undefined;
      return instance?.view.edit?.forced && instance;
    };
    react.answerForBoundaries(injected, 'setSuspenseHandler', (fiber) => forcedAt(fiber) !== undefined);
    react.answerForBoundaries(injected, 'setErrorHandler', (fiber) => {
      const boundary = forcedAt(fiber);
      // A replay puts a class's state back before each render.
      return boundary && (renderer.host.inReplay || this.#due.has(boundary));
    });
  }

  apply(view: LiveView, before: Edit | undefined): void {
    const instance = view.instance as Instance;
    this.#renderer.errors.keepsFailures = true;
    if (view.edit?.props !== before?.props) this.#showProps(instance);
    if (view.edit?.forced?.state === before?.forced?.state) return;
    this.#hasForced = true;
    if (view.kind === 'suspense') react.scheduleUpdate(this.#injected, instance.fiber);
    else if (view.edit?.forced) this.#fail(instance);
    else adoptClass(instance, instance.fiber).write(this.#stateBeforeError.get(instance) ?? {});
  }

  committed(): void {
    if (this.#hasForced) this.#due.clear();
  }

  #showProps(instance: Instance): void {
    if (!this.#withEditedProps.has(instance)) {
      this.#withEditedProps.add(instance);
      const props = new EditedProps(this.#renderer.host, () => instance.view);
      react.forEachPropsField(instance.fiber, (holder, field) => props.watch(holder, field));
    }
    this.#renderer.rerender(instance);
  }

  #fail(boundary: Instance): void {
    const { host, heldWork } = this.#renderer;
    this.#stateBeforeError.set(boundary, adoptClass(boundary, boundary.fiber).value);
    this.#due.add(boundary);
    this.#renderer.rerender(boundary);
    if (host.inReplay) heldWork.onEnd(boundary.view, () => boundary.view.edit?.forced && this.#fail(boundary));
  }
}
