import type { CellKind, Named } from '../../../../core/history/model.ts';
import type { CellSlot } from '../cell-slot.ts';
import type { Instance, Slot } from '../instance.ts';
import type { RefSlot } from '../ref-slot.ts';
import type { StatePair, StateSlot } from '../state-slot.ts';
import type { StoreSlot } from '../store-slot.ts';

/** What the slot for each of these hooks must be able to do. */
export interface SlotsByHook {
  useState: CellSlot & { wrap(pair: StatePair): StatePair };
  useReducer: StateSlot;
  useRef: RefSlot;
  useSyncExternalStore: StoreSlot;
}

export type SlotClass<S, A = CellKind> = new (instance: Instance, label: Named, argument: A) => S;

/** A slot that takes the usual one's place for a hook call that a library makes. */
export interface StandIn<S> {
  /** Asked on the first render only. `first` is the hook's value, or for a store the slot before it. */
  recognises(first: object): boolean;
  readonly type: SlotClass<S>;
  readonly kind: CellKind;
  /** What its cells are called where the source gives no name. Defaults to the kind. */
  readonly noun?: string;
}

/** A library that keeps state where the plain hooks would show it wrongly, or not at all. */
export interface Library {
  readonly standIns?: { readonly [Hook in keyof SlotsByHook]?: StandIn<SlotsByHook[Hook]> };
  /** Called after each `useState`, whose slot is at `index`. `add` gives a further slot, with no hook call behind it. */
  afterState?(
    slots: readonly Slot[],
    index: number,
    add: <S extends CellSlot>(type: SlotClass<S>, noun: string) => S,
  ): void;
}
