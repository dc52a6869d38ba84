import { Thinner } from './thinning.ts';
import type {
  CellId,
  CellRecord,
  Changes,
  Checkpoint,
  EventId,
  EventRecord,
  Step,
  ViewId,
  ViewRecord,
} from './model.ts';
import { Tree } from './tree.ts';

const FOLDS_PER_SWEEP = 512;

/**
 * A checkpoint and the steps after it. The page, the panel, Playwright and the command line all use this type.
 * The first tree and the newest are stored; any other is reached by reverting steps.
 */
export class History {
  readonly #tree = new Tree();
  /**
   * The steps up to which `#tree` and the maps of unmounted views and cells are current. Both catch up only when read,
   * which in a page may be never.
   */
  #applied: number;
  #indexed: number;
  #first: number;
  readonly #steps: Step[] = [];
  /** For each step, the id of the last event in it or before it. */
  readonly #lastEvents: EventId[] = [];
  /** The checkpoint as it was given, until a step is folded into it. */
  #base: Changes | Tree;
  readonly #thinner = new Thinner();
  #thinnedTo = 0;
  /** The last thinned step, before `Thinner.asLast` added to it. */
  #lastThinned: Step | undefined;
  readonly #goneViews = new Map<ViewId, ViewRecord>();
  readonly #goneCells = new Map<CellId, CellRecord>();
  #cursor: { tree: Tree; step: number; overlay: Changes | undefined } | undefined;

  constructor(checkpoint?: Checkpoint) {
    this.#first = this.#applied = this.#indexed = checkpoint?.number ?? 0;
    this.#base = checkpoint ?? new Tree();
    if (checkpoint) this.#tree.advance(checkpoint);
  }

  /** The tree at `last`. */
  get head(): Tree {
    this.#applyUpTo(this.last);
    return this.#tree;
  }

  /** The checkpoint's step: the earliest that can be shown. Its events are gone. */
  get first(): number {
    return this.#first;
  }

  get last(): number {
    return this.#first + this.#steps.length;
  }

  /** The steps up to this one have lost their renders and props. It is `first` if none has. */
  get thinnedTo(): number {
    return Math.max(this.#first, this.#thinnedTo);
  }

  /** The steps after `first`, oldest first. */
  get steps(): readonly Step[] {
    return this.#steps;
  }

  step(number: number): Step | undefined {
    return this.#steps[number - this.#first - 1];
  }

  assertHas(number: number): void {
    if (Number.isInteger(number) && number >= this.#first && number <= this.last) return;
    throw new RangeError(`There is no step ${number}: the history runs from step ${this.#first} to ${this.last}.`);
  }

  /** With `isLazy`, the step's changes get their `before` only once a tree has been asked for. */
  append(step: Step, isLazy = false): void {
    if (step.number !== this.last + 1) throw new Error(`Step ${step.number} does not follow step ${this.last}.`);
    this.#steps.push(step);
    this.#lastEvents.push(step.events.at(-1)?.id ?? this.#lastEvents.at(-1) ?? 0);
    this.#thinner.noteCauses(step);
    if (step.dropped !== undefined) this.#thinnedTo = step.number;
    if (!isLazy) this.#applyUpTo(step.number);
    for (const { event, outcome, duration, status } of step.endings) {
      const ended = this.event(event);
      if (ended) Object.assign(ended, { outcome, duration, status });
    }
  }

  /** Makes `number` the checkpoint, and forgets what came before it. */
  foldTo(number: number): void {
    this.assertHas(number);
    if (this.#cursor && this.#cursor.step < number) this.#cursor = undefined;
    this.#applyUpTo(number);
    while (this.#first < number) {
      const step = this.#steps.shift()!;
      const lastEvent = this.#lastEvents.shift()!;
      this.#baseTree().advance(step);
      this.#forgetGone(step);
      if (++this.#first % FOLDS_PER_SWEEP === 0) this.#thinner.forgetCausesUpTo(lastEvent);
    }
    this.#indexed = Math.max(this.#indexed, number);
    if (this.#lastThinned && this.#lastThinned.number <= number) this.#endThinning();
  }

  /** Puts another form of the same step in its place. */
  replaceStep(number: number, replace: (step: Step) => Step): void {
    this.#applyUpTo(number);
    this.#steps[number - this.#first - 1] = replace(this.step(number)!);
  }

  /** Drops the props and routine events of the steps up to `number`. `store` gives the form in which each is kept. */
  thinTo(number: number, store = (step: Step): Step => step): void {
    let last = this.#lastThinned;
    if (number <= (last?.number ?? this.#first)) return;
    if (last) this.replaceStep(last.number, () => last!);
    for (let next = (last?.number ?? this.#first) + 1; next <= number; next++) {
      this.replaceStep(next, (step) => (last = store(this.#thinner.thin(step))));
      if (next <= this.#indexed) this.#index(last!);
    }
    this.#lastThinned = last;
    this.#thinnedTo = Math.max(this.#thinnedTo, number);
    this.replaceStep(number, (step) => this.#thinner.asLast(step));
  }

  /** Forgets the steps after `number`. */
  truncateTo(number: number): void {
    this.assertHas(number);
    this.#cursor = undefined;
    const { head } = this;
    while (this.last > number) {
      const step = this.#steps.pop()!;
      this.#lastEvents.pop();
      head.revert(step);
      this.#forgetGone(step);
    }
    this.#applied = number;
    this.#indexed = Math.min(this.#indexed, number);
    this.#thinnedTo = Math.min(this.#thinnedTo, number);
    if (this.#lastThinned && this.#lastThinned.number > number) this.#endThinning();
  }

  /**
   * The tree at a step, with `overlay` applied on top. Earlier steps share one moving tree, so that a jump costs
   * only what changed: read what you need before asking for another step.
   */
  treeAt(number: number, overlay?: Changes): Tree {
    this.assertHas(number);
    const { head } = this;
    if (number === this.last && !overlay) return head;
    if (!this.#cursor) {
      this.#cursor = { tree: new Tree(), step: this.last, overlay: undefined };
      this.#cursor.tree.advance(head.contents());
    }
    const cursor = this.#cursor;
    if (cursor.step === number && cursor.overlay === overlay) return cursor.tree;
    if (cursor.overlay) cursor.tree.revert(cursor.overlay);
    while (cursor.step > number) cursor.tree.revert(this.step(cursor.step--)!);
    while (cursor.step < number) cursor.tree.advance(this.step(++cursor.step)!);
    if (overlay) cursor.tree.advance(overlay);
    cursor.overlay = overlay;
    return cursor.tree;
  }

  checkpoint(): Checkpoint {
    return { number: this.#first, ...this.#baseTree().contents() };
  }

  /** The view's latest record, even if it has unmounted. */
  findView(id: ViewId): ViewRecord | undefined {
    return this.head.views.get(id) ?? this.#gone().views.get(id);
  }

  findCell(id: CellId): CellRecord | undefined {
    return this.head.cells.get(id) ?? this.#gone().cells.get(id);
  }

  events(): EventRecord[] {
    return this.#steps.flatMap((step) => step.events);
  }

  event(id: EventId): EventRecord | undefined {
    let [low, high] = [0, this.#steps.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#lastEvents[middle]! < id) low = middle + 1;
      else high = middle;
    }
    const events = this.#steps[low]?.events ?? [];
    const guess = events[id - (events[0]?.id ?? 0)];
    if (guess?.id === id) return guess;
    // Ids have gaps where events were thinned away, or a write that had its place changed nothing.
    for ([low, high] = [0, events.length]; low < high;) {
      const middle = (low + high) >> 1;
      if (events[middle]!.id < id) low = middle + 1;
      else high = middle;
    }
    return events[low]?.id === id ? events[low] : undefined;
  }

  #baseTree(): Tree {
    const base = this.#base;
    if (base instanceof Tree) return base;
    (this.#base = new Tree()).advance(base);
    return this.#base;
  }

  #endThinning(): void {
    this.#lastThinned = undefined;
    this.#thinner.forgetSurvivors();
  }

  #applyUpTo(number: number): void {
    while (this.#applied < number) this.#tree.advance(this.step(++this.#applied)!);
  }

  #gone(): { views: Map<ViewId, ViewRecord>; cells: Map<CellId, CellRecord> } {
    while (this.#indexed < this.last) this.#index(this.step(++this.#indexed)!);
    return { views: this.#goneViews, cells: this.#goneCells };
  }

  #index({ views, cells }: Step): void {
    for (const { id, before, after } of views) if (before && !after) this.#goneViews.set(id, before);
    for (const { id, before, after } of cells) if (before && !after) this.#goneCells.set(id, before);
  }

  #forgetGone(step: Step): void {
    if (step.number > this.#indexed) return;
    for (const { id, after } of step.views) if (!after) this.#goneViews.delete(id);
    for (const { id, after } of step.cells) if (!after) this.#goneCells.delete(id);
  }
}
