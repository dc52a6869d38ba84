import { Edits, type Format } from './reader.ts';

/** A name, and what gives it a value. A GraphQL variable has its type before its default. */
const ASSIGNMENT = /(?<![\w/-])([a-z_][\w-]{1,63})'?\s{0,8}(?::\s?[A-Z]\w{0,32}!?\s?=|=>|:|=)\s{0,32}/gi;
const STRING = /"""([^]*?)(?:"""|$)|(["'`])((?:\\.|(?!\2)[^\\\n]){0,8192})/y;
/** Without quotes a value is told from a variable or a type only by its digits. */
const BARE = /(?<=: )(?=[\w.~+/!@#%^*-]{0,64}\d)[\w.~+/!@#%^*=-]+(?=[\s,;})\]]|$)/y;
const LIST_GAP = /["'`]*\s{0,32}[[,]\s{0,32}/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** `name: "value"` and `name = 'value'` anywhere in a text: GraphQL, scripts, TOML, log lines. */
export const literals: Format = (text, reader) => {
  if (!/[:=]/.test(text)) return text;
  const edits = new Edits(text);
  let done = 0;
  for (const { 0: assignment, 1: name = '', index } of text.matchAll(ASSIGNMENT)) {
    if (index < done || !reader.minds(name)) continue;
    /** Gives where the value ends. */
    const offer = (value: string, start: number): number => {
      const mask = /[\p{L}\d]/u.test(value) ? reader.named(value, { name, outer: '' }) : undefined;
      edits.put(start, start + value.length, mask);
      if (mask !== undefined) done = start + value.length;
      return start + value.length;
    };
    let at = index + assignment.length;
    const bare = matchAt(BARE, text, at);
    if (bare) offer(bare[0], at);
    const isList = text[at] === '[';
    do {
      if (isList) at += matchAt(LIST_GAP, text, at)?.[0].length ?? text.length;
      const string = matchAt(STRING, text, at);
      if (!string) break;
      at = string[1] === undefined ? offer(string[3]!, at + 1) : offer(string[1], at + 3);
    } while (isList);
  }
  return edits.toString();
};
