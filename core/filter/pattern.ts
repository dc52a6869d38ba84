import { RE2JS } from 're2js';

// RE2 never backtracks, so a match takes time in proportion to the program's size times the text's length. Both are
// capped.
const MAX_INSTRUCTIONS = 500;
const MAX_SEARCHED = 2_000;

export type NameTest = (name: string) => boolean;

export interface Pattern {
  /** In lower case. Undefined for a regular expression. */
  readonly word: string | undefined;
  readonly occursIn: NameTest;
}

/** A large tree has few distinct names, often in long runs, so each is tested once. */
export function remembering(test: NameTest): NameTest {
  const answers = new Map<string, boolean>();
  let lastName: string | undefined;
  let lastAnswer = false;
  return (name) => {
    if (name === lastName) return lastAnswer;
    if (!answers.has(name)) answers.set(name, test(name));
    lastName = name;
    return (lastAnswer = answers.get(name)!);
  };
}

export function wordPattern(text: string): Pattern {
  const word = text.toLowerCase();
  return { word, occursIn: (name) => name.toLowerCase().includes(word) };
}

/** Throws if the expression is malformed or too large. */
export function regexPattern(source: string): Pattern {
  const regex = RE2JS.compile(RE2JS.translateRegExp(source), RE2JS.CASE_INSENSITIVE);
  if (regex.programSize() > MAX_INSTRUCTIONS) throw new Error('it is too large');
  return { word: undefined, occursIn: (name) => regex.test(name.slice(0, MAX_SEARCHED)) };
}

/** Whether `word`, in lower case, is all of `name`, or all but a closing `Context`. */
export function isWholeName(word: string, name: string): boolean {
  return [word, `${word}context`].includes(name.toLowerCase());
}

/**
 * A field's word means the whole name if something has that name, so that `env:Scheme` leaves `colorScheme` out.
 * Otherwise it is a part of a name.
 * `someName` says whether any candidate's name passes a test.
 */
export function nameTest(pattern: Pattern, someName: (test: NameTest) => boolean): NameTest {
  const isWhole = remembering((name) => isWholeName(pattern.word ?? '', name));
  return pattern.word !== undefined && someName(isWhole) ? isWhole : remembering(pattern.occursIn);
}

export function some<T>(items: Iterable<T>, test: (item: T) => boolean): boolean {
  for (const item of items) if (test(item)) return true;
  return false;
}
