import { type EventId, type EventRecord, NONE } from '../../core/history/model.ts';
import type { Departure } from '../../core/keeper/updates.ts';
import type { Arrival } from '../../core/protocol/messages.ts';
import { nextTask } from '../../core/protocol/next-task.ts';
import type { KeeperSink } from '../../core/protocol/transport.ts';
import type { Agent } from '../commands/agent.ts';
import { after, exactNow } from '../page/clock.ts';
import { listen } from '../page/listeners.ts';
import { Feed } from './feed.ts';
import { QuietTime } from './quiet-time.ts';
import { readArrival, watchDepartures } from './visit.ts';

/** After copying the tape and the picture, that is not done again for so many times as long as it took. */
const REST_PER_WORK = 20;
const REST_PER_WORK_WHILE_LEAVING = 3;
/** A navigation may come to nothing with no event, as one to a download does. */
const LEAVING_MS = 10_000;
/** Counted in polls, so that a slow machine gets longer. An app that is never done must not hold up the next page. */
const SETTLING_POLLS = 40;
const POLL_MS = 4;

/** Decides when the keepers are sent what is new: while the page is idle, and as the tab leaves it. */
export class Feeds {
  /** The event that the running code goes back to. */
  currentCause = (): EventId | undefined => undefined;

  readonly #agent: Agent;
  readonly #feeds = new Map<KeeperSink, Feed | undefined>();
  readonly #quietTime = new QuietTime();
  readonly #returns: number[] = [];
  #arrival: Arrival | undefined;
  #epoch = '';
  #isWatching = false;
  #isWaiting = false;
  #isResting = false;
  #owesDetails = false;
  #input: EventId = NONE;
  #searchedTo = 0;
  #asked: Departure | undefined;
  #leaving: { departure: Departure | undefined; input: EventId; rest: number; isSettled: boolean } | undefined;

  constructor(agent: Agent) {
    this.#agent = agent;
    listen<PageTransitionEvent>(window, 'pageshow', ({ isTrusted, persisted }) => {
      if (!isTrusted || !persisted) return;
      this.#returns.push(agent.history.last);
      this.#arrival = this.#leaving = undefined;
    });
  }

  get arrival(): Arrival {
    return (this.#arrival ??= readArrival(this.#returns));
  }

  /** Gives the function that stops the feed. It stops by itself when the tab has left. */
  add(sink: KeeperSink): () => void {
    if (!this.#isWatching) this.#watch();
    this.#feeds.set(sink, undefined);
    this.#later(0, () => this.#started().forEach((feed) => feed.sendAbout(this.#leaving?.departure)));
    this.noteChange();
    return () => this.#feeds.delete(sink);
  }

  /** The keepers forget what they have of this load, and get it anew. */
  restart(): void {
    for (const sink of this.#feeds.keys()) this.#feeds.set(sink, undefined);
    this.noteChange();
  }

  /** Sends all that is new at once, for a page that is about to be closed with no event. */
  flush(): void {
    const { recorder, history, travel } = this.#agent;
    if (travel.inPast) return;
    recorder.cutStep();
    for (const feed of this.#started()) {
      feed.sendAbout();
      while (!feed.sendSlice(history.last));
      feed.sendDetails();
    }
  }

  /** On the input's path, so it only starts a timer. */
  noteChange(): void {
    if (this.#isWaiting || this.#feeds.size === 0) return;
    this.#isWaiting = true;
    const input = this.#latestInput();
    this.#later(this.#leaving?.rest ?? this.#quietTime.after(input), () => {
      this.#isWaiting = false;
      if (this.#leaving?.input !== this.#latestInput()) this.#leaving = undefined;
      if (this.#leaving) this.#sendRest();
      else if (this.#input !== input) this.noteChange();
      else this.#sendNew();
    });
  }

  #watch(): void {
    this.#isWatching = true;
    const { notices } = this.#agent;
    watchDepartures(
      notices.guard((departure, isByUser) => {
        const event = departure && (isByUser ? this.#latestInput() : this.currentCause());
        const asked = (this.#asked = departure && { ...departure, event: event || undefined });
        if (asked) after(LEAVING_MS, () => this.#asked === asked && (this.#asked = undefined));
      }),
    );
    // By `pagehide`, Firefox has closed the page's sockets, and Playwright has stopped listening to it.
    const onLeaving = notices.guard(({ isTrusted, type }: Event) => {
      if (!isTrusted || this.#feeds.size === 0) return;
      const departure = this.#asked ?? (type === 'pagehide' ? this.#leaving?.departure : undefined);
      const isSettled = type === 'pagehide';
      const leaving = (this.#leaving = { departure, input: this.#latestInput(), rest: 0, isSettled });
      this.#asked = undefined;
      this.#isWaiting = false;
      this.#sendRest();
      if (isSettled) return;
      // The code that asked for the navigation is still running, and its render is yet to come.
      void this.#settle().then(
        notices.guard(() => {
          leaving.isSettled = true;
          if (this.#leaving) this.#sendRest();
        }),
      );
      after(LEAVING_MS, () => this.#leaving === leaving && (this.#leaving = undefined));
    });
    listen(window, 'beforeunload', onLeaving);
    const reportUnrendered = notices.guard(() => this.#agent.recorder.events.pendingWrites.reportUnrendered());
    listen<PageTransitionEvent>(window, 'pagehide', (event) => {
      if (event.isTrusted && !event.persisted && this.#feeds.size > 0) reportUnrendered();
      onLeaving(event);
      if (!event.isTrusted) return;
      for (const sink of this.#feeds.keys()) notices.guard(() => sink.close?.())();
      this.#feeds.clear();
    });
  }

  /** A frame with no app is of no interest, but each page that the tab itself shows is a load. */
  #started(): Feed[] {
    const agent = this.#agent;
    if (!agent.tape.hasApp && (window !== top || !/^(https?|file):/.test(location.protocol))) return [];
    const isReplaced = this.#epoch !== agent.epoch;
    this.#epoch = agent.epoch;
    return Array.from(this.#feeds, ([sink, known]) => {
      const feed = (!isReplaced && known) || new Feed(agent, this.arrival, (text) => sink.send(text));
      this.#feeds.set(sink, feed);
      return feed;
    });
  }

  #sendNew(): void {
    // Reading the page would bring the present back for a moment. The return to it is a change, and so is not missed.
    if (this.#agent.travel.inPast) return;
    const { last } = this.#agent.history;
    const [feeds, input] = [this.#started(), this.#input];
    this.#quietTime.notePush(input);
    for (const feed of feeds) feed.sendAbout();
    const sendSlice = (): void => {
      this.#isWaiting = false;
      if (this.#isInterrupted(input) || this.#started().some((it) => !feeds.includes(it))) return this.noteChange();
      if (feeds.map((it) => it.sendSlice(last)).every(Boolean)) {
        if (this.#agent.history.last > last) this.noteChange();
        const { notices, recorder } = this.#agent;
        return void recorder.page.canvases.images.untilCompressed().then(notices.guard(() => this.#sendDetails(input)));
      }
      this.#isWaiting = true;
      this.#later(0, sendSlice);
    };
    sendSlice();
  }

  #sendDetails(input: EventId): void {
    if (this.#isInterrupted(input)) return this.noteChange();
    this.#owesDetails = this.#isResting;
    if (this.#isResting) return;
    const began = exactNow();
    for (const feed of this.#started()) {
      feed.sendAbout();
      feed.sendDetails();
    }
    this.#isResting = true;
    this.#later((exactNow() - began) * REST_PER_WORK, () => {
      this.#isResting = false;
      if (this.#owesDetails) this.noteChange();
    });
  }

  #sendRest(): void {
    const leaving = this.#leaving!;
    const began = exactNow();
    const feeds = this.#started();
    const { recorder } = this.#agent;
    if (feeds.length > 0) {
      recorder.cutStep();
      recorder.page.canvases.keepAll();
      recorder.page.canvases.images.compressNow();
    }
    for (const feed of feeds) feed.sendRest(leaving.departure, leaving.isSettled);
    leaving.rest = (exactNow() - began) * REST_PER_WORK_WHILE_LEAVING;
  }

  #isInterrupted(input: EventId): boolean {
    return !!this.#leaving || this.#agent.travel.inPast || this.#latestInput() !== input;
  }

  async #settle(): Promise<void> {
    await nextTask();
    for (let polls = 0; polls < SETTLING_POLLS && this.#agent.recorder.isBusy(); polls++)
      await new Promise<void>((resolve) => after(POLL_MS, resolve));
  }

  #latestInput(): EventId {
    const { history, contents } = this.#agent.recorder.step;
    let found = lastInputIn(contents.events);
    for (let number = history.last; !found && number > Math.max(history.first, this.#searchedTo); number--)
      found = lastInputIn(history.step(number)!.events);
    this.#searchedTo = history.last;
    return (this.#input = found ?? this.#input);
  }

  #later(delay: number, work: () => unknown): void {
    after(delay, this.#agent.notices.guard(work));
  }
}

function lastInputIn(events: readonly EventRecord[]): EventId | undefined {
  return events.findLast(({ kind }) => kind === 'input')?.id;
}
