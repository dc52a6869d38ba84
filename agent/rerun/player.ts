import type { PageActivity, Aim, PagePlayer, Plan, Stray } from '../../core/rerun/player.ts';
import { isArrival } from '../../core/tape/cues.ts';
import type { Cue, CueOf, Target } from '../../core/tape/format.ts';
import { nextFrames } from '../page/frames.ts';
import { listen } from '../page/listeners.ts';
import type { Recorder } from '../recorder/recorder.ts';
import { readPageText } from '../tape/page-text.ts';
import type { TapeRecorder } from '../tape/tape.ts';
import { pointedAt } from '../tape/targets.ts';
import { aimToPress, elementAt, pointIn } from './aim.ts';
import { answerConnections } from './answer-connections.ts';
import { answerFetch } from './answer-fetch.ts';
import { answerXhr } from './answer-xhr.ts';
import { Answers } from './answers.ts';
import { replayChance } from './chance.ts';
import { RerunClock } from './clock.ts';
import { RerunDatabases } from './databases.ts';
import { CERTAIN, findTarget, likeness } from './find-target.ts';
import { RerunControls } from './controls.ts';
import { PressPace } from './press-pace.ts';
import { restoreLocale, restoreStorage } from './start.ts';
import { restoreTimeZone } from './time-zone.ts';

/** One transaction may lead to the next, and in some apps for ever. */
const MAX_DATABASE_ROUNDS = 20;

/** The page's half of a rerun. It is made before the page's first script. */
export class Player implements PagePlayer {
  readonly #plan: Plan;
  readonly #recorder: Recorder;
  readonly #clock: RerunClock;
  readonly #answers: Answers;
  readonly #databases: RerunDatabases;
  readonly #controls = new RerunControls();
  readonly #pace = new PressPace();
  readonly #startDraws = replayChance();
  readonly #found = new Map<Target, Element>();
  /** The first cue that has not been given out or begun. */
  #next = 0;
  #scrolls = 0;

  constructor(plan: Plan, recorder: Recorder, tape: TapeRecorder) {
    this.#plan = plan;
    this.#recorder = recorder;
    restoreStorage(plan.tape.start);
    this.#databases = new RerunDatabases(plan.tape.start.databases ?? []);
    restoreLocale(plan.tape.start);
    restoreTimeZone(plan.tape.start.timeZone);
    this.#startDraws(plan.tape.start.draws);
    this.#clock = new RerunClock(plan.tape, () => tape.hasApp);
    this.#answers = new Answers(plan);
    if (!plan.isLive)
      for (const answer of [answerFetch, answerXhr, answerConnections]) answer(tape.exchanges, this.#answers);
    listen(window, 'scroll', () => this.#scrolls++, true);
  }

  async advance(upTo: number): Promise<number> {
    await this.#settle();
    for (; this.#next < upTo; this.#next++) {
      const cue = this.#cue(this.#next);
      if (!isArrival(cue) || (cue.type !== 'timer' && this.#plan.isLive)) continue;
      if (cue.type === 'timer' && this.#recorder.adapters.length === 0) return this.#next;
      await this.#clock.runUntil(cue.time, this.#settle);
      const answer = cue.type === 'timer' ? undefined : this.#answers.list[cue.exchange]!;
      if (answer && !answer.isAsked && !answer.isOverdue) return this.#next;
      const limit = this.#timeOf(this.#next + 1);
      if (cue.type === 'timer') await this.#clock.fire(cue, limit);
      else {
        this.#clock.moveTo(cue.time, limit);
        await answer!.giveNext();
      }
      await this.#settle();
    }
    await this.#clock.runUntil(this.#timeOf(upTo), this.#settle);
    return upTo;
  }

  giveUpOn(index: number): void {
    const { exchange } = this.#answers.list[(this.#cue(index) as CueOf<'head'>).exchange]!;
    // An app that has stopped polling would otherwise be waited for at each round.
    for (const answer of this.#answers.list) if (answer.exchange.url === exchange.url) answer.isOverdue = true;
  }

  nudge(): Promise<boolean> {
    return this.#clock.nudge(this.#settle);
  }

  async reveal(): Promise<void> {
    const timers = this.#heldReveals();
    if (timers.length === 0) return;
    await this.#clock.fireEarly(timers);
    await this.#settle();
  }

  async begin(index: number): Promise<void> {
    const cue = this.#cue(index);
    await this.#pace.begin(cue);
    this.#clock.moveTo(cue.time, this.#timeOf(index + 1));
    if (!('check' in cue) || !cue.check) return;
    this.#clock.forgiveOwed();
    this.#startDraws(cue.check.draws);
  }

  find(index: number): Element | undefined {
    const target = this.#targetOf(index);
    if (!target) return undefined;
    // Moves and keys come in runs on one target, which may change under them.
    const known = this.#found.get(target);
    const element =
      known?.isConnected && this.#cue(index).type !== 'down' ? known : findTarget(target, this.#recorder.page.scopes);
    if (element) this.#found.set(target, element);
    return element;
  }

  async aim(index: number, mustHit: boolean): Promise<Aim> {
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
    return target.tag === 'body' || (!!focused && likeness(target, focused) > 0);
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

  text(): string[] {
    return readPageText(this.#recorder.page.scopes).map(({ line }) => line);
  }

  viewOfLine(line: number): number {
    const lines = readPageText(this.#recorder.page.scopes);
    const { element } = lines[Math.min(line, lines.length - 1)] ?? {};
    return (element && this.#recorder.viewAt(element)?.id) ?? 0;
  }

  takeStrays(): Stray[] {
    return this.#answers.strays.splice(0);
  }

  notes(): string[] {
    return [...this.#databases.notes];
  }

  finish(): void {
    this.#answers.finish(this.#timeOf(this.#next - 1));
    this.#clock.release();
    this.#controls.release();
    this.#pace.release();
    this.#startDraws(undefined);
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
    if (control && likeness(target, control) >= CERTAIN) this.#found.set(target, control);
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
