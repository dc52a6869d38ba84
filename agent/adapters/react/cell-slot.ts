import type { CellKind, Named } from '../../../core/history/model.ts';
import type { LiveCell, LiveView, Write } from '../contract.ts';
import type { Instance, Slot } from './instance.ts';
import { type Fiber, waitingUpdates } from './internals.ts';

const UNKNOWN = Symbol();
/** A shorter list of cells is copied to grow, since `push` would leave spare capacity in it. */
const LONG_LIST = 8;

/** A write that no commit has shown yet. */
export interface PendingWrite {
  readonly write: Write;
  /** The action or updater that React was given, by which the write is found in React's update queue. */
  update: unknown;
  /** The cell's value after it, once React has worked that out. */
  value: unknown;
}

/** A slot that is a cell. The cell itself waits for a commit, since React throws many renders away. */
export class CellSlot implements Slot {
  readonly instance: Instance;
  readonly kind: CellKind;
  label: Named;
  cell: LiveCell | undefined;
  /** The real value in the latest render. */
  value: unknown;
  protected writes: PendingWrite[] | undefined;
  /** How many of `writes` the latest render could have seen. */
  protected seen = 0;
  #pin: { readonly value: unknown } | undefined;
  /** The user's own edit, which a later commit shows. */
  #edit: Write | undefined;
  write?(value: unknown): void;

  constructor(instance: Instance, label: Named, kind: CellKind) {
    this.instance = instance;
    this.label = label;
    this.kind = kind;
  }

  /** The newest write that no commit has shown. */
  get lastWrite(): Write | undefined {
    return this.writes?.at(-1)?.write;
  }

  /** Takes the real value from a render, and gives the one to show. */
  show(value: unknown): unknown {
    this.value = value;
    this.seen = this.writes?.length ?? 0;
    const pin = this.pin();
    return pin ? pin.value : value;
  }

  commit(fiber: Fiber): void {
    const cell = this.cell ?? this.#createCell();
    cell.site = this.label.site;
    const edit = this.#edit;
    this.#edit = undefined;
    if (this.writes) {
      const waiting = waitingUpdates(fiber);
      const applied = this.writes.filter((it, i) => !waiting || (i < this.seen && !waiting.has(it.update)));
      this.writes = applied.length < this.writes.length ? without(this.writes, new Set(applied)) : undefined;
      // StrictMode runs each updater twice. So the last value is taken from the render, as that is the one React kept.
      const last = applied.pop();
      for (const { value, write } of applied) if (value !== UNKNOWN) this.#report(cell, value, write);
      if (last) return this.#report(cell, this.value, last.write);
    }
    this.#report(cell, this.value, edit);
  }

  #report(cell: LiveCell, value: unknown, write?: Write): void {
    // The host searches an unchanged object for changes in place. Stores notify far too often for that.
    const isNews = !Object.is(cell.value, value) || (write && this.kind !== 'store');
    if (isNews) this.instance.renderer.host.setCell(cell, value, write);
  }

  /** A store is not ours to write, and work cannot be made pending: nothing would ever finish it. */
  protected canWrite(): boolean {
    return this.kind !== 'store' && this.kind !== 'transition' && this.kind !== 'optimistic';
  }

  protected pin(): { readonly value: unknown } | undefined {
    const { renderer, view } = this.instance;
    if (!renderer.host.inReplay) return undefined;
    renderer.heldWork.onEnd(this, () => this.unpin());
    const pin = renderer.host.pinned(view, this.cell ?? this.#createCell());
    this.#pin = pin;
    return pin;
  }

  /** The replay has ended: a view that still shows something other than the real value renders again. */
  protected unpin(): void {
    if (this.#pin && !Object.is(this.#pin.value, this.value)) this.instance.renderer.rerender(this.instance);
    this.#pin = undefined;
  }

  protected note(write: Write): PendingWrite {
    const pending = { write, update: undefined, value: UNKNOWN };
    // An unmounted view never commits again, however often a stray timer writes to it.
    if (this.instance.view.mounted || !this.cell) (this.writes ??= []).push(pending);
    return pending;
  }

  /** `workOut` sets the write's value from the cell's, for a page that is left before React has done so. */
  protected expect(pending: PendingWrite, workOut?: (value: unknown) => unknown): void {
    const { host } = this.instance.renderer;
    host.expectWrite(pending.write, this.kind, () => {
      const { cell } = this;
      if (cell && pending.value === UNKNOWN) workOut?.(cell.value);
      if (cell && pending.value !== UNKNOWN) this.#report(cell, pending.value, pending.write);
    });
  }

  /** This slot or, if a replay has re-mounted the view since the app took its setter, the new view's slot. */
  protected get heir(): this {
    let cell = this.cell;
    while (cell?.successor) cell = cell.successor;
    if (cell === this.cell) return this;
    const slots = (cell?.owner?.instance as Instance | undefined)?.slots;
    return (slots?.find((slot) => slot instanceof CellSlot && slot.cell === cell) as this | undefined) ?? this;
  }

  #takeEdit(value: unknown): void {
    const { host } = this.instance.renderer;
    if (!host.inReplay) this.#edit = host.beginWrite();
    this.write?.(value);
  }

  #createCell(): LiveCell {
    const { view, renderer, isUnwatched } = this.instance;
    const { name, named, site } = this.label;
    const write = isUnwatched || !this.write || !this.canWrite() ? undefined : this.#takeEdit.bind(this);
    this.cell = renderer.host.createCell({ name, named, site, owner: view, kind: this.kind, write }, this.value);
    view.cells = view.cells.length === 0 ? [this.cell] : withCell(view, this.cell);
    return this.cell;
  }
}

/** A list that the host has not been given yet can grow in place: one view may have hundreds of hooks. */
function withCell({ cells, mounted }: LiveView, cell: LiveCell): readonly LiveCell[] {
  if (mounted || cells.length < LONG_LIST) return cells.concat([cell]);
  (cells as LiveCell[]).push(cell);
  return cells;
}

function without<T>(items: T[], unwanted: Set<T>): T[] {
  return items.filter((item) => !unwanted.has(item));
}
