import { nextTask } from '../../core/protocol/next-task.ts';
import { AT_LOAD, earliest, roundsOf, TimerCues, type WaitingTimer } from '../../core/rerun/timer-cues.ts';
import { delayOf } from '../../core/tape/cues.ts';
import type { CueOf, Tape } from '../../core/tape/format.ts';
import { TAPE_LIMITS } from '../../core/tape/limits.ts';
import { exactNow } from '../page/clock.ts';
import { nextFrames } from '../page/frames.ts';
import { patchBeneath, patchMethod } from '../page/patch.ts';

/** Past the next cue's time the clock all but stops. It still creeps, or a loop that waits on it would never end. */
const CREEP_RATE = 0.005;
const CREEP_PER_READ = 0.001;
/** A timer with a delay that the tape knows waits this much longer for its cue, since a busy page fires timers late. */
const MAX_WAIT_MS = 5_000;
const NUDGE_MS = 1_000;
/** A timer that the tape does not know may have run in a loop. */
const MAX_FIRINGS = 1_000;
const NEVER = 2 ** 31 - 1;
const [nativeTimeout, nativeClear] = [setTimeout.bind(window), clearTimeout.bind(window)];

interface Held extends WaitingTimer {
  readonly id: number;
  readonly run: () => void;
  /** A signal's timeout is never on the tape, whatever its delay. */
  readonly hasNoCue?: boolean;
  /** How much later the recorded page may have set it. */
  readonly leeway: number;
  due: number;
  setAfter: number;
  isRound: boolean;
  /** The browser's timer, once time runs again. */
  released?: number;
}

/**
 * The time of the recording. It jumps to each cue and waits at the next, and timers fire in the recorded order, so that
 * a debounce or a toast behaves as it did however fast or slow the rerun is.
 */
export class RerunClock {
  readonly #held = new Map<number, Held>();
  readonly #knownDelays: Set<number>;
  readonly #cues: TimerCues;
  /** The cues since the last input whose timers the app has not set yet. */
  #owed: CueOf<'timer'>[] = [];
  /** The delays for which it has been waited for in vain since then. */
  readonly #absent = new Set<number>();
  /** The last cue that reached the app, and its delay if it is known which timer it was for. */
  #given: { time: number; delay?: number | undefined } = { time: AT_LOAD };
  #base = 0;
  #since = exactNow();
  #limit: number;
  #isHolding = true;

  constructor({ start, cues, end }: Tape, hasApp: () => boolean) {
    this.#knownDelays = new Set(cues.flatMap((cue) => (cue.type === 'timer' ? cue.delay : [])));
    this.#cues = new TimerCues(cues);
    this.#limit = (cues[0] ?? end).time;
    const isOnTape = (delay: number, repeats: boolean): boolean =>
      start.timeOrigin === undefined
        ? delay >= TAPE_LIMITS.timerDelay
        : repeats || delay >= TAPE_LIMITS.shortestTimeout;

    for (const method of ['setTimeout', 'setInterval'] as const) {
      patchBeneath(window, method, (proceed, _, args) => {
        const [callback, given, ...rest] = args;
        const delay = delayOf(given);
        const repeats = method === 'setInterval';
        if (!this.#isHolding || !hasApp() || typeof callback !== 'function' || !isOnTape(delay, repeats))
          return proceed(args);
        const timer = this.#hold(() => void Reflect.apply(callback, window, rest), delay, repeats);
        this.#payOwed(timer);
        // A short wait that the recording never made only yields.
        if (delay < TAPE_LIMITS.timerDelay && !this.#knownDelays.has(delay) && !repeats) this.#schedule(timer, delay);
        return timer.id;
      });
    }
    // The browser's own would go by real time.
    patchMethod(AbortSignal, 'timeout', (proceed, _, args) => {
      const [delay] = args;
      if (!this.#isHolding || !hasApp() || typeof delay !== 'number' || !(delay >= TAPE_LIMITS.timerDelay))
        return proceed(args);
      const controller = new AbortController();
      const run = (): void => controller.abort(new DOMException('signal timed out', 'TimeoutError'));
      this.#hold(run, delay, false, true);
      return controller.signal;
    });
    for (const method of ['clearTimeout', 'clearInterval'] as const) {
      patchBeneath(window, method, (proceed, _, args) => {
        nativeClear(this.#held.get(args[0] as number)?.released);
        this.#held.delete(args[0] as number);
        return proceed(args);
      });
    }
  }

  /** Milliseconds since the recorded page began. */
  readonly now = (): number => this.#read();

  /** For a frame of an animation, which is no cue. */
  passTo(time: number): void {
    this.#setTime(time, this.#limit);
  }

  /** For a cue that is about to be given, at `time`. The clock then runs up to `limit`. */
  moveTo(time: number, limit: number): void {
    this.#given = { time };
    this.#setTime(time, limit);
  }

  /** Fires the timers that are due by then and have no cue of their own coming. `settle` follows each. */
  runUntil(time: number, settle: () => Promise<void>): Promise<boolean> {
    return this.#fireAll(
      ({ due, delay, leeway, hasNoCue }) =>
        due + (hasNoCue ? 0 : this.#knownDelays.has(delay) ? MAX_WAIT_MS : leeway) <= time,
      settle,
    );
  }

  /** Fires those that are nearly due, in case they were set late. The next round of a counter never was. */
  nudge(settle: () => Promise<void>): Promise<boolean> {
    const time = this.#read() + NUDGE_MS;
    return this.#fireAll(({ due, isRound }) => !isRound && due <= time, settle);
  }

  /**
   * Gives a timer's cue. If the app has not set the timer, it fires once it is set, up to the next input. `before` is
   * called with the time of each round.
   */
  async fire(cue: CueOf<'timer'>, limit: number, before: (time: number) => Promise<void>): Promise<void> {
    const rounds = roundsOf(cue);
    for (const [index, round] of rounds.entries()) {
      if (index > 0) await before(round.time);
      const hasFired = await this.#fireRound(round, cue.time, rounds[index + 1]?.time ?? limit);
      if (hasFired) this.#absent.delete(cue.delay);
      else this.#absent.add(cue.delay);
    }
  }

  async #fireRound(cue: CueOf<'timer'>, given: number, limit: number): Promise<boolean> {
    this.#setTime(cue.time, limit);
    this.#cues.pass(cue);
    const find = (): Held | undefined =>
      this.#cues.timerFor(
        cue,
        [...this.#held.values()].filter((it) => !it.hasNoCue),
        this.#read(),
      );
    // An effect or a frame may set the timer a moment later.
    const timer = find() ?? (this.#absent.has(cue.delay) ? undefined : await nextFrames().then(find));
    if (!timer) return (this.#owed.push(cue), false);
    await nextTask();
    this.#given = { time: given, delay: cue.setAt === undefined ? undefined : cue.delay };
    this.#fireFor(cue, timer);
    return true;
  }

  holds(id: unknown): boolean {
    return this.#isHolding && this.#held.has(id as number);
  }

  /** Fires these timers before their time, which stays where it is. */
  async fireEarly(ids: readonly unknown[]): Promise<void> {
    for (const id of ids) {
      await nextTask();
      const timer = this.#held.get(id as number);
      if (timer) this.#fire(Object.assign(timer, { due: 0 }));
    }
  }

  forgiveOwed(): void {
    this.#owed = [];
    this.#absent.clear();
  }

  release(): void {
    this.#setTime(0, Infinity);
    this.#isHolding = false;
    for (const timer of this.#held.values()) this.#schedule(timer, timer.due - this.#read());
  }

  #read(): number {
    const free = this.#base + exactNow() - this.#since;
    const limit = Math.max(this.#base, this.#limit);
    if (free <= limit) return free;
    this.#limit = limit + CREEP_PER_READ;
    return limit + (free - limit) * CREEP_RATE;
  }

  /** Sets the time, unless that would be backward, and lets it run up to `limit`. */
  #setTime(time: number, limit: number): void {
    this.#base = Math.max(this.#read(), time);
    this.#since = exactNow();
    this.#limit = limit;
  }

  #hold(run: () => void, delay: number, repeats: boolean, hasNoCue = false): Held {
    const id = nativeTimeout(() => {}, NEVER) as unknown as number;
    const time = this.#read();
    const setAfter = this.#given.time;
    // Loading takes another time in each run.
    const leeway = setAfter === AT_LOAD ? Math.min(MAX_WAIT_MS, Math.max(0, this.#limit - time)) : 0;
    const isRound = !repeats && !hasNoCue && this.#given.delay === delay;
    const timer = { id, run, delay, repeats, hasNoCue, due: time + delay, setAfter, leeway, isRound };
    this.#held.set(id, timer);
    return timer;
  }

  #payOwed(timer: Held): void {
    for (const cue of this.#cues.missedBy(timer, this.#owed)) {
      this.#owed.splice(this.#owed.indexOf(cue), 1);
      nativeTimeout(() => this.#fireFor(cue, timer));
    }
  }

  async #fireAll(isDue: (timer: Held) => boolean, settle: () => Promise<void>): Promise<boolean> {
    const next = (): Held | undefined => {
      const timers = [...this.#held.values()];
      const unclaimed = this.#cues.unclaimed(timers.filter((it) => !it.hasNoCue));
      return earliest([...unclaimed, ...timers.filter((it) => it.hasNoCue)].filter(isDue));
    };
    let fired = 0;
    for (let timer; fired < MAX_FIRINGS && (timer = next()); fired++) {
      // In a task of its own, as the browser would.
      await nextTask();
      if (this.#held.has(timer.id)) this.#fire(timer);
      await settle();
    }
    return fired > 0;
  }

  #schedule(timer: Held, wait: number): void {
    nativeClear(timer.released);
    timer.released = nativeTimeout(() => this.#held.has(timer.id) && this.#fire(timer), wait) as unknown as number;
  }

  #fireFor(cue: CueOf<'timer'>, timer: Held): void {
    if (!this.#held.has(timer.id)) return;
    if (timer.repeats) {
      // A busy page skips rounds of an interval, so from now on that goes by its cues.
      timer.due = cue.time;
      timer.setAfter = this.#cues.setAfter(cue) ?? timer.setAfter;
      // A cue with only a delay may have gone to another timer, and a nudge can make up for that.
      timer.isRound = cue.setAt !== undefined;
    }
    this.#fire(timer);
  }

  #fire(timer: Held): void {
    if (this.#isHolding) this.#setTime(timer.due, this.#limit);
    timer.due += Math.max(1, timer.delay);
    if (!timer.repeats) {
      this.#held.delete(timer.id);
      nativeClear(timer.id);
    } else if (!this.#isHolding) this.#schedule(timer, timer.delay);
    try {
      timer.run();
    } catch (error) {
      reportError(error);
    }
  }
}
