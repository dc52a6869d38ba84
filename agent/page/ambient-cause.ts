import type { Cause } from '../adapters/cause-contract.ts';
import { inMicrotask } from './clock.ts';

// oxlint-disable-next-line typescript/unbound-method -- Always called with a receiver.
const nativeThen = Promise.prototype.then;
/** How many rounds of microtasks a turn lasts. A request library takes ten to twenty to hand a response on. */
const TURN_ROUNDS = 100;

/** `promise.then`, unseen by the agent's own patch. */
export function thenUnseen<T>(
  promise: Promise<T>,
  onValue: (value: T) => unknown,
  onError?: (error: unknown) => unknown,
): Promise<unknown> {
  return nativeThen.call(promise, onValue, onError);
}

/** A callback from the browser, and the microtasks that follow from it. */
export interface Turn {
  readonly cause: Cause | undefined;
}

/**
 * Knows why the running code runs. `await` cannot be wrapped, but the browser empties the microtask queue after each
 * callback: whatever resumes there was set off by that timer, response or event.
 */
export class AmbientCause {
  turn: Turn | undefined;
  /** Asked for the cause of an event that no `explain…` call has covered. */
  causeOfEvent: (event: Event) => Cause | undefined = () => undefined;

  readonly #byEvent = new WeakMap<Event, Cause | undefined>();
  readonly #byTarget = new WeakMap<EventTarget, Cause | undefined>();
  #dispatching: Event | undefined;
  #roundsLeft = 0;

  get cause(): Cause | undefined {
    if (this.turn?.cause) return this.turn.cause;
    if (this.#dispatching?.eventPhase === Event.NONE) this.#dispatching = undefined;
    // `window.event` stays set through the microtasks that follow a listener.
    const event = this.#dispatching ?? (window.event instanceof Event ? window.event : undefined);
    return event && this.causeAt(event);
  }

  /** The cause of what the event's listeners do, or did. */
  causeAt(event: Event): Cause | undefined {
    if (!this.#byEvent.has(event)) {
      this.#byEvent.set(event, this.#byTarget.get(event.target!) ?? this.causeOfEvent(event));
    }
    return this.#byEvent.get(event);
  }

  beginTurn(cause: Cause | undefined): Turn {
    // Counting microtasks, rather than waiting for a task, means that a turn never lasts into the next callback.
    if (!this.turn) inMicrotask(this.#countDown);
    this.#roundsLeft = TURN_ROUNDS;
    return (this.turn = { cause });
  }

  /** Makes `cause` the cause of what the event's listeners do, also where they dispatch events of their own. */
  explainEvent(event: Event, cause: Cause | undefined): void {
    this.expectEvent(event);
    this.#byEvent.set(event, cause);
  }

  /** Like `explainEvent`, but the cause is looked for only if a listener does something. */
  expectEvent(event: Event): void {
    this.#byEvent.delete(event);
    // Listeners in a shadow tree see no `window.event`.
    if (!this.#dispatching?.eventPhase) this.#dispatching = event;
  }

  /** Until it is explained, the event is not taken for the cause of anything. */
  withholdCause(event: Event): void {
    this.#byEvent.set(event, undefined);
  }

  /** Makes `cause` the cause of every event at the target, such as a request object. */
  explainTarget(target: EventTarget, cause: Cause | undefined): void {
    this.#byTarget.set(target, cause);
  }

  readonly #countDown = (): void => {
    if (--this.#roundsLeft > 0) inMicrotask(this.#countDown);
    else this.turn = undefined;
  };
}

class InferredCause implements Cause {
  readonly inferred = true;
  readonly basis: Cause;

  constructor(basis: Cause) {
    this.basis = basis;
  }

  get event(): number {
    return this.basis.event;
  }

  get view(): Cause['view'] {
    return this.basis.view;
  }
}

/** The same cause, for a link that is likely but was not seen. */
export function inferred(cause: Cause | undefined): Cause | undefined {
  return !cause || cause.inferred ? cause : new InferredCause(cause);
}

export function basisOf(cause: Cause): Cause {
  return cause instanceof InferredCause ? cause.basis : cause;
}
