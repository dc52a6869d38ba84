import { copyData, NOT_DATA, refsByCell, restoreData } from '../plain-data.ts';
import { CellSlot } from './cell-slot.ts';
import type { Fiber } from './internals.ts';

/**
 * A view that sets state on its first render, guarded by a flag in a ref, would loop if each render pinned the flag
 * again.
 */
const MAX_PINS_PER_COMMIT = 4;

export interface Ref {
  current: unknown;
}

/**
 * `useRef`, recorded as each render found it, since the output may depend on it. Only plain data is recorded: any other
 * object in a ref is a DOM node or a library's internal one, which must stay live.
 */
export class RefSlot extends CellSlot {
  ref: Ref | undefined;
  /** What to put back, while a recorded value stands in the ref. */
  #swap: { real: unknown } | undefined;
  #pins = 0;

  read(ref: Ref): void {
    this.ref = ref;
    const { current } = ref;
    const found = this.#copy(current, this.value);
    if (!this.#swap) this.value = found === NOT_DATA ? null : found;
    const pin = this.pin();
    if (pin && this.cell) refsByCell.set(this.cell, ref);
    if (!pin || found === NOT_DATA || (!this.#swap && Object.is(pin.value, found))) return;
    if (++this.#pins > MAX_PINS_PER_COMMIT && this.kind === 'ref') return;
    this.#swap ??= { real: this.#copy(current) };
    ref.current = restoreData(pin.value);
  }

  override commit(fiber: Fiber): void {
    const isNew = !this.cell;
    this.#pins = 0;
    super.commit(fiber);
    if (isNew && this.ref) refsByCell.set(this.cell!, this.ref);
  }

  override write(value: unknown): void {
    if (this.#swap) this.#swap.real = value;
    else this.#put(value);
  }

  protected isRecorded(value: unknown): boolean {
    return value === null || (typeof value !== 'object' && typeof value !== 'function');
  }

  protected override unpin(): void {
    if (this.#swap) this.#put(this.#swap.real);
    // What the view rendered may hold on to an object that is no longer the ref's.
    if (this.#swap && this.kind === 'ref' && Object(this.#swap.real) === this.#swap.real) super.unpin();
    this.#swap = undefined;
  }

  #copy(value: unknown, previous?: unknown): unknown {
    return this.isRecorded(value) ? value : copyData(value, previous);
  }

  #put(value: unknown): void {
    if (this.ref && this.#copy(this.ref.current) !== NOT_DATA) this.ref.current = restoreData(value);
  }
}
