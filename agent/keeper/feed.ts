import { copyOf, patchBetween } from '../../core/keeper/patch.ts';
import { type About, type Departure, RESUMED_TAPE, type Update, updateText } from '../../core/keeper/updates.ts';
import type { Arrival } from '../../core/protocol/messages.ts';
import type { Agent } from '../commands/agent.ts';
import { describeScripts } from '../page/scripts.ts';
import { PictureParts } from './picture-parts.ts';
import { StepSender } from './step-sender.ts';

/** What is sent in one task while the page is idle. */
const RECORDS_PER_SLICE = 3_000;
const JOURNAL_BYTES_WHILE_IDLE = 6 * 2 ** 20;
/** What is sent at most as the tab leaves, since the user waits for that. */
const RECORDS_AT_LEAVING = 20_000;
const JOURNAL_BYTES_AT_LEAVING = 3 * 2 ** 20;

/** What one keeper has been sent of this page load. Each method sends only what is new. */
export class Feed {
  readonly #agent: Agent;
  readonly #arrival: Arrival;
  readonly #send: (text: string) => void;
  readonly #steps: StepSender;
  readonly #pictures: PictureParts;
  readonly #sent = new Map<string, unknown>();
  /** How far the history and the tape had got when the rest was sent, if nothing has been since. */
  #restSentAt = '';

  constructor(agent: Agent, arrival: Arrival, send: (text: string) => void) {
    this.#agent = agent;
    this.#arrival = arrival;
    this.#send = (text) => {
      this.#restSentAt = '';
      send(text);
    };
    const { id, frame, url, resumedAt = 0 } = arrival;
    this.#steps = new StepSender(agent.history, resumedAt, this.#send);
    this.#pictures = new PictureParts(agent.recorder, agent.travel, this.#steps.sentTo);
    this.#post({ type: 'begin', id, frame, url });
  }

  /** Goes ahead of all that may hold a secret, which could not be masked without it. */
  sendAbout(departure?: Departure): void {
    const { url, frameworks, notices } = this.#agent.status();
    const secrets = this.#agent.secrets();
    this.#sendPart('about', { arrival: this.#arrival, departure, url, frameworks, notices, secrets } satisfies About);
  }

  /** True if the keeper now has all steps up to `last`. */
  sendSlice(last: number): boolean {
    return this.#steps.sendNext(last, RECORDS_PER_SLICE);
  }

  /** These cost in proportion to the page and the tape, and not to the change. */
  sendDetails(isLeaving = false): void {
    const { tape } = this.#agent;
    const reason = this.#arrival.resumedAt !== undefined ? RESUMED_TAPE : !tape.hasApp && 'the page had no app';
    this.#sendPart('tape', reason || tape.takeNow(isLeaving));
    if (!tape.hasApp) return;
    this.#sendPart('scripts', describeScripts());
    const taken = this.#pictures.take(isLeaving ? JOURNAL_BYTES_AT_LEAVING : JOURNAL_BYTES_WHILE_IDLE);
    if (!taken) return;
    for (const name of this.#sent.keys())
      if (name.startsWith('picture') && name !== taken.name) this.#sent.delete(name);
    this.#sendPart(taken.name, taken.part);
    if (taken.isFinal) this.#sent.delete(taken.name);
  }

  /** All in this task, since the page may not get another. */
  sendRest(departure: Departure | undefined, isSettled: boolean): void {
    const { history, tape, recorder } = this.#agent;
    const reached = JSON.stringify([history.last, tape.cues.length, tape.exchanges.all.length, departure]);
    if (reached !== this.#restSentAt) {
      this.#post({ type: 'leaving' });
      this.sendAbout(departure);
      this.#steps.sendRest(RECORDS_AT_LEAVING);
      this.sendDetails(true);
    }
    // With a render still to come, this is not all.
    if (isSettled || !recorder.isBusy()) this.#post({ type: 'left', isSettled });
    this.#restSentAt = reached;
  }

  #sendPart(name: string, value: unknown): void {
    const patch = patchBetween(this.#sent.get(name), value);
    if (!patch) return;
    this.#sent.set(name, copyOf(value));
    this.#post({ type: 'part', name }, patch);
  }

  #post(update: Update, body?: unknown): void {
    this.#send(updateText(update, body));
  }
}
