import { isPointerPassing } from '../causes/acts.ts';
import { Chains } from '../causes/cause-chain.ts';
import type { History } from '../history/history.ts';
import type { EventRecord } from '../history/model.ts';

/** What came this soon after a gesture's end, and of that gesture, shows that the page had not come to rest. */
const AFTERMATH_MS = 2_000;
const NOT_REPEATED = /^(timer|edit|override|receive|resize|visibilitychange)$/;

const answerTime = ({ time, duration = Infinity }: EventRecord): number => time + duration;

/** The steps from one action of a test up to the next, and which of their events a test can count on. */
export class Gesture {
  readonly history: History;
  /** The step that it found. */
  readonly from: number;
  /** The step that the next action found. */
  readonly to: number;
  /** The step before its last input. */
  readonly lastInput: number;
  readonly #chains: Chains;

  constructor(history: History, from: number, lastInput: number, to: number) {
    const held = (step: number): number => Math.min(history.last, Math.max(history.first, step));
    this.history = history;
    [this.from, this.lastInput, this.to] = [held(from), held(lastInput), held(to)];
    this.#chains = Chains.of(history);
  }

  get events(): EventRecord[] {
    return this.#eventsIn(this.from, this.to);
  }

  /** A request of its own had no answer yet when the next action came. A test may get that answer sooner. */
  get isWaiting(): boolean {
    return this.#requests.some((it) => this.#isUnanswered(it));
  }

  /** Whether the step came after an answer and before each request that is waited for, and so is no sign of waiting. */
  showsAnswer(step: number): boolean {
    const requests = this.#requests;
    return (
      requests.some((it) => it.step < step && answerTime(it) < (this.history.step(step + 1)?.time ?? Infinity)) &&
      requests.every((it) => it.step > step || !this.#isUnanswered(it))
    );
  }

  /** Its own events that came only after the next action had begun. */
  get aftermath(): EventRecord[] {
    const until = this.timeOf(this.to) + AFTERMATH_MS;
    let last = this.to;
    while (last < this.history.last && this.timeOf(last + 1) <= until) last++;
    return this.#eventsIn(this.to, last).filter((it) => this.rootOf(it).step <= this.to && !this.isIncidental(it));
  }

  timeOf(step: number): number {
    return this.history.step(step)?.time ?? 0;
  }

  rootOf(event: EventRecord): EventRecord {
    return this.#chains.chainOf(event.id)?.root ?? event;
  }

  /** It came of a passing pointer, a repeating timer, a server's push or the user's edit, which a test does not repeat. */
  isIncidental(event: EventRecord): boolean {
    const root = this.rootOf(event);
    const isHover = isPointerPassing(root) && root.step > this.lastInput + 1;
    return isHover || NOT_REPEATED.test(root.tag ?? '');
  }

  isOwn(event: EventRecord): boolean {
    return this.rootOf(event).step > this.from && !this.isIncidental(event);
  }

  get #requests(): EventRecord[] {
    return this.events.filter((it) => isHttp(it) && this.isOwn(it));
  }

  #isUnanswered(request: EventRecord): boolean {
    return request.duration === undefined || answerTime(request) > (this.history.step(this.to + 1)?.time ?? Infinity);
  }

  #eventsIn(from: number, to: number): EventRecord[] {
    const { steps, first } = this.history;
    return steps.slice(from - first, to - first).flatMap(({ events }) => events);
  }
}

export function isHttp({ kind, tag }: EventRecord): boolean {
  return kind === 'request' && (tag === 'fetch' || tag === 'xhr');
}
