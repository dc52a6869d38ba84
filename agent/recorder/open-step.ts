import { History } from '../../core/history/history.ts';
import { MEGABYTE } from '../../core/history/limit-setting.ts';
import {
  type Ending,
  type EventId,
  type EventKind,
  type EventRecord,
  NONE,
  type Step,
} from '../../core/history/model.ts';
import { Capturer } from '../../core/value/capture.ts';
import { after, inMicrotask, now } from '../page/clock.ts';
import { CutNotice } from './cut-notice.ts';
import { type BudgetListener, HistoryBudget } from './history-budget.ts';
import { HistoryLimit } from './history-limit.ts';
import type { Draft } from './live.ts';
import { LoggedStep } from './logged-step.ts';
import { type UnseenListener, UnseenMemory } from './unseen-memory.ts';

/** How long a step stays open for effects that the adapter does not know are coming. */
const IDLE_DELAY = 25;
const MAX_IDLE_WAITS = 20;
/** Items of known objects compared again after the app has run. See `Capturer`. */
export const RECHECK_BUDGET = 300;

// Taken before the tape, or a rerun, replaces it.
const nativeRandom = crypto.getRandomValues.bind(crypto);

export interface StepListener extends BudgetListener, UnseenListener {
  isBusy(): boolean;
  /** DOM changes from here on belong to step `number`; with `includeRecent`, so do those of this microtask. */
  onOpen(number: number, includeRecent: boolean): void;
  /** Nothing more has come, and the step is about to be sealed. */
  onIdle(): void;
  onSeal(step: Step): void;
}

/**
 * Gathers what happens into steps. A step opens with its first event or change. Once it has reached the page, only
 * consequences (effects, requests) still join it: the next input, write or render seals it and opens another.
 */
export class OpenStep {
  history = new History();
  budget: HistoryBudget;
  readonly limit = new HistoryLimit();
  readonly capturer = new Capturer();
  readonly cutNotice = new CutNotice(this.capturer);
  readonly unseen: UnseenMemory;
  /** Differs for every open step, unlike step numbers, which travel can reuse. */
  serial = 1;
  /** While muted, the live objects stay current but nothing is recorded. */
  muted = false;
  time = 0;
  /** When the latest step with a change in it ended. */
  sealedAt = 0;
  /** The latest mutation or environment change, until a step passes without one. */
  lastChange: EventId = NONE;
  /** What the open step has gathered so far. */
  contents = new LoggedStep();

  readonly #listener: StepListener;
  #epoch: string | undefined;
  #lastEventId = 0;
  #isOpen = false;
  #isOnPage = false;
  #isWatchingIdle = false;
  #isWatchingWrites = false;

  constructor(listener: StepListener) {
    this.unseen = new UnseenMemory(this, listener);
    this.#listener = listener;
    this.budget = new HistoryBudget(this.history, listener);
  }

  /** Changes when the history is replaced or loses its end. */
  get epoch(): string {
    // Not Math.random, which an app's tests may have seeded.
    return (this.#epoch ??= nativeRandom(new Uint32Array(2)).join('-'));
  }

  get byteLimit(): number {
    return this.limit.megabytes * MEGABYTE;
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  /** The newest step that the page shows. An open one counts unless it is empty, and so may lose its number. */
  get onPage(): number {
    return this.history.last + Number(this.#isOnPage && this.#isEventful());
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
    this.capturer.known.recheck(RECHECK_BUDGET);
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

  /** For an event that the caller builds complete, which is quicker than filling one in. The step must be open. */
  addWhole(event: Draft<EventRecord>): EventId {
    event.step = this.history.last + 1;
    this.contents.events.push(event);
    return (event.id = ++this.#lastEventId);
  }

  /** For an event that is added later, by `insert`, in this same step. */
  reserveId(): EventId {
    return ++this.#lastEventId;
  }

  /** Like `addWhole`, for an event that has its id. */
  insert(event: Draft<EventRecord>): EventId {
    const { events } = this.contents;
    event.step = this.history.last + 1;
    events.splice(events.findLastIndex(({ id }) => id < event.id) + 1, 0, event);
    return event.id;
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
    if (this.muted || !(this.#isEventful() || evenIfEmpty)) return;
    const records = viewLog.length + events.length + endings.length + cellLog.length + keys.length;
    step.number = this.history.last + 1;
    step.time = this.time;
    if (this.lastChange >= (events[0]?.id ?? Infinity)) this.sealedAt = now();
    this.#startAfresh();
    this.history.append(step, true);
    const { capturer } = this;
    const { recordBytes: loose, heldBytes: detail, bytes: lasting } = capturer;
    this.budget.add({ loose, detail, lasting, records, formerNodes: step.formerNodes });
    capturer.recordBytes = capturer.heldBytes = capturer.bytes = 0;
    this.unseen.noteSealed(step.number);
    this.#listener.onSeal(step);
    this.budget.enforce(this.byteLimit);
  }

  /** Undefined goes back to the page's own limit. */
  setLimit(megabytes: number | undefined): void {
    this.limit.choose(megabytes);
    if (!this.muted) this.budget.enforce(this.byteLimit);
  }

  clear(): void {
    while (this.history.steps.length > 0) this.budget.foldOldest();
  }

  truncateTo(number: number): void {
    this.budget.truncateTo(number);
    this.#epoch = undefined;
  }

  replaceHistory(history: History): void {
    this.history = history;
    this.budget = new HistoryBudget(history, this.#listener);
    this.#startAfresh();
    const lastEvent = history.steps.findLast((step) => step.events.length > 0)?.events.at(-1);
    this.#lastEventId = Math.max(this.#lastEventId, lastEvent?.id ?? 0);
    this.#epoch = undefined;
  }

  /** A garbage-collected cell, or a key's change with no event, waits for the next real step. */
  #isEventful(): boolean {
    const { viewLog, cellLog, events, endings } = this.contents;
    return viewLog.length + events.length + endings.length > 0 || cellLog.some((it) => typeof it !== 'number');
  }

  #startAfresh(): void {
    this.serial++;
    this.contents = new LoggedStep();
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
