import { afterTask } from '../../page/clock.ts';
import type { FailedRender, LiveView, Thrown } from '../contract.ts';
import type { Failure } from '../replay-contract.ts';
import { CellSlot } from './cell-slot.ts';
import { findInstance, instanceAround } from './instance-map.ts';
import type { Instance, Root } from './instance.ts';
import * as react from './internals.ts';
import type { Fiber } from './internals.ts';
import { elementSiteOf } from './placement.ts';
import type { Renderer } from './renderer.ts';

type Caught = Omit<Thrown, 'tag'>;

const textOf = (error: unknown): unknown => (error instanceof Error ? error.message : error);
const pathOf = (view: LiveView | undefined): string => (view ? `${pathOf(view.parent)}/${view.pathPart}` : '');

function failedRenderOf({ slots, view, renderer }: Instance, fiber: Fiber): FailedRender {
  const component = react.isClass(fiber) ? react.componentOf(fiber) : undefined;
  const cells = slots.filter((slot) => slot instanceof CellSlot);
  return {
    props: react.inputOf(fiber) as object,
    state: cells.map(({ label, kind, value }) => ({ ...label, kind, value: component ? component.state : value })),
    contexts: react.valuesReadBy(fiber).map(([it, value]) => ({ key: renderer.contexts.keyOf(it, view), value })),
  };
}

/** `source` is the fiber that React was working on: the component, or an element in its output. */
function describe(error: unknown, source: Fiber | null): Caught {
  const [instance, fiber] = instanceAround(source) ?? [];
  if (!instance || !fiber || instance.root.isTools) return { error, view: undefined };
  // React throws for a component that keeps setting its state as it renders, from no line of the app's.
  const isLoop = react.isRenderLoopError(error);
  const write = isLoop ? instance.slots.findLast((it) => it instanceof CellSlot && it.lastWrite) : undefined;
  const site = write instanceof CellSlot ? write.lastWrite?.site : undefined;
  return { error, view: instance.view, render: failedRenderOf(instance, fiber), site };
}

function isBelowCatcher(view: LiveView | undefined): boolean {
  for (let above = view?.parent; above; above = above.parent) {
    const { fiber } = (above.instance ?? {}) as Partial<Instance>;
    if (above.mounted && fiber && react.isClass(fiber) && react.didCatch(fiber)) return true;
  }
  return false;
}

/** Reports the errors of renders and effects once each, and what they took off the page. */
export class RenderErrors {
  readonly #renderer: Renderer;
  readonly #watched = new WeakSet<object>();
  /** React 18's errors that have yet to be caught, by place and message: it tries a failed render twice. */
  readonly #undecided = new Map<string, Caught>();
  /** React 18 throws an uncaught error again after the commit, as another object. */
  readonly #reported = new Set<unknown>();
  #thrown: Pick<Failure, 'error' | 'thrower'> | undefined;
  readonly #failed: Pick<Failure, 'view' | 'retry'>[] = [];
  /** From the first override on: one may be what made the app throw. */
  keepsFailures = false;

  constructor(renderer: Renderer) {
    this.#renderer = renderer;
  }

  watch(root: Root): void {
    if (root.isTools || this.#watched.has(root.fiberRoot)) return;
    this.#watched.add(root.fiberRoot);
    const renderer = this.#renderer;
    const hear = (error: unknown, tag: Thrown['tag']): void => {
      if (react.isSimulatedError(error)) return;
      const source = renderer.activeFiber;
      if (tag === 'recovered' && this.#reported.has(textOf(error))) return;
      const caught = describe(error, source);
      if (tag !== 'recovered') renderer.reportEarly(root);
      // A mismatch in hydration is found in React's code, and is about an element.
      const element = tag === 'recovered' && source && !findInstance(source) ? elementSiteOf(source) : undefined;
      if (tag !== 'recovered') this.#thrown ??= { error, thrower: caught.view?.name };
      renderer.host.threw({ ...caught, tag, site: caught.site ?? element });
    };
    react.hearRenderErrors(root.fiberRoot, renderer.host.guard(hear));
  }

  /** React 18 has the browser report each error of a render or an effect as uncaught, before it looks for a boundary. */
  claim(error: unknown): boolean {
    const { activeFiber, version } = this.#renderer;
    if (!version.startsWith('18.')) return false;
    if (!activeFiber) return this.#reported.has(textOf(error));
    const caught = describe(error, activeFiber);
    this.#thrown ??= { error, thrower: caught.view?.name };
    this.#undecided.set(`${pathOf(caught.view)} ${error instanceof Error && error.message}`, caught);
    afterTask(() => this.#decide(false));
    return true;
  }

  /** `view` is the boundary that caught an error, or the root that lost all it had. */
  add(view: LiveView | undefined, retry: () => void): void {
    if (view && this.keepsFailures) this.#failed.push({ view, retry });
  }

  /** Call it as a commit ends. */
  report(isRootLost: boolean): void {
    if (this.#undecided.size > 0) this.#decide(isRootLost);
    const thrown = this.#thrown;
    // An effect throws in one commit, and its boundary takes over in the next.
    if (thrown && (this.#failed.length > 0 || !this.#renderer.isBusy())) this.#thrown = undefined;
    for (const failed of this.#failed.splice(0)) this.#renderer.host.failed({ ...thrown, ...failed });
  }

  #decide(isRootLost: boolean): void {
    const { host } = this.#renderer;
    for (const [key, caught] of this.#undecided) {
      const isCaught = isBelowCatcher(caught.view);
      if (!isCaught && !isRootLost && this.#renderer.isBusy()) {
        afterTask(() => this.#decide(false));
        continue;
      }
      this.#undecided.delete(key);
      host.threw({ ...caught, tag: isCaught ? 'caught' : 'uncaught' });
      if (isCaught) continue;
      this.#reported.add(textOf(caught.error));
      afterTask(() => this.#reported.clear());
    }
  }
}
