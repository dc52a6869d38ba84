import { type Pattern, regexPattern, wordPattern } from './pattern.ts';
import { type Comparison, type Condition, type Field, FIELDS, type Filter, FLAGS, KINDS, type Term } from './terms.ts';

export type { Filter } from './terms.ts';

export const MAX_FILTER_LENGTH = 1_000;

export class FilterError extends Error {
  override name = 'FilterError';
  /** The malformed term is `text.slice(start, end)`. */
  readonly start: number;
  readonly end: number;

  constructor(message: string, start: number, end: number) {
    super(message);
    this.start = start;
    this.end = end;
  }
}

const SPACE = /\s*/y;
const FIELD = /[a-z]+:/iy;
const WORD = /\S*/y;
const NAME = /(?:[^\s=<>!]|!(?!=))*/y;
const OPERATOR = /[!<>=]=|[=<>]/y;
const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/sy;
const REGEX = /\/(?:[^/\\[]|\\.|\[(?:[^\]\\]|\\.)*\])+\/i?/sy;
const QUOTE_IT = 'To search for this text, put it in quotes.';

class Parser {
  readonly #text: string;
  #at = 0;
  #start = 0;

  constructor(text: string) {
    this.#text = text;
  }

  terms(): Term[] {
    const terms: Term[] = [];
    for (this.#take(SPACE); this.#at < this.#text.length; this.#take(SPACE)) {
      const start = (this.#start = this.#at);
      const negated = this.#take(/-/y) !== '';
      const condition = this.#condition();
      const rest = this.#take(WORD);
      if (rest) this.#fail(`${rest} is left over. Separate terms with a space. ${QUOTE_IT}`);
      terms.push({ ...condition, negated, start, end: this.#at });
    }
    return terms;
  }

  #condition(): Condition {
    const prefix = this.#take(FIELD).slice(0, -1).toLowerCase();
    if (!prefix) return { field: 'name', name: this.#pattern(WORD, 'a term') };
    if (!Object.hasOwn(FIELDS, prefix)) {
      this.#fail(`there is no field "${prefix}". The fields are ${Object.keys(FIELDS).join(', ')}. ${QUOTE_IT}`);
    }
    const field = prefix as Field;
    switch (field) {
      case 'view':
      case 'under':
        return { field, name: this.#pattern(WORD, "a view's name") };
      case 'kind':
        return { field, kinds: this.#kinds() };
      case 'is': {
        const { word } = this.#pattern(WORD, FIELDS.is);
        return { field, flag: FLAGS.find((flag) => flag === word) ?? this.#fail(`is: takes ${FIELDS.is}.`) };
      }
      default:
        return { field, name: this.#pattern(NAME, 'a name'), comparison: this.#comparison() };
    }
  }

  #kinds(): Set<string> {
    const { word, occursIn } = this.#pattern(WORD, 'a kind');
    const kinds = word?.split(',') ?? KINDS.filter(occursIn);
    if (kinds.length > 0 && kinds.every((kind) => KINDS.includes(kind))) return new Set(kinds);
    return this.#fail(`there is no such kind. The kinds are ${KINDS.join(', ')}.`);
  }

  #comparison(): Comparison | undefined {
    const operator = this.#take(OPERATOR).replace('==', '=') as Comparison['operator'] | '';
    if (!operator) return undefined;
    if (operator === '=' || operator === '!=') return { operator, operand: this.#pattern(WORD, 'a value') };
    const operand = Number(this.#take(WORD) || NaN);
    return Number.isNaN(operand) ? this.#fail(`expected a number after ${operator}.`) : { operator, operand };
  }

  #pattern(bare: RegExp, expected: string): Pattern {
    const first = this.#text[this.#at];
    if (first === '"' || first === "'") {
      const quoted = this.#take(QUOTED) || this.#failToEnd('the quote is not closed.');
      return wordPattern(quoted.slice(1, -1).replace(/\\(["'\\])/g, '$1'));
    }
    if (first !== '/') return wordPattern(this.#take(bare) || this.#fail(`expected ${expected}.`));
    const literal = this.#take(REGEX) || this.#fail(`the regular expression is not closed. ${QUOTE_IT}`);
    try {
      return regexPattern(literal.slice(1, literal.lastIndexOf('/')));
    } catch (error) {
      const reason = (error as Error).message.replace('error parsing regexp: ', '');
      return this.#fail(`the regular expression cannot be used: ${reason}.`);
    }
  }

  #take(token: RegExp): string {
    token.lastIndex = this.#at;
    const taken = token.exec(this.#text)?.[0] ?? '';
    this.#at += taken.length;
    return taken;
  }

  #failToEnd(problem: string): never {
    this.#at = this.#text.length;
    return this.#fail(problem);
  }

  #fail(problem: string): never {
    this.#take(WORD);
    throw new FilterError(`In ${this.#text.slice(this.#start, this.#at)}: ${problem}`, this.#start, this.#at);
  }
}

/** Throws a `FilterError` that points at the first malformed term. */
export function parseFilter(text: string): Filter {
  if (text.length > MAX_FILTER_LENGTH) {
    throw new FilterError(`A filter can have at most ${MAX_FILTER_LENGTH} characters.`, MAX_FILTER_LENGTH, text.length);
  }
  return { text, terms: new Parser(text).terms() };
}
