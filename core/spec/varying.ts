import type { History } from '../history/history.ts';
import type { Tape } from '../tape/format.ts';
import { ANY_MASK } from '../value/mask.ts';
import { type Hole, isFixed, type TextParts } from './code-text.ts';
import { heldWords } from './held-words.ts';
import { allDraws, idStarts, randomNumbers, spelledNumbers, unkeptDraws } from './random-values.ts';
import { RecordedClock } from './recorded-clock.ts';
import { givenText, madeUpByServers } from './server-values.ts';

const ISO_TIME = /\d{4}-\d\d-\d\dT\d\d(?::|%3A)\d\d(?:[\d:.]|%3A)*(?:Z|[+-]\d\d:?\d\d)?/g;
const TIME_OF_DAY = /(?<![\d:])(\d\d?):(\d\d)(?::\d\d(?:\.\d+)?)?(?:\s?[ap]m)?/gi;
const WORD = /[\w-]+/g;
/** Not a word of any language: it has digits among its letters, or several capitals inside. */
const CODE = /^(?=.{6})(?:(?=.*\d).*[a-z]|.*[a-z][A-Z].*[a-z][A-Z].*[A-Z]{2}|.*[A-Z]{2}.*[a-z][A-Z]|(?=.*\d).*[A-Z])/;
const ANYTHING = '.+';

/** Where in a text to look, and the pattern for what is found there if the recording shows that it varies. */
type Rule = readonly [place: RegExp, patternFor: (match: RegExpExecArray) => string | false];

interface Load {
  readonly history: History;
  readonly tape: Tape;
}

/**
 * What will be another value in the next run. Each answer rests on the recording: the app drew the value, the clock
 * showed it, or a server made it up. A name never counts.
 */
export class Varying {
  /** The test does not move the pointer exactly as the user did, so what follows from that is only near. */
  isBySight = false;
  readonly #clocks: RecordedClock[];
  readonly #given: string;
  readonly #numbers: Set<number>;
  readonly #spelled: Map<number, string>;
  readonly #drawnWords: Set<string>;
  readonly #idStarts: string[];
  /** The words that first stood in the app as it drew bytes which are not kept. */
  readonly #afterUnkept = new Set<string>();
  readonly #serverTexts: Set<string>;
  readonly #serverFields: Set<string>;
  readonly #ownIds: Set<string>;

  constructor(loads: readonly Load[]) {
    const tapes = loads.map(({ tape }) => tape);
    const draws = tapes.flatMap(allDraws);
    const words = loads.map(({ history }) => heldWords(history));
    this.#clocks = tapes.filter(({ start }) => start.clock > 0).map((it) => new RecordedClock(it));
    this.#given = givenText(tapes);
    this.#numbers = new Set(randomNumbers(draws));
    this.#spelled = spelledNumbers([...this.#numbers], new Set(words.flatMap((it) => [...it.keys()])));
    this.#drawnWords = new Set(this.#spelled.values());
    this.#idStarts = idStarts(draws);
    for (const [i, tape] of tapes.entries()) {
      const ranges = unkeptDraws(tape);
      for (const [word, step] of words[i]!)
        if (CODE.test(word) && ranges.some(([from, to]) => step > from && step <= to)) this.#afterUnkept.add(word);
    }
    const madeUp = madeUpByServers(tapes);
    this.#serverTexts = new Set(madeUp.map(({ text }) => text));
    this.#serverFields = new Set(madeUp.map(({ name, text }) => `${name} ${text}`));
    const cells = loads.flatMap(({ history }) => history.steps.flatMap((step) => step.cells));
    // `useId` counts the views that have mounted, and a test leaves some hovers out.
    this.#ownIds = new Set(
      cells.flatMap(({ after }) => (after?.kind === 'id' && typeof after.value === 'string' ? after.value : [])),
    );
  }

  /** Whether the test can do without this result of `Math.random`, since it is known where that shows. */
  isSpelled(number: number): boolean {
    return this.#spelled.has(number);
  }

  hasNumber(number: number, name: string): boolean {
    if (this.#numbers.has(number) || this.#serverFields.has(`${name} ${number}`)) return true;
    const isMeasured = /\.\d{7}/.test(String(number));
    return (
      (isMeasured && this.isBySight) ||
      this.#clocks.some(
        (it) => it.isMoment(number) || it.isNow(1000 * number) || (isMeasured && it.isDuration(number, 1e-6)),
      )
    );
  }

  /** Nobody chooses a time to the millisecond: one that the app was not given is counted from its clock. */
  hasDate(time: number): boolean {
    if (Number.isNaN(time)) return false;
    const isGiven = (): boolean => [String(time), new Date(time).toISOString()].some((it) => this.#given.includes(it));
    return this.#clocks.some((it) => it.isMoment(time)) || (time % 1000 !== 0 && !isGiven());
  }

  hasText(text: string): boolean {
    return !isFixed(this.partsOf(text));
  }

  namesDay(text: string): boolean {
    return this.#clocks.some((it) => it.namesDay(text));
  }

  /** The text, with a hole for each part that varies or is masked. In an address, a server's number is an id. */
  partsOf(text: string, isAddress = false): TextParts {
    const byClock = (test: (clock: RecordedClock) => boolean, pattern: string): string | false =>
      this.#clocks.some(test) && pattern;
    const rules: Rule[] = [
      [new RegExp(ANY_MASK, 'g'), () => ANYTHING],
      [/blob:\S+/g, () => ANYTHING],
      [/[:«_]?\b\w+(?:-\d+)?[:»]?/g, ([it]) => this.#ownIds.has(it) && ANYTHING],
      [ISO_TIME, ([it]) => this.hasDate(Date.parse(it.replaceAll('%3A', ':'))) && ANYTHING],
      [WORD, ([it]) => this.#isDrawnId(it) && `[\\w-]{${it.length}}`],
      [WORD, ([it]) => this.#serverTexts.has(it) && CODE.test(it) && '(?!undefined)[\\w-]+'],
      [/\d+/g, ([it]) => (isAddress || it.length >= 6) && this.#serverTexts.has(it) && '\\d+'],
      [/0\.\d+/g, ([it]) => this.#numbers.has(Number(it)) && '[\\d.]+'],
      [/\d{10,13}/g, ([it]) => this.hasNumber(Number(it), '') && '\\d+'],
      [/[\da-z]+/gi, ([it]) => this.#drawnWords.has(it) && '(?!undefined)\\w+'],
      // `Date.now().toString(36)`, often with random digits after it.
      [/[\da-z]{8,}/gi, ([it]) => byClock((clock) => clock.isNow(parseInt(it.slice(0, 8), 36)), '\\w+')],
      [TIME_OF_DAY, ([, hours, minutes]) => byClock((it) => it.isTimeOfDay(Number(hours), Number(minutes)), ANYTHING)],
      [/\d+(?:\.\d+)?(?= ?ms\b)/g, ([it]) => byClock((clock) => clock.isDuration(Number(it), 0.5), '[\\d.]+')],
    ];
    return rules.reduce<TextParts>(
      (parts, rule) => parts.flatMap((it) => (typeof it === 'string' ? withHoles(it, rule) : it)),
      [text],
    );
  }

  #isDrawnId(word: string): boolean {
    return (
      this.#idStarts.some((it) => word.includes(it)) || (this.#afterUnkept.has(word) && !this.#given.includes(word))
    );
  }
}

function withHoles(text: string, [place, patternFor]: Rule): TextParts {
  const parts: (string | Hole)[] = [];
  let at = 0;
  for (const match of text.matchAll(place)) {
    const pattern = patternFor(match);
    if (!pattern) continue;
    parts.push(text.slice(at, match.index), { pattern });
    at = match.index + match[0].length;
  }
  return [...parts, text.slice(at)].filter((it) => it !== '');
}
