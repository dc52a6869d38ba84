import type { CellKind, Site } from '../../../core/history/model.ts';
import type { LiveCell, LiveView, Write } from '../contract.ts';
import { isNode } from '../../page/nodes.ts';
import { isQueryObserver, watchQueries } from '../query-actions.ts';
import { StoreActions } from '../store-actions.ts';
import { type Instance, instanceOf } from './instance.ts';
import { isStoreState, NEXT_VALUE, storeSnapshot, VALUE } from './internals.ts';
import { force, host, mustWait, running } from './running.ts';
import { latest, Slot, slotsOf } from './slot.ts';

type Pair = [state: unknown, dispatch: (action: unknown) => void];

/** `useState`, `useReducer` and `useSyncExternalStore`. */
export class StateSlot extends Slot {
  declare [NEXT_VALUE]: Pair | undefined;
  #site: Site | undefined;
  #kind: CellKind;
  #pair: Pair | undefined;
  #storeWrite: Write | undefined;

  constructor(instance: Instance, index: number, kind: CellKind, site: Site | undefined) {
    super(instance, index);
    this.#kind = kind;
    this.#site = site;
  }

  get isStore(): boolean {
    return this.#kind === 'store';
  }

  /** A hot edit has moved the hook's call to another place in the code. */
  moveTo(site: Site): void {
    this.#site = this.info(this.#kind, site).site;
    if (this.cell) this.cell.site = this.#site;
  }

  get #state(): unknown {
    return (this[NEXT_VALUE] ?? this.#pair)?.[0];
  }

  set [VALUE](pair: Pair) {
    if (!this.#pair) {
      if (this.#kind === 'state' && typeof pair[0] === 'object' && isStoreState(pair[0])) this.#kind = 'store';
      else if (typeof pair[0] === 'object' && pair[0]) watchIfObserver(pair[0]);
      pair[1] = this.#watch(pair[1]);
    }
    this.#pair = pair;
  }

  get [VALUE](): Pair {
    const pair = this.#pair!;
    const view = this.returning();
    if (!view) return pair;
    if (this.isStore) return (this.#listStore(view), pair);
    const cell = this.listCell(view, this.#kind, pair[0], this.#site);
    const pin = host.inReplay && host.pinned(view, cell);
    return pin ? [pin.value, pair[1]] : pair;
  }

  /** preact/compat calls `getSnapshot` before any hook, so a store can be recorded but cannot be pinned. */
  #listStore(view: LiveView): void {
    const { instance, index } = this;
    const cell = this.listCell(view, 'store', undefined, this.#site);
    instance.onRendered(() => {
      const value = storeSnapshot(instance.component, index);
      const pin = host.inReplay && host.pinned(view, cell);
      if (!Object.is(value, cell.value)) host.setCell(cell, value, this.#storeWrite);
      this.#storeWrite = undefined;
      if (!pin || Object.is(pin.value, value)) return;
      const text = `${view.name} shows the present value of an outside store: Preact cannot render a recorded one.`;
      host.notice({ topic: 'travel', text, view: view.id, cell: cell.id });
    });
  }

  #watch(original: Pair[1]): Pair[1] {
    const dispatch = (action: unknown): void => {
      const { cell, instance } = this;
      if (mustWait() && host.hold(() => dispatch(action), this.isStore ? this : undefined)) return;
      if (cell?.successor && !this.isStore) return slotOf(latest(cell))?.[VALUE][1](action);
      const before = this.#state;
      if (host.inReplay && cell && instance.view) {
        // A render of recorded values must not change the present's state. A ref callback that stores a node may.
        const holdsNode = isNode(action) || isNode(before);
        if (!holdsNode && host.pinned(instance.view, cell)) return;
      }
      original(action);
      // An object that is set again may have been changed in place, which is worth a line on the timeline.
      const isSame = action === before && this.#kind === 'state';
      const isSetAgain = isSame && typeof action === 'object';
      if (isSame && cell && !running.working) host.setAgain(cell, dispatch);
      if (!cell || !instance.view || (Object.is(before, this.#state) && !isSetAgain)) return;
      if (this.isStore) return host.expectWrite((this.#storeWrite = StoreActions.of(host).write(dispatch)), 'store');
      const write = host.beginWrite({ action: this.#kind === 'reducer' ? action : undefined, above: dispatch });
      host.setCell(cell, this.#state, write);
    };
    return dispatch;
  }

  protected override write(value: unknown): void {
    this.#pair = [value, this.#pair![1]];
    this[NEXT_VALUE] = undefined;
    host.setCell(this.cell!, value);
    force(() => this.instance.component.forceUpdate());
  }
}

function watchIfObserver(state: object): void {
  try {
    if (isQueryObserver(state)) watchQueries(host, state);
  } catch {
    // A revoked proxy.
  }
}

function slotOf(cell: LiveCell): StateSlot | undefined {
  return slotsOf(instanceOf(cell.owner)?.component).find(
    (it): it is StateSlot => it instanceof StateSlot && it.cell === cell,
  );
}
