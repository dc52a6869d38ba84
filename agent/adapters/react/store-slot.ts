import type { Cause } from '../cause-contract.ts';
import type { Write } from '../contract.ts';
import { StoreActions } from '../store-actions.ts';
import { CellSlot } from './cell-slot.ts';
import { EffectSlot } from './effect-slot.ts';
import type { Fiber } from './internals.ts';

export type Subscribe = (listener: () => void) => (() => void) | undefined;
export type GetSnapshot = () => unknown;

/** One change of a store, which notifies its readers one after the other. */
interface Wave {
  readonly store: Subscribe;
  readonly cause: Cause | undefined;
  readonly told: unknown;
  readonly write: Write;
}
let wave: Wave | undefined;

/** `useSyncExternalStore`. The cell is what this view selected from the store; the store itself is never written. */
export class StoreSlot extends CellSlot {
  /** While it is set, the app's selector is not called: an old view's selector may throw on today's store. */
  pinned: { readonly value: unknown } | undefined;
  #subscription = new EffectSlot(this.instance, undefined, false);
  #subscribe: [app: Subscribe, ours: Subscribe] | undefined;
  #getSnapshot: [app: GetSnapshot, ours: GetSnapshot] | undefined;
  #listener: (() => void) | undefined;
  #latest: unknown;
  #wave: Wave | undefined;

  /** Call before React reads the snapshot. */
  prepare(getSnapshot: GetSnapshot): void {
    if (this.instance.renderer.host.inReplay && !this.cell) {
      try {
        // A value that was loaded from a file has no functions, and takes them from this live one.
        this.value = getSnapshot();
      } catch {
        this.value = undefined;
      }
    }
    this.pinned = this.pin();
  }

  /** Call with what React read. */
  rendered(snapshot: unknown): void {
    this.seen = this.writes?.length ?? 0;
    if (!this.pinned) this.value = snapshot;
  }

  // React resubscribes and rechecks when `subscribe` or `getSnapshot` is new, so our wrappers change only with the
  // app's.

  wrapGetSnapshot(app: GetSnapshot): GetSnapshot {
    if (this.#getSnapshot?.[0] !== app) {
      this.#getSnapshot = [app, () => (this.pinned ? this.pinned.value : (this.#latest = app()))];
    }
    return this.#getSnapshot[1];
  }

  wrapSubscribe(app: Subscribe): Subscribe {
    if (this.#subscribe?.[0] !== app) {
      const ours: Subscribe = (listener) => {
        this.#listener = listener;
        const notify = (...told: unknown[]): void => this.#notify(app, notify, told);
        return this.#subscription.start(() => app(notify), [app]) as () => void;
      };
      this.#subscribe = [app, ours];
    }
    return this.#subscribe[1];
  }

  override commit(fiber: Fiber): void {
    if (!this.pinned) super.commit(fiber);
  }

  protected override unpin(): void {
    this.pinned = undefined;
    if (this.instance.view.mounted) this.#listener?.();
  }

  #notify(store: Subscribe, above: () => void, told: unknown[]): void {
    const { host } = this.instance.renderer;
    if (host.inPast && host.hold(() => this.#notify(store, above, told), this)) return;
    // React reads the snapshot here, through our wrapper, and renders later if it has changed.
    this.#listener?.();
    const before = this.writes?.at(-1) ?? this.cell;
    if (this.pinned || !before || Object.is(this.#latest, before.value)) return;
    // All readers share one write, so a store with a thousand of them costs one stack.
    const cause = host.currentCause;
    if (wave?.store !== store || wave === this.#wave || wave.cause !== cause || wave.told !== told[0]) {
      if (!wave) queueMicrotask(() => (wave = undefined));
      wave = { store, cause, told: told[0], write: StoreActions.of(host).write(above, told) };
    }
    this.#wave = wave;
    const pending = this.note(wave.write);
    pending.value = this.#latest;
    this.expect(pending);
  }
}
