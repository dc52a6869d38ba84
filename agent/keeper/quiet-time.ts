import { type EventId, NONE } from '../../core/history/model.ts';
import { exactNow } from '../page/clock.ts';

const USUAL_MS = 250;
const PATIENT_MS = 750;
/** An input this soon after a push shows that the user had only paused. */
const SOON_MS = 1_000;
const MISJUDGED_PAUSES = 2;

/** How long the page must go without input to count as idle. It grows for someone who types slowly. */
export class QuietTime {
  #pushed: { input: EventId; time: number } | undefined;
  #lastInput: EventId = NONE;
  #misjudged = 0;

  notePush(input: EventId): void {
    if (input !== this.#lastInput) this.#pushed = { input, time: exactNow() };
    this.#lastInput = input;
  }

  /** In milliseconds, given the latest input. */
  after(input: EventId): number {
    if (this.#pushed && this.#pushed.input !== input) {
      this.#misjudged = exactNow() - this.#pushed.time < SOON_MS ? this.#misjudged + 1 : 0;
      this.#pushed = undefined;
    }
    return this.#misjudged >= MISJUDGED_PAUSES && input !== this.#lastInput ? PATIENT_MS : USUAL_MS;
  }
}
