/** A module that a script holds as a string, and hands to `eval`. */
export interface Evaluated {
  /** The name that its `sourceURL` comment gives it in stacks. */
  readonly url: string;
  readonly text: string;
}

/** webpack puts each `eval` on a line of its own. With Trusted Types, the string is wrapped in one more call. */
const OPENING = /^eval\((?:[\w.]+\()?"/gm;
const NAME = '//# sourceURL=';

export function evaluatedIn(script: string): Evaluated[] {
  const modules: Evaluated[] = [];
  if (!script.includes(NAME)) return modules;
  for (const { index, 0: opening } of script.matchAll(OPENING)) {
    const lineEnd = script.indexOf('\n', index);
    const literal = script.slice(
      index + opening.length - 1,
      script.lastIndexOf('"', lineEnd < 0 ? Infinity : lineEnd) + 1,
    );
    try {
      const text = JSON.parse(literal) as string;
      const at = text.lastIndexOf(NAME);
      if (at >= 0) modules.push({ url: /\S*/.exec(text.slice(at + NAME.length))![0], text });
    } catch {
      // Not a JSON string, so this `eval` is not a bundler's.
    }
  }
  return modules;
}

/** A script that holds this module, for code that reached the page some other way. */
export function scriptEvaluating(text: string): string {
  return `eval(${JSON.stringify(text)});`;
}
