import type { Place, RuleSplice } from '../../../core/journal/entries.ts';
import type { Journal, Segment } from '../../journal/journal.ts';
import { type Field, lastSeen, type Track, type Target, type ValueOf } from '../../journal/tracks.ts';
import { PastTree } from './past-tree.ts';

const NOTHING: ReadonlyMap<never, never> = new Map<never, never>();

/** The page at one step, as far as it differs from the present. It reads the journal and touches no node. */
export class Past {
  readonly tree = new PastTree();
  /** For each sheet, the splices that came after the step, newest first. */
  readonly splices = new Map<CSSStyleSheet, RuleSplice<CSSStyleSheet>[]>();
  readonly #journal: Journal;
  readonly #values = new Map<Field, Map<Target, unknown>>();
  /**
   * For each undone segment, where its nodes stood before the undo. Redoing from this is right even if the journal
   * missed a move.
   */
  readonly #redo = new Map<Segment, Place<Node>[]>();
  /** The segments from this serial number on are undone. */
  #undoneFrom: number;

  constructor(journal: Journal) {
    this.#journal = journal;
    this.#undoneFrom = journal.current.serial + 1;
  }

  /** Returns the tracks whose value the move may have changed. */
  moveTo(step: number): Set<Track> {
    const { segments } = this.#journal;
    const at = (serial: number): Segment | undefined => segments[serial - segments[0]!.serial];
    const touched = new Set<Track>();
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

  /** Keeps the step's value of a track that page code changes while the step is shown. */
  keep(track: Track, value: unknown): void {
    if (!this.changed(track.field).has(track.target)) this.#set(track, value);
  }

  #set({ target, field }: Track, value: unknown): void {
    this.#values.set(field, (this.#values.get(field) ?? new Map()).set(target, value));
  }

  #undo(segment: Segment, touched: Set<Track>): void {
    for (const { track, before } of segment.values) {
      this.#set(track, before);
      touched.add(track);
    }
    for (const splice of segment.splices.toReversed()) {
      if (!this.splices.has(splice.sheet)) this.splices.set(splice.sheet, []);
      this.splices.get(splice.sheet)!.push(splice);
    }
    if (segment.moves.length > 0) this.#redo.set(segment, this.#putAll(segment.moves));
  }

  #redoOne(segment: Segment, touched: Set<Track>): void {
    for (const { track, next } of segment.values) {
      if (next) this.#set(track, next.before);
      else this.#values.get(track.field)?.delete(track.target);
      touched.add(track);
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
