import type { CellKind, Site } from '../../../core/history/model.ts';
import type { LiveCell, LiveView } from '../contract.ts';
import { type HookInfo, hookInfo } from './component-types.ts';
import type { Instance } from './instance.ts';
import { type Component, HOOKS, PENDING_VALUE, SLOTS, VALUE } from './internals.ts';
import { host } from './running.ts';
import type { SignalNote } from './signal-cells.ts';

// Preact tells `options` of a hook call before it makes the hook's slot. So we make the slot instead, with an accessor
// for its value. The hook calls the setter when it computes a value, and the getter last of all, to return the value.

export function slotsOf(component: Component | undefined): object[] {
  return component?.[HOOKS]?.[SLOTS] ?? [];
}

/** The newest successor of a cell whose owner a replay has re-mounted, perhaps more than once. */
export function latest(cell: LiveCell): LiveCell {
  return cell.successor ? latest(cell.successor) : cell;
}

export abstract class Slot {
  readonly #instance: Instance;
  readonly #index: number;
  #signals: SignalNote[] | undefined;
  #newSignals: SignalNote[] | undefined;
  #cell: LiveCell | undefined;

  constructor(instance: Instance, index: number) {
    this.#instance = instance;
    this.#index = index;
  }

  get instance(): Instance {
    return this.#instance;
  }

  get index(): number {
    return this.#index;
  }

  get cell(): LiveCell | undefined {
    return this.#cell;
  }

  get [PENDING_VALUE](): unknown {
    return Reflect.get(this, VALUE);
  }

  set [PENDING_VALUE](value: unknown) {
    if (this.#instance.slot === this) Reflect.set(this, VALUE, value);
  }

  info(label: string, site?: Site): HookInfo {
    return hookInfo(this.#instance.info, this.#index, label, site);
  }

  /** A signal made by the hook's factory belongs to the view. Returns the site that all its instances share. */
  claim(note: SignalNote): Site {
    const { signalSites } = this.#instance.info.hooks[this.#index] ?? this.info('memo');
    return (signalSites[(this.#newSignals ??= []).push(note) - 1] ??= host.site());
  }

  disownSignals(): void {
    for (const note of this.#signals ?? []) note.disown();
  }

  protected forgetNewSignals(): void {
    this.#newSignals = undefined;
  }

  /** The view, if this read of the value is the one that the hook returns. */
  protected returning(): LiveView | undefined {
    const instance = this.#instance;
    if (instance.slot !== this) return undefined;
    instance.slot = undefined;
    if (this.#newSignals) {
      this.disownSignals();
      this.#signals = this.#newSignals;
      this.#newSignals = undefined;
    }
    if (this.#signals) for (const note of this.#signals) note.listIn(instance);
    return instance.view;
  }

  /** Lists the slot's cell. A view that Suspense has brought back needs a new one. */
  protected listCell(view: LiveView, kind: CellKind, value: unknown, site?: Site): LiveCell {
    if (this.#cell?.owner !== view) {
      const info = this.info(kind, site);
      const write = kind === 'store' ? undefined : (next: unknown): void => this.write(next);
      this.#cell = host.createCell({ owner: view, kind, name: info.name, site: info.site, write }, value);
    }
    this.#instance.list(this.#cell);
    return this.#cell;
  }

  protected write(_value: unknown): void {}
}
