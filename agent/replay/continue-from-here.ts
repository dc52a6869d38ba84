import { type CellRecord, type EventRecord, NONE, type ViewId } from '../../core/history/model.ts';
import type { Tree } from '../../core/history/tree.ts';
import { isService } from '../../core/value/services.ts';
import { isSnapshot, propertyOf, type Value } from '../../core/value/snapshot.ts';
import { nodeLabel } from '../page/describe-dom.ts';
import { CONTROL_FIELDS, type ControlValue } from '../journal/controls.ts';
import { sameData } from '../journal/tracks.ts';
import { lineageOf } from '../page/nodes.ts';
import type { Cell } from '../recorder/live.ts';
import type { Recorder } from '../recorder/recorder.ts';
import { labelOf } from '../page/accessible-name.ts';
import type { RecordedStatePins } from './pin-recorded-state.ts';
import type { Check } from './check-page.ts';
import { type Difference, groupByView, subjectOf } from './difference-notices.ts';
import { announceEdit, type Field, textOfValue } from './form-fields.ts';
import { holdsData, isSameData, refsByCell } from '../adapters/plain-data.ts';
import type { RefLog } from './ref-log.ts';

const MAX_SEARCHED = 5_000;
/** How many views above an element's own the effect that draws into it may be. */
const EFFECT_REACH = 3;

function holdsText(cells: readonly (CellRecord | undefined)[], text: string): boolean {
  const values = new Set<Value>(cells.map((cell) => (cell?.kind === 'typed' ? undefined : cell?.value)));
  for (const value of values) {
    if (!isSnapshot(value) ? String(value) === text : value.data === text) return true;
    if (isSnapshot(value) && values.size < MAX_SEARCHED) for (const item of value.items ?? []) values.add(item);
  }
  return false;
}

export interface Replayed {
  readonly recorder: Recorder;
  readonly pinning: RecordedStatePins;
  readonly step: number;
  readonly tree: Tree;
  readonly check: Check | undefined;
  /** What each field held before the replay was opened. */
  readonly presentValues: ReadonlyMap<Element, ControlValue>;
}

/** What it takes, beyond the cells, to make a replayed step the present. */
export class Continuation {
  readonly #replayed: Replayed;
  /** The refs that a handler changed after the step's last render, each with what it held when the step was over. */
  readonly #refs = new Map<Cell, unknown>();
  /** Form fields whose value the app keeps outside any cell, each with the last value that the app heard of. */
  readonly #untold: [Field, ControlValue][];

  constructor(replayed: Replayed, log: RefLog) {
    this.#replayed = replayed;
    const { recorder, pinning, step, check } = replayed;
    for (const cell of recorder.cells.all.list()) {
      const record = cell.kind === 'ref' ? pinning.cellRecordOf(cell) : undefined;
      const held = record && log.heldAfter(step, record);
      if (held) this.#refs.set(cell, held.copy);
    }
    this.#untold = (check?.fields ?? [])
      .map((field): [Field, ControlValue] => [field, this.#lastValueOf(field)])
      .filter(([field, last]) => !sameData(last, field.wanted) && !this.#isInState(field, last));
  }

  /** The views that would not show what they showed, or would not act on it. */
  stuck(): string[] {
    const { check, tree, recorder, pinning } = this.#replayed;
    const lost = (check?.differences ?? []).filter((it) => it.kind === 'content' && !this.#isDrawnByEffects(it));
    // React keeps a controlled field's attribute at the value that the app gives it.
    const overruled = this.#untold.flatMap(([field, last]): Difference[] => {
      const { control: element, recorded, wanted } = field;
      const isControlled = recorded.attributes.get('value') === wanted && element.getAttribute('value') === last;
      const view = recorder.viewAt(element);
      const id = (view && pinning.recordOf(view)?.id) ?? NONE;
      const detail = `the value of the field "${labelOf(element) || nodeLabel(element)}" is kept outside its state`;
      return isControlled ? [{ ...field, element, view: id, kind: 'content', detail }] : [];
    });
    const closed = (check?.differences ?? [])
      .filter(({ recorded, drawn }) => recorded.attributes.has('aria-modal') && !drawn.attributes.has('aria-modal'))
      .map((it) => ({ ...it, detail: 'a script had opened its dialog, which would stay closed' }));
    const groups = groupByView(tree, [...lost, ...overruled, ...closed]);
    return Array.from(groups, ([view, [first]]) => `${subjectOf(view, first!)} (${first!.detail})`);
  }

  /** The values that refs are to get, in place of what the last render found in them. */
  get refs(): ReadonlyMap<Cell, unknown> {
    return this.#refs;
  }

  /**
   * Fires input events at the restored fields once the page is live: a form must not show one value and submit another.
   */
  announceFields(): void {
    const untold = new Map(this.#untold);
    for (const field of this.#replayed.check?.fields ?? []) {
      const { control, edit, wanted } = field;
      if (!control.isConnected) continue;
      // A form library's effects may have filled the field again from a store of its own.
      const held = CONTROL_FIELDS[edit].read(control);
      const last = sameData(held, wanted) ? untold.get(field) : held;
      if (last !== undefined) announceEdit(field, last);
    }
  }

  #lastValueOf({ control, recorded, edit }: Field): ControlValue {
    const { presentValues } = this.#replayed;
    const former = recorded.node as Element | undefined;
    const access = CONTROL_FIELDS[edit];
    return presentValues.get(former ?? control) ?? (former ? access.read(former) : access.initial(control));
  }

  /** Whether the cells and refs being restored hold the field's value, so that the app needs no input event. */
  #isInState({ control, edit, wanted }: Field, last: ControlValue): boolean {
    const { recorder, pinning } = this.#replayed;
    const cells: Cell[] = [];
    const own = recorder.viewAt(control);
    for (let view = own; view; view = view.parent) cells.push(...view.cells);
    const refs = cells
      .filter((cell) => this.#refs.has(cell))
      .map((cell) => [this.#refs.get(cell), refsByCell.get(cell)?.current]);
    const changedRefs = refs.filter(([then, now]) => !isSameData(now, then));
    if (edit === 'checked') return changedRefs.length > 0 || this.#ticksChangeState(own && pinning.recordOf(own)?.id);
    const [then, now] = [textOfValue(wanted), textOfValue(last)];
    // State that holds functions only mirrors an outside store, and the store has not been restored.
    const mirrors = cells.filter(({ kind, record }) => kind === 'state' && record && isService(record.value));
    if (now !== '' && mirrors.some(({ record }) => propertyOf(record!.value, 'value') === now)) return false;
    const rewinding = cells.filter((cell) => cell.write);
    return (
      (then !== '' &&
        holdsText(
          cells.map((cell) => pinning.cellRecordOf(cell)),
          then,
        )) ||
      (now !== '' &&
        holdsText(
          rewinding.map((cell) => cell.record),
          now,
        )) ||
      changedRefs.some(([copy]) => holdsData(copy, (item) => item === then))
    );
  }

  #ticksChangeState(view: ViewId | undefined): boolean {
    const isTick = (event: EventRecord): boolean =>
      event.kind === 'input' && event.view === view && propertyOf(event.detail, 'checked') !== undefined;
    const { steps } = this.#replayed.recorder.step.history;
    const ticking = steps.filter(({ events }) => events.some(isTick));
    // A box that the user never ticked was set by the app, which needs no event.
    return ticking.length === 0 || ticking.some(({ events }) => events.some(({ kind }) => kind === 'mutation'));
  }

  /** An effect that has made every change to an element will draw it again, once effects are no longer held. */
  #isDrawnByEffects({ recorded: { node }, element, view }: Difference): boolean {
    const { recorder, tree } = this.#replayed;
    if ((element as HTMLElement).isContentEditable) return false;
    const near = new Set<ViewId | undefined>();
    for (let id = view; id !== NONE && near.size < EFFECT_REACH; id = tree.views.get(id)?.parent ?? NONE) near.add(id);
    const ranEffect = (number: number): boolean =>
      recorder.step.history
        .step(number)
        ?.events.some((it) => it.kind === 'effect' && it.tag === 'run' && near.has(it.view)) ?? false;
    if (!node) return ranEffect(this.#replayed.step);
    const isInside = (target: unknown): boolean => target instanceof Node && lineageOf(target).includes(node);
    const { first, last } = recorder.step.history;
    const changes = recorder.page.journal.segments.filter(
      ({ step, values, moves }) =>
        step > first &&
        step <= last &&
        (values.some(({ track }) => track.field === 'text' && isInside(track.target)) ||
          moves.some((move) => move.parent === node || move.node.parentNode === node)),
    );
    return changes.length > 0 && changes.every(({ step }) => ranEffect(step));
  }
}
