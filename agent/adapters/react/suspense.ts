import { recordWait, type Wait } from '../suspense-waits.ts';
import { findInstance } from './instance-map.ts';
import { instanceOf } from './instance.ts';
import * as react from './internals.ts';
import type { Fiber, Injected } from './internals.ts';
import { elementSiteOf } from './placement.ts';
import type { Renderer } from './renderer.ts';

/** Notes what suspends during a render, and records it if the fallback reaches the page. */
export class SuspenseWaits {
  readonly #renderer: Renderer;
  readonly #noted = new Map<Fiber, Wait[]>();

  constructor(renderer: Renderer, injected: Injected) {
    this.#renderer = renderer;
    const note = renderer.host.guard((fiber: Fiber) => (this.#note(fiber), false));
    react.answerForBoundaries(injected, 'setSuspenseHandler', note);
  }

  committed(): void {
    if (this.#noted.size === 0) return;
    for (const [fiber, waits] of this.#noted) {
      const boundary = findInstance(fiber);
      if (!boundary?.view.mounted || !react.showsFallback(boundary.fiber)) continue;
      for (const wait of waits) recordWait(this.#renderer.host, boundary.view, wait);
    }
    this.#noted.clear();
  }

  #note(boundary: Fiber): void {
    const { fibers, promises = [] } = react.suspendedIn(boundary) ?? {};
    if (!fibers || promises.length === 0) return;
    const waits = fibers.flatMap((fiber, i): Wait[] => {
      const isLazy = react.isUnloadedLazy(fiber);
      if (!isLazy && react.viewKindOf(fiber) !== 'component') return [];
      const name = isLazy ? undefined : instanceOf(this.#renderer, fiber).view.name;
      return [{ promise: promises[i] ?? promises.at(-1)!, name, placement: elementSiteOf(react.outermostOf(fiber)) }];
    });
    this.#noted.set(boundary, waits);
  }
}
