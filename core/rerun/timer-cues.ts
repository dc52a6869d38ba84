import type { Cue, CueOf } from '../tape/format.ts';
import { lastAtOrBefore } from '../value/sorted.ts';

/** A timer that the page has set in a rerun, and that has not run out. */
export interface WaitingTimer {
  readonly delay: number;
  readonly repeats: boolean;
  readonly due: number;
  /** The time of the last cue that the page had been given when it set the timer. */
  readonly setAfter: number;
  /** It goes on from a timer of its delay that a cue fired, so its due time is as it was in the recording. */
  readonly isRound: boolean;
}

type TimerCue = CueOf<'timer'>;

/** `setAfter` for a timer that was set before any cue. */
export const AT_LOAD = -1;

const kindOf = ({ delay, repeats }: WaitingTimer | TimerCue): string => `${repeats ? 'interval' : 'timeout'} ${delay}`;
const identityOf = (timer: WaitingTimer): string => `${kindOf(timer)} ${timer.setAfter}`;

function lastCueBy(cues: readonly Cue[], time: number): number {
  return cues[lastAtOrBefore(cues, time, (cue) => cue.time)]?.time ?? AT_LOAD;
}

/** One cue for each round that this one stands for. */
export function roundsOf(cue: TimerCue): TimerCue[] {
  const { time, more = 0, until = time } = cue;
  return Array.from({ length: more + 1 }, (_, round) =>
    round ? { ...cue, time: time + ((until - time) * round) / more } : cue,
  );
}

export function earliest<T extends WaitingTimer>(timers: readonly T[]): T | undefined {
  return timers.reduce<T | undefined>((first, it) => (first && first.due <= it.due ? first : it), undefined);
}

/**
 * Tells which of the page's timers a cue is for. Many timers share a delay, and some of them run out in one run only,
 * so a timer is also known by its kind and by the cue after which it was set.
 */
export class TimerCues {
  readonly #cues: readonly Cue[];
  readonly #kinds = new Set<string>();
  /** How many cues are still to come for each identity. */
  readonly #coming = new Map<string, number>();

  constructor(cues: readonly Cue[]) {
    this.#cues = cues;
    for (const cue of cues) {
      if (cue.type !== 'timer') continue;
      this.#kinds.add(kindOf(cue));
      this.#count(cue, 1 + (cue.more ?? 0));
    }
  }

  /** Undefined on a tape that knows timers only by their delay. */
  setAfter({ setAt }: TimerCue): number | undefined {
    return setAt === undefined ? undefined : lastCueBy(this.#cues, setAt);
  }

  /** The cue is no longer to come. */
  pass(cue: TimerCue): void {
    this.#count(cue, -1);
  }

  /** Those that no coming cue is for. `timers` are in the order in which they were set. */
  unclaimed<T extends WaitingTimer>(timers: readonly T[]): T[] {
    const claimed = new Map<string, number>();
    const isUnclaimed = (timer: T): boolean => {
      const identity = identityOf(timer);
      const taken = claimed.get(identity) ?? 0;
      const coming = this.#coming.get(identity) ?? 0;
      claimed.set(identity, taken + 1);
      // All the cues of an interval are for one timer.
      return taken >= (timer.repeats && !timer.isRound ? Math.min(coming, 1) : coming);
    };
    return timers.toReversed().filter(isUnclaimed).reverse();
  }

  /** The timer that a cue fires at `now`. One that was set at another point of the run will do if it is about due. */
  timerFor<T extends WaitingTimer>(cue: TimerCue, timers: readonly T[], now: number): T | undefined {
    const alike = timers.filter(({ delay }) => delay === cue.delay);
    const isAboutDue = ({ due }: T): boolean => due <= Math.max(cue.time, now) + Math.max(cue.delay / 2, 100);
    if (cue.setAt === undefined) return earliest(alike.filter((it) => it.repeats || isAboutDue(it)));
    const willDo = (timer: T): boolean =>
      kindOf(timer) === kindOf(cue)
        ? (timer.repeats && !timer.isRound) || isAboutDue(timer)
        : // The app may have been rewritten from one kind of timer to the other.
          !this.#kinds.has(kindOf(timer)) && isAboutDue(timer);
    const identity = this.#identityOf(cue);
    return (
      earliest(alike.filter((it) => identityOf(it) === identity)) ?? earliest(this.unclaimed(alike).filter(willDo))
    );
  }

  /** Of the cues that found no timer, those that were for this one, which the page has set only now. */
  missedBy(timer: WaitingTimer, missed: readonly TimerCue[]): TimerCue[] {
    const isFree = !timer.isRound && this.unclaimed([timer]).length > 0;
    const first =
      missed.find((cue) => this.#identityOf(cue) === identityOf(timer)) ??
      missed.find((cue) =>
        cue.setAt === undefined ? cue.delay === timer.delay : isFree && kindOf(cue) === kindOf(timer),
      );
    if (!first?.repeats) return first ? [first] : [];
    return missed.filter((cue) => kindOf(cue) === kindOf(first) && cue.setAt === first.setAt);
  }

  #identityOf(cue: TimerCue): string {
    return `${kindOf(cue)} ${this.setAfter(cue)}`;
  }

  #count(cue: TimerCue, change: number): void {
    const identity = this.#identityOf(cue);
    this.#coming.set(identity, (this.#coming.get(identity) ?? 0) + change);
  }
}
