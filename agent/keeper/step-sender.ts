import type { History } from '../../core/history/history.ts';
import type { Checkpoint, Step } from '../../core/history/model.ts';
import { updateText } from '../../core/keeper/updates.ts';
import { BatchEncoder } from '../../core/protocol/batch-codec.ts';
import { recordsIn } from '../../core/protocol/history-parts.ts';

/** A run is what a keeper can drop at its limit. Each costs a checkpoint, so it is also several times as long as that. */
const RUN_LENGTH = 4 * 2 ** 20;
const RUN_PER_CHECKPOINT = 4;

/** Sends a history's steps to one keeper, each once and with its values whole. */
export class StepSender {
  /** The last step that the keeper has, or the one at which it is to start. */
  sentTo: number;
  readonly #history: History;
  readonly #send: (text: string) => void;
  #encoder: BatchEncoder | undefined;
  #room = 0;

  constructor(history: History, from: number, send: (text: string) => void) {
    this.#history = history;
    this.#send = send;
    this.sentTo = Math.min(history.last, Math.max(history.first, from));
  }

  /** Sends the next steps up to `last`, about so many records. True if none remain. */
  sendNext(last: number, records: number): boolean {
    const history = this.#history;
    if (this.sentTo < history.first) this.#skipTo(history.first);
    if (!this.#encoder || this.#room < 0) this.#startRun();
    const steps: Step[] = [];
    for (let number = this.sentTo + 1; number <= last && records > 0; number++) {
      steps.push(history.step(number)!);
      records -= recordsIn(steps.at(-1)!);
    }
    if (steps.length > 0) this.#room -= this.#write(steps);
    return this.sentTo >= last;
  }

  /** Sends all that remain, or only the newest if that is far more than so many records. */
  sendRest(records: number): void {
    const history = this.#history;
    // Skipping costs a checkpoint.
    const { views, cells } = history.head;
    let left = records + views.size + cells.size;
    let from = history.last;
    while (from > Math.max(this.sentTo, history.first) && left > 0) left -= recordsIn(history.step(from--)!);
    if (from > this.sentTo) this.#skipTo(from);
    this.sendNext(history.last, Infinity);
  }

  #skipTo(step: number): void {
    this.sentTo = step;
    this.#encoder = undefined;
  }

  #startRun(): void {
    const history = this.#history;
    const number = this.sentTo;
    const checkpoint =
      number === history.first ? history.checkpoint() : { number, ...history.treeAt(number).contents() };
    this.#encoder = new BatchEncoder(Infinity, true);
    this.#room = Math.max(RUN_LENGTH, RUN_PER_CHECKPOINT * this.#write([], checkpoint));
  }

  #write(steps: Step[], checkpoint?: Checkpoint): number {
    this.sentTo += steps.length;
    const batch = this.#encoder!.write({ checkpoint, steps });
    const text = updateText({ type: 'steps', last: this.sentTo, runFrom: checkpoint?.number }, batch);
    this.#send(text);
    return text.length;
  }
}
