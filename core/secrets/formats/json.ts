import type { Names } from './reader.ts';

interface JsonPlace extends Names {
  readonly above: readonly { name: string }[];
  readonly isNumber: boolean;
  readonly isNumberInList: boolean;
}

interface Open {
  readonly name: string;
  readonly outer: string;
  readonly isList: boolean;
  commas: number;
  /** A list's first text, or an object's `name`. */
  label?: string;
}

/** Gives the text that is to stand for a string or number. */
type Replacer = (value: string, place: JsonPlace) => string;
/** Gives the text that is to stand for a property's name, in an object that has the name `outer`. */
type Renamer = (name: string, outer: string) => string;

const NUMBER = /-?\d[\d.]*(e[+-]?\d+)?/iy;
const OPENS_JSON = /"[{[]/y;
const LIST_END = /\s{0,32}\]/y;
const LABEL = /^(name|key|field|header)$/i;
const COLON = /\s{0,8}:/y;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** Where the string that opens at `start` closes, or the text's end. */
function closingQuote(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return Math.min(at, text.length);
}

function unescaped(content: string): string {
  if (!content.includes('\\')) return content;
  try {
    return JSON.parse(`"${content}"`) as string;
  } catch {
    // It was cut inside an escape, or is not JSON after all.
    return content.replace(/\\(["\\/])/g, '$1');
  }
}

/**
 * Replaces values in JSON, and with `rename` the names of properties, leaving the rest as it is written. The JSON may be
 * cut short, or stand in other text.
 */
export function replaceJsonValues(text: string, replace: Replacer, rename?: Renamer): string {
  /** The names of each open object or list. */
  const open: Open[] = [];
  let key: string | undefined;
  let previous = '';
  let result = '';
  let copied = 0;
  const namesHere = (): { name: string; outer: string } => {
    const { name = '', outer = '' } = open.at(-1) ?? {};
    return key === undefined ? { name, outer } : { name: key, outer: name };
  };
  const put = (old: string, replacement: string, start: number, end: number): void => {
    if (replacement === old) return;
    result += text.slice(copied, start) + JSON.stringify(replacement);
    copied = end;
  };
  const offer = (value: string, start: number, end: number, isNumber = false): void => {
    const { name, outer } = namesHere();
    const holder = open.at(-1);
    const isGuess = holder?.isList;
    const isLabelled = isGuess ? holder.commas === 1 && matchAt(LIST_END, text, end) : key?.toLowerCase() === 'value';
    const alias = isLabelled ? holder?.label : undefined;
    if (holder && !isNumber && (isGuess ? holder.commas === 0 : LABEL.test(name))) holder.label = value;
    const isNumberInList = isNumber && previous !== ':';
    put(value, replace(value, { name, outer, above: open, alias, isGuess, isNumber, isNumberInList }), start, end);
  };
  const startsValue = (): boolean =>
    previous === ':' ? key !== undefined : (previous === '[' || previous === ',') && open.at(-1)?.isList === true;
  for (let at = 0; at < text.length; at++) {
    const character = text[at]!;
    if (character <= ' ') continue;
    // Only a quote at a place where JSON allows a string opens one. A stray quote in prose would otherwise swap the
    // inside and outside of all later strings.
    if (character === '"' && ('{[,:'.includes(previous) || matchAt(OPENS_JSON, text, at))) {
      const end = closingQuote(text, at);
      const content = unescaped(text.slice(at + 1, end));
      if (key === undefined && matchAt(COLON, text, end + 1)) {
        if (rename) put(content, rename(content, namesHere().name), at, end + 1);
        key = content;
      } else offer(content, at, end + 1);
      at = end;
    } else if (startsValue() && matchAt(NUMBER, text, at)) {
      const number = matchAt(NUMBER, text, at)!;
      offer(number, at, at + number.length, true);
      at += number.length - 1;
    } else if ('{[]},'.includes(character)) {
      if (character === '{' || character === '[') open.push({ ...namesHere(), isList: character === '[', commas: 0 });
      else if (character !== ',') open.pop();
      else if (open.length > 0) open.at(-1)!.commas++;
      key = undefined;
    }
    previous = character;
  }
  return result + text.slice(copied);
}
