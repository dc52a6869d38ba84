import { ownValue } from '../../../../core/value/shape.ts';
import { type StatePair, StateSlot } from '../state-slot.ts';
import type { Library } from './library.ts';

type AtomState = [value: unknown, store: object, atom: object];

/** Jotai reads an atom with a reducer whose state is the value, the store and the atom. */
function isAtomState(state: unknown): boolean {
  const hasMethod = (index: number, name: string): boolean =>
    typeof ownValue(Object(ownValue(state as object, index)), name) === 'function';
  return Array.isArray(state) && state.length === 3 && hasMethod(1, 'sub') && hasMethod(2, 'read');
}

/**
 * Shows and pins the value alone. Jotai would read the live store again if the store or the atom were not the real one.
 */
class AtomSlot extends StateSlot {
  override wrap(pair: StatePair): StatePair {
    const name = this.cell ? undefined : ownValue((pair[0] as AtomState)[2], 'debugLabel');
    if (typeof name === 'string') this.label = { name, named: true, site: this.label.site };
    return super.wrap(pair);
  }

  protected override toValue(state: unknown): unknown {
    return (state as AtomState)[0];
  }

  protected override toState(value: unknown, real: unknown, derived: { value: unknown } | undefined): unknown {
    return ((derived?.value ?? real) as AtomState).with(0, value);
  }
}

export const jotai: Library = {
  standIns: { useReducer: { recognises: isAtomState, type: AtomSlot, kind: 'store', noun: 'atom' } },
};
