import type { Tape } from '../tape/format.ts';
import { allDraws, valuesFrom } from './random-values.ts';

/** A server's clock may be this far from the page's. */
const SKEW_MS = 60_000;
const [MINUTE_MS, DAY_MS] = [60_000, 86_400_000];
const MAX_OFFSET_MS = 400 * DAY_MS;
const MAX_READINGS = 200;
const HALF_DAY_MINUTES = 720;

function formatIn({ locale, timeZone }: Tape['start'], options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat(locale, { timeZone, ...options });
  } catch {
    // The file may name a zone or a locale that this browser lacks.
    return new Intl.DateTimeFormat('en-US', { timeZone: 'UTC', ...options });
  }
}

/** Tells whether a value is what the clock showed while one page load was recorded. */
export class RecordedClock {
  readonly #start: Tape['start'];
  readonly #from: number;
  readonly #to: number;
  readonly #dates: number[];
  readonly #elapsed: number[];
  /** Since noon or midnight, in the page's zone and in UTC. */
  readonly #minutes = new Set<number>();

  constructor(tape: Tape) {
    const { start, end } = tape;
    this.#start = start;
    [this.#from, this.#to] = [start.clock, start.clock + end.time];
    const readings = (source: 'date' | 'elapsed'): number[] =>
      [...new Set(valuesFrom(allDraws(tape), source))].filter((it) => typeof it === 'number').slice(-MAX_READINGS);
    [this.#dates, this.#elapsed] = [readings('date'), readings('elapsed')];
    const local = formatIn(start, { hour: 'numeric', minute: 'numeric', numberingSystem: 'latn' });
    const first = Math.floor(this.#from / MINUTE_MS);
    for (let minute = first; minute * MINUTE_MS <= this.#to && minute < first + HALF_DAY_MINUTES; minute++) {
      const [hours = 0, minutes = 0] = local
        .format(minute * MINUTE_MS)
        .match(/\d+/g)!
        .map(Number);
      this.#minutes.add(minute % HALF_DAY_MINUTES).add((hours * 60 + minutes) % HALF_DAY_MINUTES);
    }
  }

  isNow(time: number): boolean {
    return time >= this.#from - SKEW_MS && time <= this.#to + SKEW_MS;
  }

  /** Also a whole number of minutes from a reading, as an expiry is. */
  isMoment(time: number): boolean {
    const isOffset = (it: number): boolean => Math.abs(time - it) < MAX_OFFSET_MS && (time - it) % MINUTE_MS === 0;
    return this.isNow(time) || this.#dates.some(isOffset);
  }

  isTimeOfDay(hours: number, minutes: number): boolean {
    return this.#minutes.has((hours * 60 + minutes) % HALF_DAY_MINUTES);
  }

  /** A reading of `performance.now`, or the time between two readings. */
  isDuration(ms: number, tolerance: number): boolean {
    const fits = (readings: readonly number[]): boolean =>
      readings.some((a) => readings.some((b) => Math.abs(a - b - ms) <= tolerance));
    return fits([0, ...this.#elapsed]) || fits(this.#dates);
  }

  /** Whether the text names the year, the month or the day of the recording. */
  namesDay(text: string): boolean {
    const forms: Intl.DateTimeFormatOptions[] = [
      { year: 'numeric' },
      { month: 'long' },
      { month: 'short', day: 'numeric' },
      { weekday: 'long' },
      { dateStyle: 'short' },
    ];
    return forms.some((it) => text.includes(formatIn(this.#start, it).format(this.#from)));
  }
}
