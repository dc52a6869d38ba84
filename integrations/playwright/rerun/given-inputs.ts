import { inputText, isCounted } from '../../../core/tape/cues.ts';
import type { Tape } from '../../../core/tape/format.ts';

/** The inputs of one page load that have been given so far. */
export class GivenInputs {
  /** How many of them count. */
  count = 0;
  readonly #tape: Tape;
  readonly #cues: number[] = [];

  constructor(tape: Tape) {
    this.#tape = tape;
  }

  add(cue: number): void {
    this.#cues.push(cue);
    this.count += Number(isCounted(this.#tape.cues[cue]!));
  }

  /** The latest that had been given by that time of the recording, in words. */
  latest(time = Infinity, mayLeadUp = false): string {
    const { cues } = this.#tape;
    const index = this.#cues.findLast((it) => cues[it]!.time <= time && (mayLeadUp || isCounted(cues[it]!)));
    return index === undefined ? 'load' : inputText(this.#tape, index);
  }
}
