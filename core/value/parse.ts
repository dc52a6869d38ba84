export const MAX_INPUT_LENGTH = 1_000_000;
const MAX_DEPTH = 200;

const WORDS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
]);
const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0' };

const SPACE = /\s*/y;
const WORD = /-?[\p{ID_Start}$_][\p{ID_Continue}$]*/uy;
const BIGINT = /-?\d+n/y;
const NUMBER = /0x[\da-f]+|[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?/iy;
const REGEXP = /\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+\/[a-z]*/y;
const CODE_POINT = /x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}/y;

export class ValueSyntaxError extends Error {
  override name = 'ValueSyntaxError';
}

/**
 * Reads a JavaScript literal without running anything: JSON, unquoted keys, single quotes, `undefined`, `NaN`, `12n`,
 * `/a/i`, and `new Date(…)`, `new Map([…])` and `new Set([…])`.
 */
export function parseValue(text: string): unknown {
  if (text.length > MAX_INPUT_LENGTH)
    throw new ValueSyntaxError('A typed value can have a million characters at most.');
  if (text.trim() === '') throw new ValueSyntaxError('Type a value, such as "dark", 42, true or { size: 2 }.');
  return new Parser(text).whole();
}

class Parser {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  whole(): unknown {
    const value = this.#value(0);
    if (this.#peek() !== undefined) this.#expected('the end of the value');
    return value;
  }

  #value(depth: number): unknown {
    if (depth > MAX_DEPTH) throw new ValueSyntaxError(`A typed value can be nested ${MAX_DEPTH} deep at most.`);
    if (this.#take('[')) return this.#list(']', () => this.#value(depth + 1));
    // Unlike assignment, fromEntries keeps `__proto__` an ordinary key.
    if (this.#take('{')) return Object.fromEntries(this.#list('}', () => this.#property(depth + 1)));
    if (this.#isAtQuote()) return this.#string();
    if (this.#peek() === '/') return this.#regExp();
    const bigint = this.#match(BIGINT);
    if (bigint) return BigInt(bigint.slice(0, -1));
    const number = this.#match(NUMBER);
    if (number) return Number(number);
    const word = this.#match(WORD) ?? this.#expected('a value');
    if (WORDS.has(word)) return WORDS.get(word);
    if (word === 'new') return this.#instance(depth + 1);
    throw new ValueSyntaxError(`Text needs quotes: write "${word.slice(0, 40)}". Code is not run here.`);
  }

  #list<T>(end: string, readItem: () => T): T[] {
    const items: T[] = [];
    while (!this.#take(end)) {
      if (this.#peek() === undefined) this.#expected(end);
      items.push(readItem());
      if (!this.#take(',') && this.#peek() !== end) this.#expected(`a comma or ${end}`);
    }
    return items;
  }

  #property(depth: number): [string, unknown] {
    const key = this.#isAtQuote()
      ? this.#string()
      : (this.#match(WORD) ?? this.#match(NUMBER) ?? this.#expected('a property name'));
    if (!this.#take(':')) this.#expected('a colon');
    return [key, this.#value(depth)];
  }

  #instance(depth: number): unknown {
    const name = this.#match(WORD);
    if (name !== 'Date' && name !== 'Map' && name !== 'Set') {
      throw new ValueSyntaxError('Only Date, Map and Set can follow "new".');
    }
    if (!this.#take('(')) this.#expected('(');
    const given = this.#list(')', () => this.#value(depth));
    const [argument = []] = given;
    if (given.length > 1) throw new ValueSyntaxError(`${name} takes one argument here.`);
    if (name === 'Date') {
      const date = new Date(typeof argument === 'string' || typeof argument === 'number' ? argument : NaN);
      if (Number.isNaN(date.getTime())) throw new ValueSyntaxError('Write a date as new Date("2030-01-31").');
      return date;
    }
    if (name === 'Set' && Array.isArray(argument)) return new Set(argument);
    if (Array.isArray(argument) && argument.every(isPair)) return new Map(argument);
    throw new ValueSyntaxError(`Write it as new ${name}(${name === 'Map' ? '[["key", 1]]' : '[1, 2]'}).`);
  }

  #string(): string {
    const quote = this.#text[this.#at++]!;
    let result = '';
    for (let char = this.#text[this.#at]; char !== quote; char = this.#text[this.#at]) {
      if (char === undefined) this.#expected(`a closing ${quote}`);
      this.#at++;
      result += char === '\\' ? this.#escape() : char;
    }
    this.#at++;
    return result;
  }

  #escape(): string {
    const char = this.#text[this.#at] ?? this.#expected('a character after \\');
    if (char === 'x' || char === 'u') {
      const code = this.#match(CODE_POINT) ?? this.#expected('a character code');
      return String.fromCodePoint(parseInt(code.replace(/[xu{}]/g, ''), 16));
    }
    this.#at++;
    return ESCAPES[char] ?? char;
  }

  #regExp(): RegExp {
    const literal = this.#match(REGEXP) ?? this.#expected('a regular expression that ends with /');
    const end = literal.lastIndexOf('/');
    try {
      return new RegExp(literal.slice(1, end), literal.slice(end + 1));
    } catch (error) {
      throw new ValueSyntaxError((error as Error).message);
    }
  }

  #isAtQuote(): boolean {
    const char = this.#peek();
    return char === '"' || char === "'";
  }

  #peek(): string | undefined {
    SPACE.lastIndex = this.#at;
    this.#at += SPACE.exec(this.#text)?.[0].length ?? 0;
    return this.#text[this.#at];
  }

  #take(char: string): boolean {
    if (this.#peek() !== char) return false;
    this.#at++;
    return true;
  }

  #match(pattern: RegExp): string | undefined {
    this.#peek();
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.#text)?.[0];
    this.#at += found?.length ?? 0;
    return found;
  }

  #expected(what: string): never {
    const place = this.#at < this.#text.length ? `at character ${this.#at + 1}` : 'at the end';
    throw new ValueSyntaxError(`Expected ${what} ${place}.`);
  }
}

function isPair(item: unknown): item is [unknown, unknown] {
  return Array.isArray(item) && item.length === 2;
}
