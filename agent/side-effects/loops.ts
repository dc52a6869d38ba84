import type { Cause } from '../adapters/cause-contract.ts';
import { inferred } from '../page/ambient-cause.ts';

/** A loop that did something by itself this recently may do so again, whether or not the pointer passes by. */
const OWN_PACE_MS = 2_000;

/** An input that came while a timer waited. */
export interface Prompt {
  readonly time: number;
  /** The pointer only passed by. */
  readonly isPassing: boolean;
  cause(): Cause | undefined;
}

/**
 * Finds the cause of each round of a timer loop. Canvas editors and drag libraries run one loop for ever, which
 * processes what their listeners have queued. So when an idle loop does something straight after an input, the input is
 * the likely cause. An animation is never idle, and keeps its own cause.
 */
export class Loop {
  #driver: Cause | undefined;
  #lastActive = -Infinity;
  #lastUnprompted = { round: -Infinity, time: -Infinity };

  /** Call it for each round that did something, in order. Undefined if no input is behind it. */
  causeOf(round: number, time: number, prompt: Prompt | undefined): Cause | undefined {
    const own = this.#lastUnprompted;
    const isBusy = own.round >= round - 1 || (prompt?.isPassing && time - own.time < OWN_PACE_MS);
    if (prompt && !isBusy) this.#driver = inferred(prompt.cause());
    else {
      if (this.#lastActive < round - 1) this.#driver = undefined;
      this.#lastUnprompted = { round, time };
    }
    this.#lastActive = round;
    return this.#driver;
  }
}
