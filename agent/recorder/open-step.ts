import { History } from '../../core/history.ts';
import { LIMITS } from '../../core/limits.ts';
import { type Ending, type EventId, type EventKind, type EventRecord, NONE, type Step } from '../../core/model.ts';
import { Capturer } from '../../core/value/capture.ts';
import { after, inMicrotask, now } from '../clock.ts';
import type { Draft } from './live.ts';
import { LoggedStep } from './logged-step.ts';

/** How long a step stays open for effects that the adapter does not know are coming. */
const IDLE_DELAY = 25;
const MAX_IDLE_WAITS = 20;
/** Items of known objects compared again after the app has run. See `Capturer`. */
export const RECHECK_BUDGET = 300;
const RECORD_BYTES = 160;
const STEP_BYTES = 1_200;

export interface StepListener {
  isBusy(): boolean;
  /** DOM changes from here on belong to step `number`; with `includeRecent`, so do those of this microtask. */
  onOpen(number: number, includeRecent: boolean): void;
  /** Nothing more has come, and the step is about to be sealed. */
  onIdle(): void;
  onSeal(step: Step): void;
  /** The steps up to `first` have left the history. */
  onFold(folded: Step): void;
  /** What others keep alive on the history's behalf. */
  extraBytes(): number;
}

/**
 * Gathers what happens into steps. A step opens with its first event or change. Once it has reached the page, only
 * consequences (effects, requests) still join it: the next input, write or render seals it and opens another.
 */
export class OpenStep {
  history = new History();
  /** Changes when the history is replaced or loses its end. */
  epoch = newEpoch();
  readonly capturer = new Capturer();
  /** Differs for every open step, unlike step numbers, which travel can reuse. */
  serial = 1;
  /** While muted, the live objects stay current but nothing is recorded. */
  muted = false;
  time = 0;
  /** When the latest step with a change in it ended. */
  sealedAt = 0;
  /** The latest mutation or environment change, until a step passes without one. */
  lastChange: EventId = NONE;
  /** What has been gathered so far. */
  contents = new LoggedStep();

  readonly #listener: StepListener;
  #lastEventId = 0;
  #isOpen = false;
  #isOnPage = false;
  #isWatchingIdle = false;
  #isWatchingWrites = false;
  #sizes: number[] = [];
  #bytes = 0;
  #capturedBytes = 0;

  constructor(listener: StepListener) {
    this.#listener = listener;
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  /** For a cause: an input, a write or a render. */
  begin(includeRecentDom = false): void {
    if (this.#isOnPage) this.seal();
    if (this.#isOpen) return;
    this.lastChange = NONE;
    this.open(includeRecentDom);
  }

  /** For a consequence, which joins the open step if there is one. */
  open(includeRecentDom = false): void {
    if (this.#isOpen || this.muted) return;
    this.#isOpen = true;
    this.time = now();
    this.capturer.recheck(RECHECK_BUDGET);
    this.#listener.onOpen(this.history.last + 1, includeRecentDom);
    if (!this.#isWatchingIdle) this.#sealWhenIdle(MAX_IDLE_WAITS);
  }

  reachedPage(): void {
    this.#isOnPage = this.#isOpen;
  }

  /** A write may reach the page with no commit, as a signal bound to text does. */
  watchForSilentUpdate(): void {
    if (this.#isWatchingWrites) return;
    this.#isWatchingWrites = true;
    inMicrotask(() => {
      this.#isWatchingWrites = false;
      if (!this.#listener.isBusy()) this.reachedPage();
    });
  }

  /** Adds an event for the caller to fill in. */
  addEvent(kind: EventKind, name: string, cause: EventId, time = now()): Draft<EventRecord> {
    this.open();
    const event = { id: ++this.#lastEventId, step: this.history.last + 1, kind, name, time, cause: cause || undefined };
    if (!this.muted) this.contents.events.push(event);
    return event;
  }

  /** For an event that the caller makes whole, which is quicker than filling one in. The step must be open. */
  addWhole(event: Draft<EventRecord>): EventId {
    event.step = this.history.last + 1;
    this.contents.events.push(event);
    return (event.id = ++this.#lastEventId);
  }

  addEnding(ending: Ending): void {
    this.open();
    if (!this.muted) this.contents.endings.push(ending);
  }

  /** Ends the open step. An empty one is dropped, unless `evenIfEmpty`: only the DOM changed, and someone cares. */
  seal(evenIfEmpty = false): void {
    this.#isOpen = this.#isOnPage = false;
    const step = this.contents;
    const { viewLog, cellLog, keys, events, endings } = step;
    const happenings = viewLog.length + events.length + endings.length;
    // A collected cell or a quiet key waits for the next real step.
    const isEventful = happenings > 0 || cellLog.some((it) => typeof it !== 'number');
    if (this.muted || !(isEventful || evenIfEmpty)) return;
    const count = happenings + cellLog.length + keys.length;
    step.number = this.history.last + 1;
    step.time = this.time;
    if (this.lastChange >= (events[0]?.id ?? Infinity)) this.sealedAt = now();
    this.#startAfresh();
    this.history.append(step, true);
    const size = STEP_BYTES + count * RECORD_BYTES + this.capturer.bytes - this.#capturedBytes;
    this.#capturedBytes = this.capturer.bytes;
    this.#sizes.push(size);
    this.#bytes += size;
    this.#listener.onSeal(step);
    while (this.history.steps.length > 1 && this.#isOverLimit()) this.#foldOldest();
  }

  clear(): void {
    while (this.history.steps.length > 0) this.#foldOldest();
  }

  truncateTo(number: number): void {
    this.history.truncateTo(number);
    for (const size of this.#sizes.splice(this.history.steps.length)) this.#bytes -= size;
    this.epoch = newEpoch();
  }

  replaceHistory(history: History): void {
    this.history = history;
    this.#startAfresh();
    this.#sizes = history.steps.map(() => STEP_BYTES);
    this.#bytes = this.#sizes.length * STEP_BYTES;
    const lastEvent = history.steps.findLast((step) => step.events.length > 0)?.events.at(-1);
    this.#lastEventId = Math.max(this.#lastEventId, lastEvent?.id ?? 0);
    this.epoch = newEpoch();
  }

  #startAfresh(): void {
    this.serial++;
    this.contents = new LoggedStep();
  }

  #isOverLimit(): boolean {
    const bytes = this.#bytes + this.#listener.extraBytes();
    return this.history.steps.length > LIMITS.historySteps || bytes > LIMITS.historyBytes;
  }

  #foldOldest(): void {
    const oldest = this.history.steps[0]!;
    this.history.foldTo(oldest.number);
    this.#bytes -= this.#sizes.shift() ?? 0;
    this.#listener.onFold(oldest);
  }

  #sealWhenIdle(waitsLeft: number): void {
    this.#isWatchingIdle = true;
    const { serial } = this;
    after(IDLE_DELAY, () => {
      this.#isWatchingIdle = false;
      if (!this.#isOpen) return;
      if (serial !== this.serial) this.#sealWhenIdle(MAX_IDLE_WAITS);
      else if (waitsLeft > 0 && this.#listener.isBusy()) this.#sealWhenIdle(waitsLeft - 1);
      else {
        this.#listener.onIdle();
        this.seal();
      }
    });
  }
}

function newEpoch(): string {
  // Not Math.random, which an app's tests may have seeded.
  return crypto.getRandomValues(new Uint32Array(2)).join('-');
}
