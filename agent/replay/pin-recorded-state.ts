import { type CellRecord, isState, type ViewRecord } from '../../core/history/model.ts';
import type { Notice } from '../../core/protocol/messages.ts';
import { Tree } from '../../core/history/tree.ts';
import { equalValues } from '../../core/value/equal.ts';
import { hasLostOriginal, originalOf } from '../../core/value/original.ts';
import { hasListeners, isService } from '../../core/value/services.ts';
import { isSnapshot } from '../../core/value/snapshot.ts';
import { type Cell, type Key, nextId, valueSeenBy, type View } from '../recorder/live.ts';
import type { Recorder } from '../recorder/recorder.ts';
import type { EditsByView } from '../recorder/view-edits.ts';
import { findTreeMismatches, mismatchNotice, type TreeMismatches } from './tree-mismatches.ts';
import { holdsData } from '../adapters/plain-data.ts';
import { RecordMatches } from './match-records.ts';
import { isPlainData, type RestoreContext, restoreValue } from './restore-value.ts';
import { standInNode } from './find-node-for-state.ts';
import { type Typed, TypedValues } from '../recorder/typed-values.ts';

/** Each round can mount views whose signals and overrides the next round must set. */
const MAX_ROUNDS = 12;
const RECHECK_BUDGET = 50_000;

type Pin = { readonly value: unknown };

export function copyOf(tree: Tree): Tree {
  const copy = new Tree();
  copy.advance(tree.contents());
  return copy;
}

/** Has the live app render the cells and overrides of a recorded tree, with its effects held. */
export class RecordedStatePins {
  /** Notices for the values in the shown tree that could not be rebuilt. */
  lacking: Notice[] = [];
  readonly #recorder: Recorder;
  /** The app as it was when the replay began. */
  readonly #present: Tree;
  readonly #presentCells: Map<number, Cell>;
  readonly #presentTyped: Map<number, Typed>;
  readonly #presentOverrides = new Map<number, Map<Key, unknown>>();
  readonly #presentEdits: EditsByView;
  #edits: EditsByView;
  /** What each cell's view last rendered, where that may not be the cell's real value. */
  readonly #shown = new Map<Cell, unknown>();
  readonly #pins = new Map<CellRecord, Pin | undefined>();
  /** Keeps alive the signals that a replay had to make. */
  readonly #made = new Map<number, { cell: Cell; holder: object | undefined }>();
  readonly #incomplete = new Set<CellRecord>();
  readonly #lent = new Map<Cell, Element>();
  #matching: RecordMatches;

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
    recorder.mute();
    recorder.overrides.beforeReplay();
    this.#present = copyOf(recorder.step.history.head);
    this.#edits = this.#presentEdits = recorder.edits.present;
    this.#presentTyped = recorder.typed.present();
    this.#presentCells = new Map(recorder.cells.all.list().map((cell) => [cell.id, cell]));
    for (const { id, overrides } of recorder.views.all.list()) {
      if (overrides) this.#presentOverrides.set(id, new Map(overrides));
    }
    this.#matching = this.#match(this.#present, false);
  }

  pinned(cell: Cell): Pin | undefined {
    const pin = cell.pinnedByWriting ? undefined : this.#pinOf(cell);
    if (pin) this.#shown.set(cell, pin.value);
    else this.#shown.delete(cell);
    return pin;
  }

  recordOf(view: View): ViewRecord | undefined {
    return this.#matching.view(view);
  }

  cellRecordOf(cell: Cell): CellRecord | undefined {
    return this.#matching.cell(cell);
  }

  mismatches(): TreeMismatches {
    return findTreeMismatches(this.#matching, this.#recorder.views.all.list());
  }

  async show(tree: Tree, isForeign: boolean, edits: EditsByView): Promise<void> {
    this.#edits = edits;
    this.#recorder.step.capturer.known.recheck(RECHECK_BUDGET);
    this.lacking = [];
    this.#pins.clear();
    this.#incomplete.clear();
    this.#matching = this.#match(tree, isForeign);
    let isRendering = this.#applyDifferences();
    if (this.#recover()) isRendering = true;
    for (let round = 0; isRendering && round < MAX_ROUNDS; round++) {
      await this.#recorder.idle();
      isRendering = this.#applyDifferences() || this.#dropWhatThrew();
    }
  }

  /** Puts into the form fields what had been typed into them. */
  showTypedValues(): void {
    const { tree } = this.#matching;
    const typed = tree === this.#present ? this.#presentTyped : TypedValues.recordedIn(tree);
    for (const view of this.#recorder.views.all.list()) {
      this.#recorder.typed.restore(view, typed.get(this.#matching.view(view)?.id ?? 0));
    }
  }

  /** The cells that are shown with a value which cannot really be given to them. */
  unwritable(): Cell[] {
    const { capturer } = this.#recorder.step;
    const differs = (cell: Cell, value: unknown): boolean =>
      !equalValues(capturer.capture(value), capturer.capture(cell.value));
    const stuck = [...this.#shown].filter(([cell]) => !cell.write && cell.users > 0 && isState(cell));
    // Such a value was rebuilt with the present's functions and objects in it.
    const lost = this.#recorder.cells.all.list().filter((cell) => {
      const record = this.#matching.cell(cell);
      return record && hasLostOriginal(record) && cell.kind !== 'computed' && !isPlainData(record.value);
    });
    return [...stuck.filter(([cell, value]) => differs(cell, value)).map(([cell]) => cell), ...lost];
  }

  async showPresent(): Promise<void> {
    await this.show(this.#present, false, this.#presentEdits);
    this.showTypedValues();
  }

  /**
   * Writes what is shown into the real cells. Until then, views that the replay mounted only appear to have that state.
   */
  async makeReal(refs: ReadonlyMap<Cell, unknown> = new Map()): Promise<void> {
    for (const [cell, value] of new Map([...this.#shown, ...refs])) {
      // A boolean in a ref tends to say what the view's effects have done. In a view that the replay mounted they are
      // still to run, so such a ref is not written.
      const isFlag =
        cell.kind === 'ref' && !this.#presentCells.has(cell.id) && holdsData(value, (it) => typeof it === 'boolean');
      if (cell.users > 0 && !isFlag && (refs.has(cell) || !Object.is(value, cell.value))) cell.write?.(value);
    }
    await this.#recorder.idle();
    this.#handOverIdentities();
    for (const container of this.#lent.values()) container.remove();
  }

  /** The views that must render once more, now without pins. */
  stillPinned(): View[] {
    const isPinned = (cell: Cell): boolean => this.#shown.has(cell) && !Object.is(this.#shown.get(cell), cell.value);
    return this.#recorder.views.all.list().filter((view) => view.cells.some(isPinned));
  }

  #recover(): boolean {
    return this.#recorder.adapters.filter(({ control }) => control?.recover?.()).length > 0;
  }

  /** If the app threw on rebuilt values that lack a class or a function, those cells get their live values instead. */
  #dropWhatThrew(): boolean {
    const dropped = Array.from(this.#incomplete, (record) => [record, this.#pins.get(record)] as const);
    this.#incomplete.clear();
    // Recovering may render at once, so the pins go first.
    for (const [record] of dropped) this.#pins.set(record, undefined);
    if (dropped.length > 0 && this.#recover()) return true;
    for (const [record, pin] of dropped) this.#pins.set(record, pin);
    return false;
  }

  #match(tree: Tree, isForeign: boolean): RecordMatches {
    const matching = new RecordMatches(
      tree,
      this.#recorder.cells.all.list(),
      this.#recorder.keys.all.values(),
      isForeign,
    );
    for (const [id, { cell }] of this.#made) if (tree.cells.has(id)) matching.bind(cell, tree.cells.get(id)!);
    return matching;
  }

  #pinOf(cell: Cell): Pin | undefined {
    // A boundary keeps a forced error in its real state.
    if (cell.owner?.edit?.forced) return undefined;
    const record = cell.kind === 'computed' || cell.kind === 'typed' ? undefined : this.#matching.cell(cell);
    if (!record) return undefined;
    if (!this.#pins.has(record)) this.#pins.set(record, this.#restore(record, cell));
    return this.#pins.get(record);
  }

  #restore(record: CellRecord, cell: Cell): Pin | undefined {
    const { value } = record;
    const isOwn = 'original' in record && !hasLostOriginal(record);
    if (cell.kind === 'ref') {
      // A ref's value that is not plain data is recorded as nothing. It belongs to this mount of the view, so it stays.
      if (
        cell.holder
          ? isSnapshot(value) || Object(cell.value) === cell.value
          : value == null && Object(cell.value) === cell.value
      )
        return undefined;
      return {
        value: isOwn
          ? originalOf(record)
          : restoreValue(
              value,
              cell.value,
              this.#restoring(() => {}),
            ),
      };
    }
    if (isSnapshot(value) && value.type === 'node') {
      const node = standInNode(value.label, cell, originalOf(record), this.#lent);
      return node && { value: node };
    }
    const keepsIdentity = this.#matching.tree === this.#present || isService(value) || hasListeners(value);
    if (isOwn && keepsIdentity) return { value: originalOf(record) };
    const report = (what: string): void => {
      this.#incomplete.add(record);
      this.#noteLack(record.owner, record, `${what} is not in the recording, nor in the live app`);
    };
    const restoring = { ...this.#restoring(report), surroundings: cell.owner?.props };
    return { value: restoreValue(value, isOwn ? originalOf(record) : cell.value, restoring) };
  }

  #restoring(onMissing: (what: string) => void): RestoreContext {
    const { capturer } = this.#recorder.step;
    return { capturer, onMissing, holderOf: (id, counterpart) => this.#holderOf(id, counterpart) };
  }

  #holderOf(id: number, counterpart: unknown): object | undefined {
    const record = this.#matching.tree.cells.get(id);
    if (!record) return counterpart as object | undefined;
    const cells = this.#recorder.cells.all.list().filter((cell) => cell.holder?.());
    const inPlace = 'original' in record ? undefined : cells.find((cell) => cell.holder?.() === counterpart);
    const found = this.#made.get(id)?.cell ?? inPlace ?? cells.find((cell) => this.#matching.cell(cell) === record);
    const cell = found ?? this.#makeCell(record);
    if (cell) this.#matching.bind(cell, record);
    return cell?.holder?.();
  }

  #makeCell(record: CellRecord): Cell | undefined {
    const maker = this.#recorder.adapters.find(({ control }) => control?.createHeldCell !== undefined);
    const cell = maker?.control?.createHeldCell?.(record, undefined) as Cell | undefined;
    if (!cell) return undefined;
    this.#made.set(record.id, { cell, holder: cell.holder?.() });
    this.#matching.bind(cell, record);
    cell.write?.(this.#pinOf(cell)?.value);
    return cell;
  }

  /** Asks for the renders that bring the app nearer to the tree. Returns whether there were any. */
  #applyDifferences(): boolean {
    const { views, cells, edits } = this.#recorder;
    const stale = new Set<Cell>();
    const writes: (() => void)[] = [];
    const edited = views.all
      .list()
      .filter((view) => edits.show(view, this.#edits.get(this.#matching.view(view)?.id ?? 0)));
    for (const cell of cells.all.list()) {
      const pin = this.#pinOf(cell);
      const shown = this.#shown.has(cell) ? this.#shown.get(cell) : cell.value;
      if (Object.is(shown, pin ? pin.value : cell.value)) continue;
      if (cell.pinnedByWriting) writes.push(() => cell.write?.(pin?.value));
      else stale.add(cell);
    }
    for (const write of writes) write();
    const mounted = views.all.list();
    const overridden = mounted.filter((view) => this.#applyOverrides(view));
    const toRender = mounted.filter((view) => view.cells.some((cell) => stale.has(cell)));
    rerender(toRender);
    return writes.length + edited.length + overridden.length + toRender.length > 0;
  }

  #applyOverrides(view: View): boolean {
    const record = this.#matching.view(view);
    if (!record || (record.overrides.length === 0 && !view.overrides?.size)) return false;
    const wanted = new Map(this.#matching.tree === this.#present ? this.#presentOverrides.get(record.id) : undefined);
    for (const { key: id, value } of record.overrides) {
      const key = this.#matching.key(id);
      if (!key || wanted.has(key)) continue;
      const report = (what: string): void => this.#noteLack(record.id, undefined, `its override lacks ${what}`);
      wanted.set(key, restoreValue(value, valueSeenBy(view, key), this.#restoring(report)));
    }
    const current = view.overrides ?? new Map<Key, unknown>();
    const changed = [...new Set([...current.keys(), ...wanted.keys()])].filter(
      (key) => current.has(key) !== wanted.has(key) || !Object.is(current.get(key), wanted.get(key)),
    );
    view.overrides = wanted;
    for (const key of changed) view.adapter.control?.applyOverride(view, key);
    return changed.length > 0;
  }

  #noteLack(viewId: number, cell: CellRecord | undefined, problem: string): void {
    this.lacking.push(mismatchNotice(this.#matching.tree, viewId, cell, problem));
  }

  /** Re-mounted views and cells take the ids of the records that they stand for, so the history reads on unbroken. */
  #handOverIdentities(): void {
    const { views, cells } = this.#recorder;
    const viewIds = new Set(views.all.list().map((view) => view.id));
    const cellIds = new Set(cells.all.list().map((cell) => cell.id));
    const cellRecords = cells.all.list().map((cell) => [cell, this.#matching.cell(cell)] as const);
    // In order of mounting, so parents come first.
    for (const [view, record] of views.all.list().map((it) => [it, this.#matching.view(it)] as const)) {
      const id = record && !viewIds.has(record.id) ? record.id : view.id;
      viewIds.delete(view.id);
      view.id = id > (view.parent?.id ?? 0) ? id : nextId();
      viewIds.add(view.id);
    }
    for (const [cell, record] of cellRecords) {
      if (!record || cellIds.has(record.id)) continue;
      const predecessor = this.#presentCells.get(record.id);
      if (predecessor) predecessor.successor = cell;
      // A cell with a `holder` keeps its id, because captured values refer to it by that id.
      if (!cell.holder) cellIds.add((cell.id = record.id));
    }
    // Keys are never removed, so those of a loaded file are in the history whichever step is shown.
    const { keys, step } = this.#recorder;
    for (const [key, { id }] of new RecordMatches(step.history.head, [], keys.all.values(), true).keys) {
      if (id !== key.id) keys.rename(key, id);
    }
    views.all.reindex();
    cells.all.reindex();
  }
}

export function rerender(views: readonly View[]): void {
  for (const adapter of new Set(views.map((view) => view.adapter))) {
    adapter.control?.rerender(views.filter((view) => view.adapter === adapter));
  }
}
