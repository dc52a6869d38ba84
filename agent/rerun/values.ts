import type { Site } from '../../core/history/model.ts';
import type { Plan, UnrecordedValue } from '../../core/rerun/player.ts';
import { RecordedValues } from '../../core/rerun/recorded-values.ts';
import type { DrawnValue, ValueSource } from '../../core/tape/format.ts';
import { TAPE_LIMITS } from '../../core/tape/limits.ts';
import { exactNow, inMicrotask } from '../page/clock.ts';
import { patchBeneath, patchGetter, patchMembers } from '../page/patch.ts';
import { callerAt } from '../tape/callers.ts';
import { type RandomAndClockLog, isRandom } from '../tape/random-and-clock-log.ts';

const MAX_UNHELD_CALLERS = 200;
const MAX_UNHELD_VALUES = 50;

/** Whether a value from the file can stand where the browser gave this one. */
function fits(source: ValueSource, recorded: DrawnValue, drawn: DrawnValue): boolean {
  if (typeof recorded !== 'string' || typeof drawn !== 'string') return typeof recorded === typeof drawn;
  if (source === 'instant') return /^\d+$/.test(recorded);
  return recorded.length === drawn.length && recorded.includes('-') === drawn.includes('-');
}

/** Gives the app its recorded random values, clock readings and answers to dialogs, and knows when it could not. */
export class RerunValues {
  readonly #recorded: RecordedValues;
  readonly #plan: Plan;
  /** Milliseconds since the recorded page began. */
  readonly #elapsed: () => number;
  readonly #unheld = new Map<string, UnrecordedValue>();
  #readingsAtOnce = 0;
  #isPlaying = true;

  constructor(plan: Plan, log: RandomAndClockLog, elapsed: () => number) {
    this.#plan = plan;
    this.#elapsed = elapsed;
    this.#recorded = new RecordedValues(plan.tape);
    log.substitute = (source, drawn, site) => this.#give(source, drawn, site) as typeof drawn;
    for (const name of ['confirm', 'prompt'] as const) {
      patchBeneath(window, name, (proceed, _, args) => {
        const answer = this.#isPlaying ? this.#recorded.takeAnswer() : undefined;
        return answer === undefined ? proceed(args) : answer;
      });
    }
    const { timeOrigin, clock } = plan.tape.start;
    patchGetter(Performance.prototype, 'timeOrigin', () => timeOrigin ?? clock);
    // The browser animates in real time, and a library may start an animation at what its clock shows.
    const moved = (time: unknown, sign: number): unknown =>
      typeof time === 'number' ? time + sign * (elapsed() - exactNow()) : time;
    patchMembers(Animation.prototype, 'set startTime', (proceed, _, [time]) => proceed([moved(time, -1)]));
    patchGetter(Animation.prototype, 'startTime', (read) => moved(read(), 1));
  }

  begin(cue: number): void {
    this.#recorded.begin(cue);
  }

  takeUnheld(): UnrecordedValue[] {
    const unheld = [...this.#unheld.values()];
    this.#unheld.clear();
    return unheld;
  }

  release(): void {
    this.#isPlaying = false;
  }

  #give(source: ValueSource, drawn: DrawnValue, capture: () => Site): DrawnValue {
    if (!this.#isPlaying) return this.#madeUp(source, drawn, 0);
    const site = isRandom(source) || this.#mayLookAtReader() ? capture() : undefined;
    const caller = site && callerAt(site);
    if (caller === '') return this.#madeUp(source, drawn, 0);
    const { value: recorded, doubt } = this.#recorded.take(source, caller);
    const isHeld = recorded !== undefined && fits(source, recorded, drawn);
    const value = isHeld ? recorded : this.#madeUp(source, drawn, this.#plan.clockShift ?? 0);
    if (doubt || !isHeld) this.#noteUnheld(source, doubt ?? 'changed caller', value, site?.stack ?? '');
    return value;
  }

  /** A loop that waits on the clock would crawl. The recording did not look either. */
  #mayLookAtReader(): boolean {
    if (this.#readingsAtOnce++ === 0) inMicrotask(() => (this.#readingsAtOnce = 0));
    return this.#readingsAtOnce <= TAPE_LIMITS.readingsAtOnce;
  }

  #madeUp(source: ValueSource, drawn: DrawnValue, shift: number): DrawnValue {
    if (isRandom(source) || source === 'position') return drawn;
    const elapsed = this.#elapsed() + shift;
    const date = Math.floor(this.#plan.tape.start.clock + elapsed);
    return source === 'date' ? date : source === 'instant' ? `${date}000000` : elapsed;
  }

  #noteUnheld(source: ValueSource, why: UnrecordedValue['why'], value: DrawnValue, stack: string): void {
    const kind = isRandom(source) ? 'random' : 'clock';
    const key = `${kind} ${why} ${this.#unheld.size < MAX_UNHELD_CALLERS ? stack : ''}`;
    const { values } = this.#unheld.get(key) ?? this.#unheld.set(key, { kind, why, values: [], stack }).get(key)!;
    if (values.length < MAX_UNHELD_VALUES && values.at(-1) !== value) values.push(value);
  }
}
