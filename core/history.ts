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
  /** The tree at `last`. */
  readonly head = new Tree();
  #first: number;
  readonly #steps: Step[] = [];
  readonly #goneViews = new Map<ViewId, ViewRecord>();
  readonly #goneCells = new Map<CellId, CellRecord>();
  #cursor: { tree: Tree; step: number; overlay: Changes | undefined } | undefined;

  constructor(checkpoint?: Checkpoint) {
    this.#first = checkpoint?.number ?? 0;
    if (checkpoint) this.head.advance(checkpoint);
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

  append(step: Step): void {
    if (step.number !== this.last + 1) throw new Error(`Step ${step.number} does not follow step ${this.last}.`);
    this.head.advance(step);
    this.#steps.push(step);
    for (const { id, before, after } of step.views) if (before && !after) this.#goneViews.set(id, before);
    for (const { id, before, after } of step.cells) if (before && !after) this.#goneCells.set(id, before);
    for (const { event, outcome, duration, status } of step.endings) {
      const ended = this.event(event);
      if (ended) Object.assign(ended, { outcome, duration, status });
    }
  }

  /** Makes `number` the checkpoint, and forgets what came before it. */
  foldTo(number: number): void {
    this.assertHas(number);
    if (this.#cursor && this.#cursor.step < number) this.#cursor = undefined;
    while (this.#first < number) {
      this.#forgetGone(this.#steps.shift()!);
      this.#first++;
    }
  }

  /** Forgets the steps after `number`. */
  truncateTo(number: number): void {
    this.assertHas(number);
    this.#cursor = undefined;
    while (this.last > number) {
      const step = this.#steps.pop()!;
      this.head.revert(step);
      this.#forgetGone(step);
    }
  }

  /**
   * The tree at a step, with `overlay` applied on top. Earlier steps share one moving tree, so that a jump costs
   * only what changed: read what you need before asking for another step.
   */
  treeAt(number: number, overlay?: Changes): Tree {
    this.assertHas(number);
    if (number === this.last && !overlay) return this.head;
    if (!this.#cursor) {
      this.#cursor = { tree: new Tree(), step: this.last, overlay: undefined };
      this.#cursor.tree.advance(this.head.contents());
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
    return this.head.views.get(id) ?? this.#goneViews.get(id);
  }

  findCell(id: CellId): CellRecord | undefined {
    return this.head.cells.get(id) ?? this.#goneCells.get(id);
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

  #forgetGone(step: Step): void {
    for (const { id, after } of step.views) if (!after) this.#goneViews.delete(id);
    for (const { id, after } of step.cells) if (!after) this.#goneCells.delete(id);
  }
}
