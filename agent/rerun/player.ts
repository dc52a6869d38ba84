import { type LeftOut, TEXT_ROLE } from '../../core/rerun/page-lines.ts';
import type {
  PageActivity,
  PointerPosition,
  PagePlayer,
  Plan,
  UnansweredRequest,
  UnrecordedValue,
} from '../../core/rerun/player.ts';
import { isArrival } from '../../core/tape/cues.ts';
import type { Arrival, Cue, CueOf, Input, Payload, Target } from '../../core/tape/format.ts';
import { nextFrames } from '../page/frames.ts';
import { listen } from '../page/listeners.ts';
import type { Recorder } from '../recorder/recorder.ts';
import type { TapeRecorder } from '../tape/tape.ts';
import { pointedAt } from '../tape/targets.ts';
import { aimToPress, elementAt, pointIn } from './pointer-position.ts';
import { answerConnections } from './answer-connections.ts';
import { answerFetch } from './answer-fetch.ts';
import { answerXhr } from './answer-xhr.ts';
import { Answers } from './answers.ts';
import { RerunClock } from './clock.ts';
import { RerunDatabases } from './databases.ts';
import { CERTAIN, findTarget, matchScore } from './find-target.ts';
import { RerunControls } from './input-helpers.ts';
import { EventTimes } from './event-times.ts';
import { FrameLoops } from './frame-loops.ts';
import { readLivePage } from './live-page.ts';
import { RerunLogs } from './added-log-values.ts';
import { restoreHistoryState, restoreLocale, restoreStorage } from './restore-initial-state.ts';
import { restoreTimeZone } from './time-zone.ts';
import { RerunMedia } from './media.ts';
import { RerunValues } from './values.ts';
import { WindowMessages } from './window-messages.ts';

/** One transaction may lead to the next, and in some apps for ever. */
const MAX_DATABASE_ROUNDS = 20;

function senderOf(cue: Arrival): string {
  return 'nth' in cue ? `${cue.type} ${'from' in cue ? cue.from : ''} ${cue.nth}` : '';
}

/** The page's half of a rerun. It is made before the page's first script. */
export class Player implements PagePlayer {
  readonly #plan: Plan;
  readonly #recorder: Recorder;
  readonly #clock: RerunClock;
  readonly #answers: Answers;
  readonly #databases: RerunDatabases;
  readonly #controls: RerunControls;
  /** Neither is there with the live network, or on a tape of version 3. */
  readonly #messages: WindowMessages | undefined;
  readonly #media: RerunMedia | undefined;
  /** The windows and media elements that are no longer waited for. */
  readonly #overdue = new Set<string>();
  readonly #eventTimes: EventTimes;
  readonly #values: RerunValues;
  readonly #frames: FrameLoops;
  readonly #tape: TapeRecorder;
  readonly #logs: RerunLogs;
  /** Tried where nothing has the recorded name. */
  readonly #renamed = new Map<Target, Target>();
  #elementsOfLines: readonly Element[] = [];
  readonly #found = new Map<Target, Element>();
  /** The first cue that has not been given out or begun. */
  #next = 0;
  #scrolls = 0;

  constructor(plan: Plan, recorder: Recorder, tape: TapeRecorder) {
    this.#plan = plan;
    this.#recorder = recorder;
    this.#controls = new RerunControls(plan.tape.start.offline ?? false);
    this.#tape = tape;
    this.#logs = new RerunLogs(recorder.step);
    restoreStorage(plan);
    restoreHistoryState(plan.tape.start);
    this.#databases = new RerunDatabases(plan.tape.start.databases ?? []);
    restoreLocale(plan.tape.start);
    restoreTimeZone(plan.tape.start.timeZone);
    this.#clock = new RerunClock(plan.tape, () => tape.hasApp);
    this.#values = new RerunValues(plan, tape.values, this.#clock.now);
    this.#frames = new FrameLoops(plan.tape, tape.frames, this.#clock.now);
    this.#eventTimes = new EventTimes(this.#clock.now);
    this.#answers = new Answers(plan);
    if (!plan.isLive)
      for (const answer of [answerFetch, answerXhr, answerConnections]) answer(tape.exchanges, this.#answers);
    if (!plan.isLive && plan.tape.start.timeOrigin !== undefined) {
      this.#messages = new WindowMessages(tape.windows);
      this.#media = new RerunMedia(plan.tape, tape.media);
    }
    listen(window, 'scroll', () => this.#scrolls++, true);
  }

  async advance(upTo: number): Promise<number> {
    await this.#settle();
    for (; this.#next < upTo; this.#next++) {
      const cue = this.#cue(this.#next);
      if (!isArrival(cue) || (cue.type !== 'timer' && this.#plan.isLive)) continue;
      if (cue.type === 'timer' && this.#recorder.adapters.length === 0) return this.#next;
      await this.#runUntil(cue.time);
      if (!this.#overdue.has(senderOf(cue)) && !this.#isReadyFor(cue)) return this.#next;
      this.#logs.begin(this.#next);
      await this.#give(cue, this.#timeOf(this.#next + 1));
      await this.#settle();
    }
    await this.#runUntil(this.#timeOf(upTo));
    return upTo;
  }

  giveUpOn(index: number): void {
    const cue = this.#cue(index) as Arrival;
    if (!('exchange' in cue)) return void this.#overdue.add(senderOf(cue));
    const { exchange } = this.#answers.list[cue.exchange]!;
    // An app that has stopped polling would otherwise be waited for at each round.
    for (const answer of this.#answers.list) if (answer.exchange.url === exchange.url) answer.isOverdue = true;
  }

  async nudge(): Promise<boolean> {
    const hasFrames = this.#frames.nudge();
    return (await this.#clock.nudge(this.#settle)) || hasFrames;
  }

  async reveal(): Promise<void> {
    const timers = this.#heldReveals();
    if (timers.length === 0) return;
    await this.#clock.fireEarly(timers);
    await this.#settle();
  }

  async begin(index: number): Promise<void> {
    const cue = this.#cue(index);
    await this.#eventTimes.begin(cue as Input);
    this.#logs.begin(index);
    this.#clock.moveTo(cue.time, this.#timeOf(index + 1));
    if (!('check' in cue) || !cue.check) return;
    this.#clock.forgiveOwed();
    this.#frames.skipTo(cue.time);
    this.#values.begin(index);
  }

  find(index: number): Element | undefined {
    const target = this.#targetOf(index);
    if (!target) return undefined;
    // Moves and keys come in runs on one target, which may change under them.
    const known = this.#found.get(target);
    const element = known?.isConnected && this.#cue(index).type !== 'down' ? known : this.#search(target);
    if (element) this.#found.set(target, element);
    return element;
  }

  async aim(index: number, mustHit: boolean): Promise<PointerPosition> {
    const cue = this.#cue(index) as CueOf<'move'>;
    const target = this.#targetOf(index)!;
    if (!mustHit && !this.#found.has(target)) this.#lookInPlace(target, cue);
    const element = this.find(index);
    if (!element) return { problem: 'nothing like it is on the page' };
    return mustHit ? aimToPress(element, target, cue) : pointIn(element, target, cue);
  }

  hasFocus(index: number): boolean {
    const target = this.#targetOf(index)!;
    const focused = this.#controls.focused();
    return target.tag === 'body' || (!!focused && matchScore(target, focused) > 0);
  }

  async prepare(index: number): Promise<boolean> {
    const cue = this.#cue(index);
    if (cue.type !== 'scroll') return (this.#controls.prepare(cue, this.#targetOf(index)), true);
    const scroller = cue.target === undefined ? document.scrollingElement : this.find(index);
    if (!scroller) return false;
    const isThere = (): boolean =>
      Math.abs(scroller.scrollLeft - cue.left) < 1 && Math.abs(scroller.scrollTop - cue.top) < 1;
    // The wheel may still be at work.
    for (let seen = -1, rounds = 0; !isThere() && seen !== this.#scrolls && rounds < 30; rounds++) {
      seen = this.#scrolls;
      await nextFrames();
    }
    if (!isThere()) scroller.scrollTo({ left: cue.left, top: cue.top, behavior: 'instant' });
    await nextFrames();
    return true;
  }

  async activity(): Promise<PageActivity> {
    await nextFrames();
    const { step, page, adapters, views } = this.#recorder;
    const isEnding = (it: Animation): boolean =>
      it.playState === 'running' && Number(it.effect?.getComputedTiming().endTime) < 3_000;
    return {
      version: [step.onPage, step.serial, page.journal.bytes, this.#scrolls].join(),
      isBusy:
        this.#isRendering() ||
        this.#databases.isBusy ||
        [document, ...page.scopes.list()].some((it) => it.getAnimations().some(isEnding)),
      hasApp: adapters.length > 0 && [...views.roots].length > 0,
    };
  }

  page(leftOut: readonly LeftOut[]): string {
    const { elements, ...lines } = readLivePage(this.#recorder.page.scopes, leftOut);
    this.#elementsOfLines = elements;
    return JSON.stringify(lines);
  }

  viewsOfLines(lines: readonly number[]): number[] {
    const elements = lines.map((line) => this.#elementsOfLines[line]);
    return elements.map((it) => (it && this.#recorder.viewAt(it)?.id) ?? 0);
  }

  rename(role: string, recorded: string, now: string): void {
    for (const target of this.#plan.tape.targets) {
      if (target.name === recorded && (target.role || TEXT_ROLE) === role)
        this.#renamed.set(target, { ...target, name: now });
    }
  }

  async payloads(from: number): Promise<Payload[]> {
    return (await this.#tape.payloads.take()).slice(from);
  }

  takeUnanswered(): UnansweredRequest[] {
    return this.#answers.unanswered.splice(0);
  }

  takeUnheld(): UnrecordedValue[] {
    return this.#values.takeUnheld();
  }

  notes(): string[] {
    return [...this.#databases.notes, ...(this.#media?.notes ?? [])];
  }

  log(id: number, read: () => unknown, send: (json: string) => void): void {
    this.#logs.note(id, read, send);
  }

  finish(): void {
    this.#logs.end();
    this.#answers.finish(this.#timeOf(this.#next - 1));
    this.#clock.release();
    this.#controls.release();
    this.#eventTimes.release();
    this.#frames.release();
    this.#values.release();
    this.#messages?.release();
    this.#media?.release();
  }

  /** Whether the app has made the request, the window or the element that the cue is for. */
  #isReadyFor(cue: Arrival): boolean {
    if (cue.type === 'timer') return true;
    if (cue.type === 'media') return this.#media?.isReady(cue) ?? true;
    if (cue.type === 'posted' || cue.type === 'closed')
      return (cue.step === 0 || this.#recorder.step.onPage > 0) && (this.#messages?.isReady(cue) ?? true);
    const { isAsked, isOverdue, exchange } = this.#answers.list[cue.exchange]!;
    return isAsked || isOverdue || exchange.lacks === 'asset';
  }

  async #give(cue: Arrival, limit: number): Promise<void> {
    if (cue.type === 'timer')
      return this.#clock.fire(cue, limit, (time) => this.#settle().then(() => this.#runUntil(time)));
    this.#clock.moveTo(cue.time, limit);
    if (cue.type === 'media') this.#media?.give(cue);
    else if (cue.type === 'posted' || cue.type === 'closed') this.#messages?.give(cue);
    else await this.#answers.list[cue.exchange]!.giveNext();
  }

  /** Gives out the frames and the timers without a cue that came before that time. */
  async #runUntil(time: number): Promise<void> {
    await this.#frames.runUntil(time, (it) => this.#clock.passTo(it), this.#settle);
    await this.#clock.runUntil(time, this.#settle);
  }

  /** A render that waits for a timer which is held here will not end by itself. */
  readonly #isRendering = (): boolean => this.#recorder.isBusy() && this.#heldReveals().length === 0;

  #heldReveals(): unknown[] {
    return this.#recorder.adapters.flatMap((it) => it.revealTimers?.() ?? []).filter((id) => this.#clock.holds(id));
  }

  /** A disk is slower than the tape. Without the wait, a cached copy could arrive after the response that replaced it. */
  readonly #settle = async (): Promise<void> => {
    await this.#recorder.idle(this.#isRendering);
    for (let round = 0; round < MAX_DATABASE_ROUNDS && this.#databases.isBusy; round++) {
      await this.#databases.finished();
      await this.#recorder.idle(this.#isRendering);
    }
  };

  /** Most of a pointer's path passes over elements that are where they were, which spares a search for each. */
  #lookInPlace(target: Target, { x, y }: CueOf<'move'>): void {
    const there = elementAt({ x: target.box[0] + x, y: target.box[1] + y });
    const control = there && pointedAt(there);
    if (control && matchScore(target, control) >= CERTAIN) this.#found.set(target, control);
  }

  #search(target: Target): Element | undefined {
    const { scopes } = this.#recorder.page;
    const renamed = this.#renamed.get(target);
    return findTarget(target, scopes) ?? (renamed && findTarget(renamed, scopes));
  }

  #cue(index: number): Cue {
    return this.#plan.tape.cues[index]!;
  }

  #timeOf(index: number): number {
    const { cues, end } = this.#plan.tape;
    return index < 0 ? 0 : (cues[index] ?? end).time;
  }

  #targetOf(index: number): Target | undefined {
    const cue = this.#cue(index);
    return 'target' in cue && cue.target !== undefined ? this.#plan.tape.targets[cue.target] : undefined;
  }
}
