import type { JSX } from 'preact';

// A line is looked at alone, so a text or comment over several lines may go without its colour.
const TOKEN = new RegExp(
  [
    String.raw`(?<comment>(?<!:)//.*|/\*.*?(?:\*/|$)|^\s*\*.*)`,
    String.raw`(?<string>(?<!\w)(?<quote>['"\x60])(?:\\.|[^\\])*?\k<quote>)`,
    String.raw`(?<![\w$.])(?<keyword>async|await|case|catch|class|const|else|export|function|if|import|let|new|return|switch|throw|try|var|while)(?![\w$])`,
  ].join('|'),
  'g',
);
/** A longer line is generated code. */
const MAX_COLOURED = 500;

export function ColouredCode({ code }: { code: string }): JSX.Element {
  const parts: (string | JSX.Element)[] = [];
  let end = 0;
  for (const { 0: text, index, groups } of code.length > MAX_COLOURED ? [] : code.matchAll(TOKEN)) {
    const token = Object.keys(groups!).find((name) => groups![name] !== undefined);
    parts.push(code.slice(end, index), <span data-token={token}>{text}</span>);
    end = index + text.length;
  }
  return (
    <code>
      {parts}
      {code.slice(end)}
    </code>
  );
}
