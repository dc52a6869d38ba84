import { MASK } from '../../../core/recording/credentials.ts';
import { contrast } from '../../../core/rerun/contrast.ts';
import type { Secrets } from '../../../core/rerun/plan.ts';
import { messageOf, type RerunDifference, type Wording } from '../../../core/rerun/result.ts';
import { inputText } from '../../../core/tape/cues.ts';
import type { Tape } from '../../../core/tape/format.ts';
import type { Value } from '../../../core/value/snapshot.ts';

/** A shorter secret would be found in any text. */
const MIN_SECRET = 4;
/** These only lead up to an input, and are blamed only for what they set off themselves. */
const LEADING_UP = new Set(['move', 'leave', 'focus']);

/** As it is, and as JSON, an address or a form would write it. */
function spellingsOf(secret: string): string[] {
  const inForm = String(new URLSearchParams({ '': secret })).slice(1);
  return [secret, JSON.stringify(secret).slice(1, -1), encodeURIComponent(secret), inForm];
}

/** What a rerun has found so far. No secret that it was given gets into it. */
export class Report {
  readonly differences: RerunDifference[] = [];
  readonly notes = new Set<string>();
  /** The page is no longer where the recording was, so there is no sense in comparing on. */
  hasParted = false;
  readonly #tape: Tape;
  readonly #secrets: readonly string[];
  /** The cues that began the inputs given so far. */
  readonly #given: number[] = [];

  constructor(tape: Tape, secrets: Secrets) {
    this.#tape = tape;
    this.#secrets = Object.values(secrets)
      .filter((it) => it.length >= MIN_SECRET)
      .flatMap(spellingsOf);
  }

  /** Whether a person would count the cue as an input. */
  static counts(cue: Tape['cues'][number]): boolean {
    return 'check' in cue && !!cue.check && !LEADING_UP.has(cue.type);
  }

  get inputs(): number {
    return this.#given.filter((index) => Report.counts(this.#tape.cues[index]!)).length;
  }

  gave(cue: number): void {
    this.#given.push(cue);
  }

  /** The latest input that had been given by that time of the recording. */
  inputAt(time: number, mayLeadUp: boolean): string {
    const { cues } = this.#tape;
    const index = this.#given.findLast((it) => cues[it]!.time <= time && (mayLeadUp || Report.counts(cues[it]!)));
    return index === undefined ? 'load' : inputText(this.#tape, index);
  }

  contrast(recorded: Value, now: Value): Pick<Wording, 'recorded' | 'now'> {
    return contrast(recorded, now, (text) => this.#hide(text, new Map()) as string);
  }

  add(difference: Omit<RerunDifference, 'message'>, wording: Wording | string): void {
    const message = typeof wording === 'string' ? wording : messageOf(difference, wording);
    const seen = new Map<object, unknown>();
    this.differences.push({
      ...difference,
      now: this.#hide(difference.now, seen),
      message: this.#hide(message, seen) as string,
    });
    this.hasParted = true;
  }

  note(text: string): void {
    this.notes.add(this.#hide(text, new Map()) as string);
  }

  #hide(value: unknown, seen: Map<object, unknown>): unknown {
    if (typeof value === 'string') return this.#secrets.reduce((text, it) => text.replaceAll(it, MASK), value);
    if (typeof value === 'number') return this.#secrets.includes(String(value)) ? MASK : value;
    if (typeof value !== 'object' || value === null || seen.has(value) || this.#secrets.length === 0) return value;
    seen.set(value, value);
    if (value instanceof Set) {
      const items = [...value].map((item) => this.#hide(item, seen));
      value.clear();
      for (const item of items) value.add(item);
    } else if (value instanceof Map) for (const [key, item] of value) value.set(key, this.#hide(item, seen));
    else for (const [key, item] of Object.entries(value)) Reflect.set(value, key, this.#hide(item, seen));
    return value;
  }
}
