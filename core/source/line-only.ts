import type { Call, Construct } from './constructs.ts';
import type { SourceFile } from './source-file.ts';

// Locates code with a source map that has no columns, such as webpack's `cheap-source-map`. It says only from which
// written line each served line starts, and the compiler may have joined more lines to that one, up to a whole file.
// The served text tells which call or function among them is meant.

/** The served text that some written lines became, cut at the position in question. */
export interface Served {
  readonly before: string;
  readonly after: string;
}

export interface Located {
  /** 0 if it may be any of several. */
  readonly line: number;
  readonly construct: Construct | undefined;
}

/** An engine points at a callee's last word, or else at the bracket after it, as in `(0, react.useState)(`. */
const CALLEE_AFTER = /^(?:new )?([\w$]+)/;
const CALLEE_BEFORE = /([\w$]+)["'\])\s]*$/;
const NAME_AFTER = /^(?:async )?(?:function\*? ?|class )([\w$]+)/;
const NAME_BEFORE = /([\w$]+) ?= ?$/;
const FUNCTION = /=>|\b(?:function|class)\b/g;
const LOOKED_BACK = 200;

export async function locateInLines(
  file: SourceFile,
  [first, last]: readonly [first: number, last: number],
  served: Served,
  sought: 'call' | 'function',
): Promise<Located> {
  const isUnchanged = (served.before + served.after).trimEnd() === file.lines(first, first).trimEnd();
  if (isUnchanged) return { line: first, construct: await file.constructAt(first, served.before.length + 1) };
  const all = await file.constructs();
  const [start, end] = [file.offsetAt(first, 1), file.offsetAt(last + 1, 1)];
  const isHere = (offset = -1): boolean => offset >= start && offset < end;
  const isOneLine = !/\w/.test(file.lines(first + 1, last).replace(/\/\/.*|\/\*[^]*?\*\//g, ''));

  let construct: Construct | undefined;
  if (sought === 'function') {
    construct = functionAmong(
      all.filter((it) => it.type === 'definition' && isHere(it.start)),
      served,
      isOneLine,
    );
  } else {
    const calls = all.filter((it) => it.type === 'call');
    // A call after a destructuring pattern that spans lines is often mapped to the pattern's first line.
    const here = calls.filter((it) => isHere(it.calleeEnd) || isHere(it.declaredAt));
    construct = callAmong(
      here.sort((a, b) => a.calleeEnd - b.calleeEnd),
      calls,
      served,
      isOneLine,
    );
  }
  if (construct) {
    return { line: file.positionAt(construct.type === 'call' ? construct.calleeEnd : construct.start).line, construct };
  }
  if (!isOneLine) return { line: 0, construct };
  const around = sought === 'call' ? await file.constructAt(first, 1) : undefined;
  return { line: first, construct: around?.type === 'call' ? around.scope : around };
}

function callAmong(here: Call[], inFile: Call[], { before, after }: Served, isOneLine: boolean): Construct | undefined {
  const ahead = CALLEE_AFTER.exec(after)?.[1];
  const callee = ahead ?? CALLEE_BEFORE.exec(before.slice(-LOOKED_BACK))?.[1];
  // A default import, or one under another name, is called by a name that the source does not have.
  if (!callee || !inFile.some((it) => it.callee === callee))
    return isOneLine && here.length === 1 ? here[0] : undefined;
  const namesakes = here.filter((it) => it.callee === callee);
  if (namesakes.length === 1) return namesakes[0];
  const mention = new RegExp(String.raw`(?<![\w$]|function )${callee.replaceAll('$', '\\$')}["'\])]*\(`, 'g');
  return byOrder(namesakes, mention, ahead ? before : before.slice(0, before.lastIndexOf(callee)), before + after);
}

function functionAmong(functions: Construct[], { before, after }: Served, isOneLine: boolean): Construct | undefined {
  if (isOneLine && functions.length === 1) return functions[0];
  const name = (NAME_AFTER.exec(after) ?? NAME_BEFORE.exec(before.slice(-LOOKED_BACK)))?.[1];
  const named = functions.filter((it) => name !== undefined && it.variable === name);
  return named.length === 1 ? named[0] : byOrder(functions, FUNCTION, before, before + after);
}

/**
 * Picks the nth written construct for the nth match in the served text, provided that the compiler has added and
 * removed none.
 */
function byOrder(written: Construct[], mention: RegExp, before: string, whole: string): Construct | undefined {
  const count = (text: string): number => text.match(mention)?.length ?? 0;
  return count(whole) === written.length ? written[count(before)] : undefined;
}
