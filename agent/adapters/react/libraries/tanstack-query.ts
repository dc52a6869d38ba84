import { isQueryObserver, watchQueries } from '../../query-actions.ts';
import type { StatePair } from '../state-slot.ts';
import { StoreSlot } from '../store-slot.ts';
import type { Library } from './library.ts';

interface Observer {
  getCurrentResult(): unknown;
  getOptimisticResult?(options: unknown, combine?: (results: unknown) => unknown): unknown;
  fetchOptimistic?(): Promise<unknown>;
}

/**
 * TanStack Query keeps an observer in `useState` and subscribes to it, but renders what the observer answers rather
 * than the snapshot. The two hooks are one cell here, and during a replay the observer answers with the pinned result.
 */
class ObserverSlot extends StoreSlot {
  wrap(pair: StatePair): StatePair {
    this.#observe(pair[0] as Observer);
    return pair;
  }

  #observe(observer: Observer): void {
    const { host, heldWork } = this.instance.renderer;
    if (!this.cell) watchQueries(host, observer);
    this.prepare(() => observer.getCurrentResult());
    if (!host.inReplay || !observer.getOptimisticResult || Object.hasOwn(observer, 'fetchOptimistic')) return;

    const real = observer.getOptimisticResult.bind(observer);
    observer.getOptimisticResult = (options, combine) => {
      if (!this.pinned) return real(options, combine);
      const result = this.pinned.value;
      // `useQueries` asks with a list.
      return Array.isArray(options) ? [result, () => (combine ? combine(result) : result), () => result] : result;
    };
    // A suspending query fetches while it renders. This one waits, and is rendered again when the replay ends.
    const ended = new Promise<void>((resolve) =>
      heldWork.onEnd(observer, () => {
        delete observer.getOptimisticResult;
        delete observer.fetchOptimistic;
        resolve();
      }),
    );
    observer.fetchOptimistic = () => ended;
  }
}

export const tanstackQuery: Library = {
  standIns: { useState: { recognises: isQueryObserver, type: ObserverSlot, kind: 'store' } },
};
