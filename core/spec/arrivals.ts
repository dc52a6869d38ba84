import { isPointerPassing } from '../causes/acts.ts';
import { Chains } from '../causes/cause-chain.ts';
import type { History } from '../history/history.ts';
import { eventName } from '../history/names.ts';
import { isArrival, PAUSE_MS } from '../tape/cues.ts';
import type { Arrival, Cue, Tape } from '../tape/format.ts';
import { isFixed, quote } from './code-text.ts';
import { LONGEST_WAIT_MS, SETTLE_LINE } from './functions.ts';
import type { PageTexts } from './page-texts.ts';
import type { SpecLoad } from './spec-load.ts';
import { textCheck, textsOnlyIn } from './text-assertions.ts';
import type { Varying } from './varying.ts';

/** A page that changed more often than this between two inputs may have been changing with every frame. */
const ANIMATED_STEPS = 20;

/** What came to the app between the user's inputs, which a test has to wait for as the user did. */
export class Arrivals {
  readonly #tape: Tape;
  readonly #history: History;
  /** For each request that was answered, the step that made it, and the time of the answer. */
  readonly #requests: { step: number; answeredAt: number }[];
  readonly #places: Map<Cue, number>;
  readonly #texts: PageTexts;
  readonly #varying: Varying;

  constructor({ tape, history, texts }: SpecLoad, varying: Varying) {
    this.#texts = texts;
    this.#varying = varying;
    this.#tape = tape;
    this.#history = history;
    this.#requests = tape.cues.flatMap((cue) => {
      const event = cue.type === 'head' ? tape.exchanges[cue.exchange]?.event : undefined;
      const step = event === undefined ? undefined : history.event(event)?.step;
      return step === undefined ? [] : { step, answeredAt: cue.time };
    });
    this.#places = new Map(tape.cues.map((cue, place) => [cue, place]));
  }

  /** Its index on the tape. */
  placeOf(cue: Cue): number {
    return this.#places.get(cue)!;
  }

  between(from: Cue, to: Cue): Arrival[] {
    return this.#slice(from, to).filter(isArrival);
  }

  /** The responses and messages that came before `to`, and the timers that were set since `from` and ran out. */
  news(from: Cue, to: Cue): Arrival[] {
    return this.between(from, to).filter((it) => it.type !== 'timer' || (it.setAt ?? it.time - it.delay) >= from.time);
  }

  hasScrolled(from: Cue, to: Cue): boolean {
    return this.#slice(from, to).some(({ type }) => type === 'scroll');
  }

  /** Statements that wait until the page is as `to` found it. */
  waitLines(from: Cue, to: Cue): string[] {
    const news = this.news(from, to);
    if (news.length === 0) return [];
    const delay = news.reduce(
      (longest, it) => (it.type === 'timer' && it.delay <= LONGEST_WAIT_MS ? Math.max(longest, it.delay) : longest),
      0,
    );
    return [
      ...(delay > PAUSE_MS ? [`await page.waitForTimeout(${delay}); // A timer of the app ran out here.`] : []),
      ...this.#textChecks(from, to).slice(-1),
      SETTLE_LINE,
    ];
  }

  /**
   * A statement that waits for a text which a server sent before `to`, so that answers come in their recorded order.
   * None if the input's own target is new, since Playwright then waits for that.
   */
  answerLines(from: Cue, to: Cue): string[] {
    const answers = this.between(from, to).map((it) => this.#dataOf(it));
    if (answers.every((it) => it === '')) return [];
    const fresh = this.#freshTexts(from, to);
    const name = ('target' in to && this.#tape.targets[to.target ?? -1]?.name) || '';
    if (fresh.some((it) => name.includes(it))) return [];
    for (const data of answers.toReversed()) {
      const shown = fresh.findLast((it) => data.includes(it));
      if (shown !== undefined) return [textCheck([shown])];
    }
    return [];
  }

  /** Statements that wait until the requests that were answered before `to` have ended, and the page is at rest. */
  requestLines(from: Cue, to: Cue): string[] {
    const names = this.between(from, to).flatMap((it) => {
      const id = it.type === 'end' ? this.#tape.exchanges[it.exchange]!.event : undefined;
      const event = id === undefined ? undefined : this.#history.event(id);
      return event ? eventName(this.#history, event) : [];
    });
    if (names.length === 0) return [];
    const pending = `expect.objectContaining({ name: ${quote(names.at(-1)!)}, outcome: 'started' })`;
    return [
      SETTLE_LINE,
      `await expect.poll(() => strata.events('kind:request')).not.toContainEqual(${pending});`,
      SETTLE_LINE,
    ];
  }

  /** Nothing for what a hover asked for, which a test may never show. */
  #dataOf(arrival: Arrival): string {
    if (arrival.type === 'message') return arrival.binary ? '' : arrival.data;
    if (arrival.type !== 'end') return '';
    const { body, event } = this.#tape.exchanges[arrival.exchange]!;
    const root = event === undefined ? undefined : Chains.of(this.#history).chainOf(event)?.root;
    return !body || body.binary || isPointerPassing(root) ? '' : body.data;
  }

  /** None where the new text may show only while a request is out, under the pointer, or for a frame. */
  #textChecks(from: Cue, to: Cue): string[] {
    const isLoading = this.#requests.some((it) => it.step > from.step && it.step <= to.step && it.answeredAt > to.time);
    const hasMoved = this.#slice(from, to).some(({ type }) => type === 'move');
    const isTicking = this.between(from, to).some((it) => it.type === 'timer' && it.repeats);
    const isAnimated = to.step - from.step > ANIMATED_STEPS;
    return isLoading || hasMoved || isTicking || isAnimated
      ? []
      : this.#freshTexts(from, to).map((it) => textCheck([it]));
  }

  #freshTexts(from: Cue, to: Cue): string[] {
    const [before, after] = [this.#texts.at(from.step), this.#texts.at(to.step)];
    const fresh = before && after ? textsOnlyIn(after, before, this.#varying) : [];
    return fresh.filter(({ parts }) => isFixed(parts)).map(({ text }) => text);
  }

  #slice(from: Cue, to: Cue): Cue[] {
    return this.#tape.cues.slice(this.#places.get(from), this.#places.get(to));
  }
}
