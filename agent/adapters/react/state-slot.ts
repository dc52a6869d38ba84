import { inferred } from '../../page/ambient-cause.ts';
import { isNode } from '../../page/nodes.ts';
import { CellSlot } from './cell-slot.ts';
import type { Fiber } from './internals.ts';

export type Reducer = (state: unknown, action: unknown) => unknown;
export type Dispatch = (action: unknown, ...rest: unknown[]) => void;
export type StatePair = [unknown, Dispatch];

/** The reducer behind `useState`. React's `useReducer` is given it too, since we dispatch only updaters. */
export const applyUpdate: Reducer = (state, action) => (typeof action === 'function' ? action(state) : action);

/** `useState` and `useReducer`. Each action goes to React inside an updater, which notes the value that it leads to. */
export class StateSlot extends CellSlot {
  reducer = applyUpdate;
  #real: Dispatch | undefined;
  #dispatch: Dispatch | undefined;
  #shown: unknown;
  /** What the view made of its pinned state by writing to it while it rendered. */
  #derived: { value: unknown } | undefined;
  /** A ref callback keeps a DOM node here. The recorded node is stale once the replay has made a new one. */
  #followsRef = false;

  /** Takes React's pair and gives the app's. */
  wrap(pair: StatePair): StatePair {
    const [state, real] = pair;
    // React 18's StrictMode mounts the hooks twice on one fiber.
    if (real !== this.#real) {
      this.#real = real;
      const dispatch: Dispatch = (action, ...rest) => this.#send(action, rest, dispatch);
      this.#dispatch = dispatch;
    }
    const value = this.toValue(state);
    const shown = this.show(value);
    const isReal = this.#followsRef || !this.instance.renderer.host.inReplay;
    this.#shown = pair[0] = isReal ? state : this.toState(shown, state, this.#derived);
    pair[1] = this.#dispatch!;
    return pair;
  }

  override commit(fiber: Fiber): void {
    this.#derived = undefined;
    super.commit(fiber);
  }

  override write(value: unknown): void {
    if (!this.#followsRef) this.#real?.(() => value);
  }

  /** The part of the hook's state that is the cell's value. */
  protected toValue(state: unknown): unknown {
    return state;
  }

  /** The state to render during a replay. */
  protected toState(value: unknown, _real: unknown, derived: { value: unknown } | undefined): unknown {
    return derived ? derived.value : value;
  }

  protected override unpin(): void {
    if (!this.#followsRef) super.unpin();
    this.#followsRef = false;
  }

  #send(action: unknown, rest: unknown[], above: Dispatch): void {
    const { heir } = this;
    if (heir !== this) return heir.#send(action, rest, above);
    const { renderer } = this.instance;
    const { host } = renderer;
    const real = this.#real!;
    if (host.inReplay && renderer.activeFiber) return this.#sendInReplay(action);
    if (renderer.rendering !== this.instance && host.inPast && host.hold(() => this.#send(action, rest, above))) return;

    const isState = this.reducer === applyUpdate;
    const isSettled = isState && !this.writes && this.cell !== undefined;
    // React renders nothing for a write that changes nothing, so no commit would come to report a pending write.
    if (isSettled && typeof action !== 'function' && Object.is(action, this.cell?.value)) {
      // The object may have been changed in place, which is worth a line on the timeline.
      if (typeof action === 'object' && action) host.setCell(this.cell!, action, host.beginWrite({ above }));
      else if (!renderer.rendering) host.setAgain(this.cell!, above);
      return real(action, ...rest);
    }
    const write = host.beginWrite({ action: isState ? undefined : action, above });
    // Another view writes as it renders. This render has no event yet, so the one before stands in for it.
    const writer = write.cause || renderer.rendering === this.instance ? undefined : renderer.rendering?.view;
    const pending = this.note(writer?.mounted ? { ...write, cause: inferred(host.lastRenderOf(writer)) } : write);
    const update = (state: unknown): unknown => {
      const next = this.reducer(state, action);
      pending.value = this.toValue(next);
      return next;
    };
    real((pending.update = update), ...rest);
    if (isSettled && Object.is(pending.value, this.cell?.value)) this.writes = undefined;
    if (this.writes) this.expect(pending, this.kind === 'state' || this.kind === 'reducer' ? update : undefined);
  }

  /**
   * For a write by a render or a ref callback during a replay. It follows from recorded values, not from the present.
   */
  #sendInReplay(action: unknown): void {
    const { renderer, isReplayed } = this.instance;
    const real = this.#real!;
    if (renderer.rendering === this.instance) {
      this.#derived = { value: this.reducer(this.#shown, action) };
      return real((state: unknown) => state);
    }
    const holdsNode = isNode(action) || (action === null && isNode(this.value));
    if (holdsNode) {
      this.#followsRef = true;
      renderer.heldWork.onEnd(this, () => this.unpin());
    }
    if (holdsNode || isReplayed) real((state: unknown) => this.reducer(state, action));
  }
}
