import { ownValue } from '../../../core/value/shape.ts';
import type { LiveView } from '../contract.ts';
import { copyData, NOT_DATA, refsByCell, restoreData } from '../plain-data.ts';
import { type Dependencies, sameDependencies } from '../dependencies.ts';
import type { MemoWatch } from '../memos.ts';
import type { Instance } from './instance.ts';
import { DEPENDENCIES, EARLY_NEXT_DEPENDENCIES, ID_HOOK, MEMO_HOOK, REF_HOOK, VALUE } from './internals.ts';
import { host, running } from './running.ts';
import { Slot } from './slot.ts';

function isPrimitive(value: unknown): boolean {
  return Object(value) !== value;
}

/** `useMemo`, `useCallback`, `useRef` and `useId`. */
export class MemoSlot extends Slot {
  declare [DEPENDENCIES]: Dependencies;
  declare [EARLY_NEXT_DEPENDENCIES]: Dependencies;
  readonly #type: number;
  readonly #watch: MemoWatch | undefined;
  #value: unknown;
  #count: unknown;
  #present: { value: unknown; dependencies: Dependencies; round: object } | undefined;

  constructor(instance: Instance, index: number, type: number, watch?: MemoWatch) {
    super(instance, index);
    this.#watch = watch;
    this.#type = type;
  }

  /** Saves the present's value and dependencies, once for each replay. Call it before the hook runs. */
  notePresent(): void {
    if (this.#present?.round === running.replayRound) return;
    this.#present = { value: this.#value, dependencies: this[DEPENDENCIES], round: running.replayRound };
  }

  /**
   * When a replay comes back to the present's dependencies, the hook returns the present's object, so that effects
   * which depend on it need not run again. The factory has run all the same: some fill refs as they go.
   */
  #keepIdentity(): void {
    const present = this.#present;
    if (present?.round !== running.replayRound || isPrimitive(present.value)) return;
    if (!sameDependencies(this[EARLY_NEXT_DEPENDENCIES] ?? this[DEPENDENCIES], present.dependencies)) return;
    this.#value = present.value;
    this.forgetNewSignals();
  }

  get #ref(): { current: unknown } {
    return this.#value as { current: unknown };
  }

  beforeFactory(): void {
    this.#count = this.#ref.current;
  }

  /**
   * Whether a `useMemo` factory runs depends on the render before, which a replay cannot repeat. So a counter that a
   * factory keeps in a ref (preact-iso makes its routes' element keys so) is recorded after the factory has run, and
   * pinned again at that point.
   */
  #afterFactory(): void {
    const { cell } = this;
    const { view } = this.instance;
    const { current } = this.#ref;
    if (!cell || !view || typeof current !== 'number' || current === this.#count) return;
    if (host.inReplay) this.#ref.current = host.pinned(view, cell)?.value ?? current;
    else host.setCell(cell, current);
  }

  set [VALUE](value: unknown) {
    this.#value = value;
    if (this.#type !== MEMO_HOOK || this.instance.slot !== this) return;
    for (const counter of this.instance.counters ?? []) counter.#afterFactory();
  }

  get [VALUE](): unknown {
    if (this.#present) this.#keepIdentity();
    const value = this.#value;
    if (this.#type === ID_HOOK) return value && this.#id(value);
    const view = this.returning();
    if (view && !host.inReplay) this.#watch?.rendered(host, view, this[EARLY_NEXT_DEPENDENCIES] ?? this[DEPENDENCIES]);
    if (view && this.#type === REF_HOOK) this.#showRef(view, value as { current: unknown });
    return value;
  }

  /** `useId` reads its slot more than once. */
  #id(value: unknown): unknown {
    const view = this.returning();
    if (view) this.listCell(view, 'id', value);
    const owner = host.inReplay && this.instance.view;
    return (owner && this.cell && host.pinned(owner, this.cell)?.value) || value;
  }

  /** Only plain data is recorded: any other object in a ref is a node or a live instance, which must stay real. */
  #showRef(view: LiveView, ref: { current: unknown }): void {
    const real = ownValue(ref, 'current');
    if (typeof real === 'number') (this.instance.counters ??= new Set()).add(this);
    const before = this.cell;
    const found = copyData(real, before?.value);
    const recorded = found === NOT_DATA ? undefined : found;
    const cell = this.listCell(view, 'ref', recorded);
    if (cell !== before) refsByCell.set(cell, ref);
    if (!host.inReplay) return Object.is(cell.value, recorded) ? undefined : host.setCell(cell, recorded);
    const pin = host.pinned(view, cell);
    // If the pin is the present's value, the ref is left alone: the last real render may have changed it since.
    if (pin?.value == null || pin.value === cell.value || found === NOT_DATA) return;
    const present = copyData(real);
    ref.current = restoreData(pin.value);
    this.instance.onRendered(() => copyData(ref.current) !== NOT_DATA && (ref.current = restoreData(present)));
  }

  protected override write(value: unknown): void {
    const ref = this.#ref;
    if (this.#type === ID_HOOK) this.#value = value;
    else if (value != null && copyData(ref.current) !== NOT_DATA) ref.current = restoreData(value);
    host.setCell(this.cell!, value);
  }
}
