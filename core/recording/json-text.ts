/** Gives the text that is to stand for a string or number, which has these names above it. */
type Replacer = (value: string, name: string, outer: string) => string;

const NUMBER = /-?\d[\d.]*/y;
const OPENS_JSON = /"[{[]/y;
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

/** Replaces values in JSON, leaving the rest as it is written. The JSON may be cut short, or stand in other text. */
export function replaceJsonValues(text: string, replace: Replacer): string {
  /** The names of each open object or list. */
  const open: { name: string; outer: string }[] = [];
  let key: string | undefined;
  let previous = '';
  let result = '';
  let copied = 0;
  const namesHere = (): { name: string; outer: string } => {
    const { name = '', outer = '' } = open.at(-1) ?? {};
    return key === undefined ? { name, outer } : { name: key, outer: name };
  };
  const offer = (value: string, start: number, end: number): void => {
    const { name, outer } = namesHere();
    const replacement = replace(value, name, outer);
    if (replacement === value) return;
    result += text.slice(copied, start) + JSON.stringify(replacement);
    copied = end;
  };
  for (let at = 0; at < text.length; at++) {
    const character = text[at]!;
    if (character <= ' ') continue;
    // A quote anywhere else is prose, and would turn every string after it inside out.
    if (character === '"' && ('{[,:'.includes(previous) || matchAt(OPENS_JSON, text, at))) {
      const end = closingQuote(text, at);
      const content = unescaped(text.slice(at + 1, end));
      if (key === undefined && matchAt(COLON, text, end + 1)) key = content;
      else offer(content, at, end + 1);
      at = end;
    } else if (previous === ':' && key !== undefined && matchAt(NUMBER, text, at)) {
      const number = matchAt(NUMBER, text, at)!;
      offer(number, at, at + number.length);
      at += number.length - 1;
    } else if ('{[]},'.includes(character)) {
      if (character === '{' || character === '[') open.push(namesHere());
      else if (character !== ',') open.pop();
      key = undefined;
    }
    previous = character;
  }
  return result + text.slice(copied);
}
