import { CellSlot } from './cell-slot.ts';

export interface Ref {
  current: unknown;
}

/**
 * `useRef`, recorded as each render found it, in case it is rendered. Only primitives: an object in a ref is nearly
 * always a DOM node or a library's machinery, which must stay the live one.
 */
export class RefSlot extends CellSlot {
  ref: Ref | undefined;
  /** What to put back, while a recorded value stands in the ref. */
  #swap: { real: unknown } | undefined;

  read(ref: Ref): void {
    this.ref = ref;
    const { current } = ref;
    if (!this.#swap) this.value = this.isRecorded(current) ? current : null;
    const pin = this.pin();
    if (!pin || !this.isRecorded(current) || (!this.#swap && Object.is(pin.value, current))) return;
    this.#swap ??= { real: current };
    ref.current = pin.value;
  }

  override write(value: unknown): void {
    if (this.#swap) this.#swap.real = value;
    else if (this.ref && this.isRecorded(this.ref.current)) this.ref.current = value;
  }

  protected isRecorded(value: unknown): boolean {
    return value === null || (typeof value !== 'object' && typeof value !== 'function');
  }

  protected override unpin(): void {
    if (this.#swap && this.ref && this.isRecorded(this.ref.current)) this.ref.current = this.#swap.real;
    this.#swap = undefined;
  }
}
