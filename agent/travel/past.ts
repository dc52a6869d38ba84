import type { Place, RuleSplice } from '../../core/journal/entries.ts';
import type { Journal, Segment } from '../journal/journal.ts';
import { type Field, lastSeen, type Slot, type Target, type ValueOf } from '../journal/slots.ts';
import { PastTree } from './past-tree.ts';

const NOTHING: ReadonlyMap<never, never> = new Map<never, never>();

/** The page at one step, as far as it differs from the present. It reads the journal and touches no node. */
export class Past {
  readonly tree = new PastTree();
  /** For each sheet, the splices that came after the step, newest first. */
  readonly splices = new Map<CSSStyleSheet, RuleSplice<CSSStyleSheet>[]>();
  readonly #journal: Journal;
  readonly #values = new Map<Field, Map<Target, unknown>>();
  /** For each undone segment, where nodes stood before each undoing: that leads back whatever the journal missed. */
  readonly #redo = new Map<Segment, Place<Node>[]>();
  /** The segments from this serial number on are undone. */
  #undoneFrom: number;

  constructor(journal: Journal) {
    this.#journal = journal;
    this.#undoneFrom = journal.current.serial + 1;
  }

  /** Returns the slots whose value may have changed by it. */
  moveTo(step: number): Set<Slot> {
    const { segments } = this.#journal;
    const at = (serial: number): Segment | undefined => segments[serial - segments[0]!.serial];
    const touched = new Set<Slot>();
    while ((at(this.#undoneFrom - 1)?.step ?? -1) > step) this.#undo(at(--this.#undoneFrom)!, touched);
    for (let next; (next = at(this.#undoneFrom)) && next.step <= step; this.#undoneFrom++) this.#redoOne(next, touched);
    return touched;
  }

  /** The targets whose field has changed since the step, each with its value then. */
  changed<F extends Field>(field: F): ReadonlyMap<Target, ValueOf<F>> {
    return (this.#values.get(field) ?? NOTHING) as ReadonlyMap<Target, ValueOf<F>>;
  }

  valueOf<F extends Field>(target: Target, field: F, present = lastSeen(target, field)): ValueOf<F> {
    const changed = this.changed(field);
    return changed.has(target) ? (changed.get(target) as ValueOf<F>) : present;
  }

  attributeOf(element: Element, name: string): string | null {
    return this.valueOf(element, `@${name}`, element.getAttribute(name));
  }

  /** For a change that the page makes while the step is shown. */
  keep(slot: Slot, value: unknown): void {
    if (!this.changed(slot.field).has(slot.target)) this.#set(slot, value);
  }

  #set({ target, field }: Slot, value: unknown): void {
    this.#values.set(field, (this.#values.get(field) ?? new Map()).set(target, value));
  }

  #undo(segment: Segment, touched: Set<Slot>): void {
    for (const { slot, before } of segment.values) {
      this.#set(slot, before);
      touched.add(slot);
    }
    for (const splice of segment.splices.toReversed()) {
      if (!this.splices.has(splice.sheet)) this.splices.set(splice.sheet, []);
      this.splices.get(splice.sheet)!.push(splice);
    }
    if (segment.moves.length > 0) this.#redo.set(segment, this.#putAll(segment.moves));
  }

  #redoOne(segment: Segment, touched: Set<Slot>): void {
    for (const { slot, next } of segment.values) {
      if (next) this.#set(slot, next.before);
      else this.#values.get(slot.field)?.delete(slot.target);
      touched.add(slot);
    }
    for (const { sheet } of segment.splices) {
      const undone = this.splices.get(sheet);
      undone?.pop();
      if (undone?.length === 0) this.splices.delete(sheet);
    }
    this.#putAll(this.#redo.get(segment) ?? []);
    this.#redo.delete(segment);
  }

  #putAll(places: Place<Node>[]): Place<Node>[] {
    return places.toReversed().map((place) => this.tree.put(place));
  }
}
