import { after, inMicrotask } from '../clock.ts';
import type { DomJournal } from './dom-journal.ts';
import { finishNewAnimations } from './input-blocker.ts';
import { trapStructureChanges } from './structure-trap.ts';

/** Page code that answers each rewind with another change would otherwise keep the microtask queue busy for ever. */
const MAX_VISITS_PER_TASK = 50;

/**
 * Keeps the page on a past step. Not every update can be held (a root's render, a script's own DOM work), so such
 * code gets the present back for as long as it runs; the page is rewound again before the next paint.
 */
export class RewoundPage {
  readonly #journal: DomJournal;
  readonly #guard: (body: () => void) => () => void;
  #step: number | undefined;
  #untrap: (() => void) | undefined;
  #visits = 0;

  constructor(journal: DomJournal, guard: (body: () => void) => () => void) {
    this.#journal = journal;
    this.#guard = guard;
  }

  show(step: number | undefined): void {
    this.#step = step;
    this.#move(step);
  }

  visitPresent(): void {
    if (!this.#journal.isInPast || this.#journal.isMoving) return;
    this.#move(undefined);
    const rewind = this.#guard(() => {
      if (this.#step !== undefined) this.#move(Math.max(this.#step, this.#journal.first));
    });
    if (this.#visits++ === 0) after(0, () => (this.#visits = 0));
    if (this.#visits > MAX_VISITS_PER_TASK) after(0, rewind);
    else inMicrotask(rewind);
  }

  #move(step: number | undefined): void {
    if (step === undefined && !this.#journal.isInPast) return;
    if (this.#journal.show(step)) finishNewAnimations();
    if (step === undefined) {
      this.#untrap?.();
      this.#untrap = undefined;
      return;
    }
    this.#untrap ??= trapStructureChanges((node) => {
      if (!this.#journal.isMoving) this.#guard(() => this.#journal.affects(node) && this.visitPresent())();
    });
  }
}
