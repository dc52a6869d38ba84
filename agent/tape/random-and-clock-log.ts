import type { Site } from '../../core/history/model.ts';
import type { CallerDraws, DrawnValue, Draws, ValueSource } from '../../core/tape/format.ts';
import { TAPE_LIMITS } from '../../core/tape/limits.ts';
import { after, exactNow, inMicrotask } from '../page/clock.ts';
import { callerAt, captureCaller, isInsideLibrary } from './callers.ts';
import type { TapeRecorder } from './tape.ts';
import type { GiveValue } from './value-sources.ts';

/** Stacks are only taken while the user types, and are read this much later. */
const SORT_AFTER_MS = 1_000;
const VALUE_BYTES = 16;
const CALLER_BYTES = 300;

interface Noted {
  readonly draws: Draws;
  readonly source: ValueSource;
  readonly value: DrawnValue;
  readonly site: Site;
}

export function isRandom(source: ValueSource): boolean {
  return source === 'random' || source === 'uuid' || source === 'bytes';
}

/** Bounds how often a stack is taken, for a loop that draws for each particle or waits on the clock. */
export class StackAllowance {
  readonly #perBurst: number;
  #left: number = TAPE_LIMITS.draws;
  #refilledAt = 0;
  #inBurst = 0;

  /** A burst is the code that runs up to the next microtask. */
  constructor(perBurst: number) {
    this.#perBurst = perBurst;
  }

  /** With `refills`, each millisecond allows one more. */
  take(refills: boolean): boolean {
    if (this.#inBurst++ === 0) {
      inMicrotask(() => (this.#inBurst = 0));
      const time = exactNow();
      if (refills) this.#left = Math.min(TAPE_LIMITS.draws, this.#left + time - this.#refilledAt);
      this.#refilledAt = time;
    }
    return this.#inBurst <= this.#perBurst && this.#left >= 1 && this.#left-- > 0;
  }
}

/** Notes each random value and clock reading with its caller. The app gets what the browser gave. */
export class RandomAndClockLog {
  /** A rerun's. It is asked first, and what it gives is noted. */
  substitute: (<T extends DrawnValue>(source: ValueSource, value: T, site: () => Site) => T) | undefined;
  readonly #tape: TapeRecorder;
  readonly #forRandom = new StackAllowance(TAPE_LIMITS.draws);
  readonly #forClock = new StackAllowance(TAPE_LIMITS.readingsAtOnce);
  readonly #lists = new WeakMap<Draws, Map<string, CallerDraws>>();
  #noted: Noted[] = [];

  constructor(tape: TapeRecorder) {
    this.#tape = tape;
  }

  readonly give: GiveValue = (source, drawn) => {
    const tape = this.#tape;
    let site: Site | undefined;
    const value = this.substitute?.(source, drawn, () => (site = captureCaller(this.give))) ?? drawn;
    if (!tape.isRunning || tape.isInPast) return value;
    if ((isRandom(source) ? this.#forRandom : this.#forClock).take(tape.hasApp))
      this.#note({ draws: tape.draws, source, value, site: site ?? captureCaller(this.give) });
    else if (isRandom(source)) this.#noteWithoutCaller(value);
    return value;
  };

  /** The time that a frame's callback is given. `site` is where the frame was asked for. */
  giveFrameTime(time: number, site: Site): number {
    const tape = this.#tape;
    const value = this.substitute?.('frame', time, () => site) ?? time;
    if (tape.isRunning && !tape.isInPast) this.#note({ draws: tape.draws, source: 'frame', value, site });
    return value;
  }

  /** Puts what has been noted under its callers. */
  readonly sort = (): void => {
    for (const { draws, source, value, site } of this.#noted.splice(0)) {
      const caller = callerAt(site);
      if (!caller) continue;
      const lists = this.#lists.get(draws) ?? this.#lists.set(draws, new Map()).get(draws)!;
      const key = `${source} ${caller}`;
      if (!lists.has(key)) {
        lists.set(key, {
          source,
          caller,
          values: [],
          ...(source === 'random' && isInsideLibrary(site) && { isLibrary: true }),
        });
        (draws.byCaller ??= []).push(lists.get(key)!);
        this.#tape.count(CALLER_BYTES);
      }
      const { values } = lists.get(key)!;
      if (values.length >= TAPE_LIMITS.draws) continue;
      values.push(value === '' ? null : value);
      this.#tape.count(VALUE_BYTES + (typeof value === 'string' ? value.length : 0));
    }
  };

  #note(noted: Noted): void {
    if (this.#noted.push(noted) === 1) after(SORT_AFTER_MS, this.sort);
  }

  #noteWithoutCaller(value: DrawnValue): void {
    const { draws, gaps } = this.#tape;
    const list: unknown[] = typeof value === 'number' ? draws.numbers : draws.ids;
    if (list.length >= TAPE_LIMITS.draws) return void gaps.add('The app drew more random values than are kept.');
    list.push(value === '' ? null : value);
    this.#tape.count(typeof value === 'number' ? 8 : 80);
  }
}
