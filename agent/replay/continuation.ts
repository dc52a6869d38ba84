import { type CellRecord, type EventRecord, NONE, type ViewId } from '../../core/model.ts';
import type { Tree } from '../../core/tree.ts';
import { isSnapshot, propertyOf, type Value } from '../../core/value/snapshot.ts';
import { nodeLabel } from '../describe-dom.ts';
import { CONTROL_FIELDS, type ControlValue } from '../journal/controls.ts';
import { sameData } from '../journal/slots.ts';
import { lineageOf } from '../page/nodes.ts';
import type { Cell } from '../recorder/live.ts';
import type { Recorder } from '../recorder/recorder.ts';
import { labelOf } from '../side-effects/accessible-name.ts';
import { isService } from '../travel/restore.ts';
import type { Stage } from '../travel/stage.ts';
import type { Check } from './check.ts';
import { type Difference, groupByView, subjectOf } from './differences.ts';
import { announceEdit, type Field, textOfValue } from './fields.ts';
import { holdsData, isSameData, refsByCell } from './plain-data.ts';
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

export interface Staged {
  readonly recorder: Recorder;
  readonly stage: Stage;
  readonly step: number;
  readonly tree: Tree;
  readonly check: Check | undefined;
  /** What each field held before the stage was opened. */
  readonly presentValues: ReadonlyMap<Element, ControlValue>;
}

/** What it takes, beyond the cells, to make a staged step the present. */
export class Continuation {
  readonly #staged: Staged;
  /** The refs that held something else when the step was over. */
  readonly #refs = new Map<Cell, unknown>();
  /** Fields whose text the app keeps where no cell shows it, each with the value that it heard last. */
  readonly #untold: [Field, ControlValue][];

  constructor(staged: Staged, log: RefLog) {
    this.#staged = staged;
    const { recorder, stage, step, check } = staged;
    for (const cell of recorder.cells.all.list()) {
      const record = cell.kind === 'ref' ? stage.cellRecordOf(cell) : undefined;
      const held = record && log.heldAfter(step, record);
      if (held) this.#refs.set(cell, held.copy);
    }
    this.#untold = (check?.fields ?? [])
      .map((field): [Field, ControlValue] => [field, this.#lastValueOf(field)])
      .filter(([field, last]) => !sameData(last, field.wanted) && !this.#isInState(field, last));
  }

  /** The views that would not show what they showed, or would not act on it. */
  stuck(): string[] {
    const { check, tree, recorder, stage } = this.#staged;
    const lost = (check?.differences ?? []).filter((it) => it.kind === 'content' && !this.#isDrawnByEffects(it));
    // React keeps a controlled field's attribute at the value that the app gives it.
    const overruled = this.#untold.flatMap(([field, last]): Difference[] => {
      const { control: element, recorded, wanted } = field;
      const isControlled = recorded.attributes.get('value') === wanted && element.getAttribute('value') === last;
      const view = recorder.viewAt(element);
      const id = (view && stage.recordOf(view)?.id) ?? NONE;
      const detail = `the value of the field "${labelOf(element) || nodeLabel(element)}" is kept outside its state`;
      return isControlled ? [{ ...field, element, view: id, kind: 'content', detail }] : [];
    });
    const groups = groupByView(tree, [...lost, ...overruled]);
    return Array.from(groups, ([view, [first]]) => `${subjectOf(view, first!)} (${first!.detail})`);
  }

  /** The values that refs are to get, in place of what the last render found in them. */
  get refs(): ReadonlyMap<Cell, unknown> {
    return this.#refs;
  }

  /** Once the page is live: a form must not show one name and send another. */
  announceFields(): void {
    const untold = new Map(this.#untold);
    for (const field of this.#staged.check?.fields ?? []) {
      const { control, edit, wanted } = field;
      if (!control.isConnected) continue;
      // A form library's effects may have filled the field again from a store of its own.
      const held = CONTROL_FIELDS[edit].read(control);
      const last = sameData(held, wanted) ? untold.get(field) : held;
      if (last !== undefined) announceEdit(field, last);
    }
  }

  #lastValueOf({ control, recorded, edit }: Field): ControlValue {
    const { presentValues } = this.#staged;
    const former = recorded.node as Element | undefined;
    const access = CONTROL_FIELDS[edit];
    return presentValues.get(former ?? control) ?? (former ? access.read(former) : access.initial(control));
  }

  /** Whether the cells and refs that go back hold the field's value, so that the app follows by itself. */
  #isInState({ control, edit, wanted }: Field, last: ControlValue): boolean {
    const { recorder, stage } = this.#staged;
    const cells: Cell[] = [];
    const own = recorder.viewAt(control);
    for (let view = own; view; view = view.parent) cells.push(...view.cells);
    const refs = cells
      .filter((cell) => this.#refs.has(cell))
      .map((cell) => [this.#refs.get(cell), refsByCell.get(cell)?.current]);
    const changedRefs = refs.filter(([then, now]) => !isSameData(now, then));
    if (edit === 'checked') return changedRefs.length > 0 || this.#ticksChangeState(own && stage.recordOf(own)?.id);
    const [then, now] = [textOfValue(wanted), textOfValue(last)];
    // State that comes with its own functions only mirrors a store, which has not gone back.
    const mirrors = cells.filter(({ kind, record }) => kind === 'state' && record && isService(record.value));
    if (now !== '' && mirrors.some(({ record }) => propertyOf(record!.value, 'value') === now)) return false;
    const rewinding = cells.filter((cell) => cell.write);
    return (
      (then !== '' &&
        holdsText(
          cells.map((cell) => stage.cellRecordOf(cell)),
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
    const { steps } = this.#staged.recorder.step.history;
    const ticking = steps.filter(({ events }) => events.some(isTick));
    // What the user never ticked was set by the app, which needs no telling.
    return ticking.length === 0 || ticking.some(({ events }) => events.some(({ kind }) => kind === 'mutation'));
  }

  /** An effect that has made every change to an element will draw it again, once effects are no longer held. */
  #isDrawnByEffects({ recorded: { node }, element, view }: Difference): boolean {
    const { recorder, tree } = this.#staged;
    if ((element as HTMLElement).isContentEditable) return false;
    const near = new Set<ViewId | undefined>();
    for (let id = view; id !== NONE && near.size < EFFECT_REACH; id = tree.views.get(id)?.parent ?? NONE) near.add(id);
    const ranEffect = (number: number): boolean =>
      recorder.step.history
        .step(number)
        ?.events.some((it) => it.kind === 'effect' && it.tag === 'run' && near.has(it.view)) ?? false;
    if (!node) return ranEffect(this.#staged.step);
    const isInside = (target: unknown): boolean => target instanceof Node && lineageOf(target).includes(node);
    const { first, last } = recorder.step.history;
    const changes = recorder.page.journal.segments.filter(
      ({ step, values, moves }) =>
        step > first &&
        step <= last &&
        (values.some(({ slot }) => slot.field === 'text' && isInside(slot.target)) ||
          moves.some((move) => move.parent === node || move.node.parentNode === node)),
    );
    return changes.length > 0 && changes.every(({ step }) => ranEffect(step));
  }
}
