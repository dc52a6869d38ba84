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

/**
 * A checkpoint and the steps after it. The page, the panel, Playwright and the command line all use this type.
 * Only the newest tree is stored; any other, the checkpoint's too, is reached by reverting steps.
 */
export class History {
  readonly #tree = new Tree();
  /** `#tree` and the lists of what has gone are brought up to date only when asked for: a page may never ask. */
  #applied: number;
  #indexed: number;
  #first: number;
  readonly #steps: Step[] = [];
  readonly #goneViews = new Map<ViewId, ViewRecord>();
  readonly #goneCells = new Map<CellId, CellRecord>();
  #cursor: { tree: Tree; step: number; overlay: Changes | undefined } | undefined;

  constructor(checkpoint?: Checkpoint) {
    this.#first = this.#applied = this.#indexed = checkpoint?.number ?? 0;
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
      this.#forgetGone(this.#steps.shift()!);
      this.#first++;
    }
    this.#indexed = Math.max(this.#indexed, number);
  }

  /** Forgets the steps after `number`. */
  truncateTo(number: number): void {
    this.assertHas(number);
    this.#cursor = undefined;
    const { head } = this;
    while (this.last > number) {
      const step = this.#steps.pop()!;
      head.revert(step);
      this.#forgetGone(step);
    }
    this.#applied = number;
    this.#indexed = Math.min(this.#indexed, number);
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
    const tree = new Tree();
    tree.advance(this.head.contents());
    for (const step of this.#steps.toReversed()) tree.revert(step);
    return { number: this.#first, ...tree.contents() };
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
    let low = 0;
    let high = this.#steps.length - 1;
    while (low <= high) {
      const middle = (low + high) >> 1;
      let probe = middle;
      while (probe >= low && this.#steps[probe]!.events.length === 0) probe--;
      const events = probe < low ? undefined : this.#steps[probe]!.events;
      if (!events || id > events.at(-1)!.id) low = middle + 1;
      else if (id < events[0]!.id) high = probe - 1;
      else return events[id - events[0]!.id]?.id === id ? events[id - events[0]!.id] : events.find((e) => e.id === id);
    }
    return undefined;
  }

  #applyUpTo(number: number): void {
    while (this.#applied < number) this.#tree.advance(this.step(++this.#applied)!);
  }

  #gone(): { views: Map<ViewId, ViewRecord>; cells: Map<CellId, CellRecord> } {
    while (this.#indexed < this.last) {
      const { views, cells } = this.step(++this.#indexed)!;
      for (const { id, before, after } of views) if (before && !after) this.#goneViews.set(id, before);
      for (const { id, before, after } of cells) if (before && !after) this.#goneCells.set(id, before);
    }
    return { views: this.#goneViews, cells: this.#goneCells };
  }

  #forgetGone(step: Step): void {
    if (step.number > this.#indexed) return;
    for (const { id, after } of step.views) if (!after) this.#goneViews.delete(id);
    for (const { id, after } of step.cells) if (!after) this.#goneCells.delete(id);
  }
}
