import type { EventId } from '../../core/history/model.ts';
import type { Cause, EventSpec } from '../adapters/cause-contract.ts';
import type { Write } from '../adapters/contract.ts';
import { now } from '../page/clock.ts';
import type { OpenStep } from './open-step.ts';

const MAX_WAITING = 200;

export interface Place {
  readonly cause: EventId | undefined;
  readonly id: EventId;
  readonly time: number;
}

/**
 * React works a write's value out only as it renders, by when the handler may have gone on to send a request. So the
 * writes that wait are given their places among the events before such a later one is added.
 */
export class PendingWrites {
  readonly #step: OpenStep;
  #waiting: { write: Write; isStore: boolean }[] = [];
  /** All readers of a store share one write, and each has a place. They hold for the step with this serial. */
  readonly #places = new Map<Write, Place[]>();
  #serial = 0;
  readonly #reports: (() => void)[] = [];

  constructor(step: OpenStep) {
    this.#step = step;
  }

  add(write: Write, isStore: boolean, report?: () => void): void {
    if (this.#waiting.length < MAX_WAITING && !this.#step.muted) this.#waiting.push({ write, isStore });
    if (report && this.#reports.length < MAX_WAITING) this.#reports.push(report);
  }

  /** The page is going, and will not render the writes that wait. They are often why it left. */
  reportUnrendered(): void {
    for (const report of this.#reports.splice(0)) report();
  }

  /** What led to the newest write that no commit has shown. */
  get latestCause(): Cause | undefined {
    return this.#waiting.at(-1)?.write.cause;
  }

  /** Call it before the event is added. */
  placeBefore({ kind }: EventSpec): void {
    if (this.#waiting.length === 0 || kind === 'input' || kind === 'action' || kind === 'error') return;
    // A step must not depend on what the app logs.
    if (kind === 'console') return;
    // A store may save itself before it names its action, which is the cause of its write.
    const isDue = ({ isStore }: { isStore: boolean }): boolean => !isStore || kind !== 'effect';
    const due = this.#waiting.filter(isDue);
    this.#waiting = this.#waiting.filter((it) => !isDue(it));
    if (due.length === 0) return;
    const step = this.#step;
    step.begin();
    if (this.#serial !== step.serial) this.#places.clear();
    this.#serial = step.serial;
    for (const { write } of due) {
      // Reading a cause may be what records it, and it must come first.
      const place = { cause: write.cause?.event, id: step.reserveId(), time: now() };
      if (!this.#places.get(write)?.push(place)) this.#places.set(write, [place]);
    }
  }

  /** The write's value is known. Gives its place, if it has one in the open step. */
  take(write: Write | undefined): Place | undefined {
    if (!write) return undefined;
    const index = this.#waiting.findIndex((it) => it.write === write);
    if (index >= 0) this.#waiting.splice(index, 1);
    return this.#serial === this.#step.serial ? this.#places.get(write)?.shift() : undefined;
  }

  /** A commit has ended. What it did not show changed nothing, or has to wait for long. */
  forget(): void {
    this.#waiting.length = this.#reports.length = 0;
  }
}
