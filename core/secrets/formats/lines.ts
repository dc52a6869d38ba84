import { Edits, type Format } from './reader.ts';

const LINE = /^([ \t]*(?:- +|export +)?)(?:([a-z_][\w.-]{0,63})[ \t]{0,32}([:=])(?!\/\/)[ \t]*)?(.*)/gim;
const QUOTED = /^(["'])(.*)\1(?:\s+#.*)?$/;
const BLOCK = /^[|>][+-]?$/;
/** Several pairs on one line are parameters, which have a format of their own. */
const MORE_PAIRS = /[&; ][\w.%[\]-]{1,64}=/;
/** What makes a line one of a script or of GraphQL, whose values are in quotes. */
const CODE = /[,;{(]$|^([\w$.]+\(|(await|new) |["'{[])/;
const VARIABLE_OR_TYPE = /^(\$\w|[A-Z]\w*!|(String|Int|ID)\b)/;
const MAX_DEPTH = 100;

/** A name and its value on each line, nested by indentation: YAML, headers, STOMP frames, `.env` and INI files. */
export const lines: Format = (text, reader) => {
  if (!/[:=]/.test(text)) return text;
  const edits = new Edits(text);
  const hasBraces = text.includes('{');
  const above: { name: string; depth: number; isBlock: boolean }[] = [];
  let label: string | undefined;
  for (const { 0: line, 1: lead = '', 2: key, 3: sign, 4: rest = '', index } of text.matchAll(LINE)) {
    if (key === undefined && (above.length === 0 || !rest)) continue;
    while (above.length > 0 && above.at(-1)!.depth >= lead.length) above.pop();
    const parent = above.at(-1);
    const offer = (written: string, name: string, outer = ''): void => {
      const quoted = QUOTED.exec(written);
      const value = quoted?.[2] ?? written.replace(/ #.*/, '').trimEnd();
      const isCode = CODE.test(value) || (hasBraces && VARIABLE_OR_TYPE.test(value)) || value.endsWith(`.${name}`);
      if (!quoted && !parent?.isBlock && (isCode || (sign === '=' && MORE_PAIRS.test(value)))) return;
      const start = index + line.length - written.length + (quoted ? 1 : 0);
      const alias = name === 'value' ? label : undefined;
      edits.put(start, start + value.length, reader.named(value, { name, outer, above, alias }));
      label = name === 'name' || name === 'key' ? value : undefined;
    };
    if (parent?.isBlock || key === undefined) {
      if (parent && (parent.isBlock || lead.includes('-')))
        offer(line.slice(lead.length), parent.name, above.at(-2)?.name);
    } else if (rest !== '' && !BLOCK.test(rest)) offer(rest, key, parent?.name);
    else if (above.length < MAX_DEPTH) above.push({ name: key, depth: lead.length, isBlock: rest !== '' });
  }
  return edits.toString();
};
