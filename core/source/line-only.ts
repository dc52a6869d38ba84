import type { Construct } from './constructs.ts';
import type { SourceFile } from './source-file.ts';

// A "cheap" map gives lines and no columns. Which call or function on the line is meant shows in the served text.

/** The served text that one written line became, cut at the position in question. */
export interface Served {
  readonly before: string;
  readonly after: string;
}

/** An engine points at a callee's last word, or else at the bracket after it, as in `(0, react.useState)(`. */
const CALLEE_AFTER = /^(?:new )?([\w$]+)/;
const CALLEE_BEFORE = /([\w$]+)["'\])\s]*$/;
const FUNCTION_NAME = /^(?:async )?(?:function\*? ?|class )([\w$]+)/;
const FUNCTION = /=>|\b(?:function|class)\b/g;

export async function callOnLine(file: SourceFile, line: number, served: Served): Promise<Construct | undefined> {
  const { before, after } = served;
  const calls = (await file.constructsOn(line)).filter((it) => it.type === 'call');
  const ahead = CALLEE_AFTER.exec(after)?.[1];
  const callee = ahead ?? CALLEE_BEFORE.exec(before.slice(-200))?.[1];
  const namesakes = calls.filter((it) => it.callee === callee);
  // A default import, or one under another name, is called by a name that the source does not have.
  if (!callee || namesakes.length === 0) return calls.length === 1 ? calls[0] : undefined;
  if (namesakes.length === 1) return namesakes[0];
  const mention = new RegExp(String.raw`(?<![\w$])${callee.replaceAll('$', '\\$')}["'\])]*\(`, 'g');
  return byOrder(namesakes, mention, ahead ? before : before.slice(0, before.lastIndexOf(callee)), before + after);
}

export async function functionOnLine(file: SourceFile, line: number, served: Served): Promise<Construct | undefined> {
  const functions = (await file.constructsOn(line)).filter((it) => it.type === 'definition');
  if (functions.length === 1) return functions[0];
  const name = FUNCTION_NAME.exec(served.after)?.[1];
  const named = name === undefined ? undefined : functions.find((it) => it.variable === name);
  return named ?? byOrder(functions, FUNCTION, served.before, served.before + served.after);
}

/** Order tells them apart only if the compiler has added and removed none. */
function byOrder(written: Construct[], mention: RegExp, before: string, whole: string): Construct | undefined {
  const count = (text: string): number => text.match(mention)?.length ?? 0;
  return count(whole) === written.length ? written[count(before)] : undefined;
}
