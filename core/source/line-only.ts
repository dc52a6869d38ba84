import type { Call, Construct } from './constructs.ts';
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

/** As `SourceFile.constructAt`, for a position of which only the line is known. */
export async function constructOnLine(
  file: SourceFile,
  line: number,
  served: Served,
  sought: 'call' | 'function',
): Promise<Construct | undefined> {
  const isUnchanged = (served.before + served.after).trimEnd() === file.lines(line, line).trimEnd();
  if (isUnchanged) return file.constructAt(line, served.before.length + 1);
  const all = await file.constructs();
  const [start, end] = [file.offsetAt(line, 1), file.offsetAt(line + 1, 1)];
  const isHere = (offset = -1): boolean => offset >= start && offset < end;
  if (sought === 'function')
    return functionAmong(
      all.filter((it) => it.type === 'definition' && isHere(it.start)),
      served,
    );

  const calls = all.filter((it) => it.type === 'call');
  // A compiler may join a declaration of several lines into one.
  const here = calls.filter((it) => isHere(it.calleeEnd) || isHere(it.declaredAt));
  const call = callAmong(
    here.sort((a, b) => a.calleeEnd - b.calleeEnd),
    calls,
    served,
  );
  const around = call ? undefined : await file.constructAt(line, 1);
  return call ?? (around?.type === 'call' ? around.scope : around);
}

function callAmong(here: Call[], inFile: Call[], { before, after }: Served): Construct | undefined {
  const ahead = CALLEE_AFTER.exec(after)?.[1];
  const callee = ahead ?? CALLEE_BEFORE.exec(before.slice(-200))?.[1];
  // A default import, or one under another name, is called by a name that the source does not have.
  if (!callee || !inFile.some((it) => it.callee === callee)) return here.length === 1 ? here[0] : undefined;
  const namesakes = here.filter((it) => it.callee === callee);
  if (namesakes.length === 1) return namesakes[0];
  const mention = new RegExp(String.raw`(?<![\w$])${callee.replaceAll('$', '\\$')}["'\])]*\(`, 'g');
  return byOrder(namesakes, mention, ahead ? before : before.slice(0, before.lastIndexOf(callee)), before + after);
}

function functionAmong(functions: Construct[], served: Served): Construct | undefined {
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
