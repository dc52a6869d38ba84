import type { Write } from '../contract.ts';
import { CellSlot } from './cell-slot.ts';
import type { Fiber } from './internals.ts';
import type { Dispatch } from './state-slot.ts';

/**
 * A value that React updates by itself after the app has started something: a transition's or an action's pending flag,
 * an action's result, an optimistic value. Also `useId`, which never changes.
 */
export class ActionSlot extends CellSlot {
  /** The user's edit, shown until the real value (`over`) changes: these hooks have no setter that would take it. */
  edit: { readonly value: unknown; readonly over: unknown } | undefined;
  #real: unknown;
  #starter: [real: Dispatch, ours: Dispatch] | undefined;
  #write: Write | undefined;

  override show(real: unknown): unknown {
    this.#real = real;
    if (this.edit && !Object.is(this.edit.over, real)) this.edit = undefined;
    return super.show(this.edit ? this.edit.value : real);
  }

  /** Wraps the function that starts the work. `pending` is the flag that goes with this value. */
  wrapStarter(real: Dispatch, pending?: ActionSlot): Dispatch {
    if (this.#starter?.[0] === real) return this.#starter[1];
    const { host } = this.instance.renderer;
    const start: Dispatch = (action, ...rest) => {
      const { heir } = this;
      if (heir !== this) return heir.#starter?.[1](action, ...rest);
      // An optimistic value lasts only as long as its action, which will be over by the return to the present.
      if (host.inPast && host.hold(() => this.kind === 'optimistic' || start(action, ...rest))) return;
      this.#write = host.beginWrite({ action: typeof action === 'function' ? undefined : action, above: start });
      if (pending) pending.#write = this.#write;
      real(action, ...rest);
    };
    this.#starter = [real, start];
    return start;
  }

  override commit(fiber: Fiber): void {
    if (this.#write && this.cell && !Object.is(this.cell.value, this.value)) {
      this.instance.renderer.host.setCell(this.cell, this.value, this.#write);
      // A pending flag keeps its write: the same call is the cause of its turning on and off again.
      if (this.kind !== 'transition') this.#write = undefined;
    }
    super.commit(fiber);
  }

  override write(value: unknown): void {
    this.edit = { value, over: this.#real };
    this.instance.renderer.rerender(this.instance);
  }
}
