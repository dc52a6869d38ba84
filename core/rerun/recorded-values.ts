import { hasOnlyMoved, similarity, versionsOf } from '../tape/callers.ts';
import type { CallerDraws, Draws, DrawnValue, Tape, ValueSource } from '../tape/format.ts';
import type { UnrecordedValue } from './player.ts';

/** What loads or computes in real time may come an input earlier or later than it did, within this many milliseconds. */
const SLIP_MS = 2_000;

/** The time from one input to the next. */
interface Period {
  readonly from: number;
  to: number;
  readonly draws: Draws | undefined;
}

/** One of today's callers, going through the values of a recorded one. */
interface Reader {
  readonly recorded: CallerDraws;
  readonly isSure: boolean;
  next: number;
}

export interface Given {
  /** Undefined if the file holds none. */
  readonly value: DrawnValue | undefined;
  /** Why it may not be what this caller got in the recording. */
  readonly doubt: UnrecordedValue['why'] | undefined;
}

/** Gives each caller the random values and clock readings that it got, in their order, from each input to the next. */
export class RecordedValues {
  /** By the index of the cue that begins each. */
  readonly #periods = new Map<number, Period>();
  readonly #versions: ReadonlySet<string>;
  readonly #isOlderFile: boolean;
  /** How well the best of today's callers fits each recorded one that has been read from. */
  readonly #claims = new Map<CallerDraws, number>();
  readonly #seen = new Set<string>();
  #period: Period;
  #readers = new Map<string, Reader | undefined>();
  #nextOf = { numbers: 0, ids: 0, answers: 0 };

  constructor({ start, cues, end }: Tape) {
    let last: Period = (this.#period = { from: 0, to: end.time, draws: start.draws });
    this.#periods.set(-1, last);
    for (const [index, cue] of cues.entries()) {
      if (!('check' in cue) || !cue.check) continue;
      last.to = cue.time;
      this.#periods.set(index, (last = { from: cue.time, to: end.time, draws: cue.check.draws }));
    }
    const all = [...this.#periods.values()].flatMap(({ draws }) => draws?.byCaller ?? []);
    this.#versions = versionsOf(new Set(all.map(({ caller }) => caller)));
    this.#isOlderFile = start.timeOrigin === undefined;
  }

  /** For each input, as it is about to be given. */
  begin(cue: number): void {
    const period = this.#periods.get(cue);
    if (!period || period === this.#period) return;
    this.#period = period;
    this.#readers = new Map();
    this.#nextOf = { numbers: 0, ids: 0, answers: 0 };
  }

  /** `caller` is undefined if it has not been worked out. */
  take(source: ValueSource, caller: string | undefined): Given {
    const reader = caller === undefined ? undefined : this.#readerFor(source, caller);
    const own = reader?.recorded.values[reader.next++];
    if (own === null) return { value: undefined, doubt: 'masked' };
    if (own !== undefined) return { value: own, doubt: reader!.isSure ? undefined : 'changed caller' };
    const list = source === 'random' ? 'numbers' : source === 'uuid' || source === 'bytes' ? 'ids' : undefined;
    const value = (list && this.#period.draws?.[list][this.#nextOf[list]++]) ?? undefined;
    const isNew = caller !== undefined && !reader && value === undefined;
    return { value, doubt: this.#isOlderFile ? 'older file' : isNew ? 'new caller' : 'not kept' };
  }

  /** The next answer to `confirm` or `prompt`. */
  takeAnswer(): string | boolean | null | undefined {
    return this.#period.draws?.answers[this.#nextOf.answers++];
  }

  #readerFor(source: ValueSource, caller: string): Reader | undefined {
    const key = `${source} ${caller}`;
    if (this.#readers.has(key)) return this.#readers.get(key);
    const ofSource = ({ draws }: Period): CallerDraws[] => draws?.byCaller?.filter((it) => it.source === source) ?? [];
    const own = ofSource(this.#period);
    const isSame = (it: CallerDraws): boolean => it.caller === caller;
    // A caller that has run before and runs once more must not use up what it will need later.
    const slipped = (): CallerDraws | undefined =>
      this.#periodsNearby(!this.#seen.has(key))
        .flatMap(ofSource)
        .find((it) => isSame(it) && !this.#claims.has(it));
    const same = own.find(isSame) ?? slipped();
    const { recorded, fit } = same ? { recorded: same, fit: Infinity } : this.#likeliest(own, caller);
    if (recorded) this.#claims.set(recorded, fit);
    this.#seen.add(key);
    const reader = recorded && { recorded, isSure: hasOnlyMoved(recorded.caller, caller), next: 0 };
    this.#readers.set(key, reader);
    return reader;
  }

  #periodsNearby(withLater: boolean): Period[] {
    const { from, to } = this.#period;
    const latest = withLater ? to + SLIP_MS : from;
    return [...this.#periods.values()].filter((it) => it.to > from - SLIP_MS && it.from < latest);
  }

  /**
   * A new caller may come first and be taken for an old one. It then reads the same values, and takes none away. Of
   * callers that fit equally well, each gets the first that is free.
   */
  #likeliest(candidates: readonly CallerDraws[], caller: string): { recorded: CallerDraws | undefined; fit: number } {
    let best: { recorded: CallerDraws | undefined; fit: number } = { recorded: undefined, fit: 0 };
    for (const recorded of candidates) {
      const fit = similarity(recorded.caller, caller, this.#versions);
      if (fit === 0 || fit < (this.#claims.get(recorded) ?? 0)) continue;
      const isFreer =
        fit === best.fit && this.#claims.get(best.recorded!) === fit && this.#claims.get(recorded) !== fit;
      if (fit > best.fit || isFreer) best = { recorded, fit };
    }
    return best;
  }
}
