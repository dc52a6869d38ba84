/**
 * A `jsxDEV` call, with the `lineNumber` and `columnNumber` that the compiler passes to it (its "note"). Offsets are in
 * the served script.
 */
export interface NotedCall {
  readonly line: number;
  readonly column: number;
  readonly noteAt: number;
  /** The callee's name and its bracket. Unknown where a bundler has renamed it. */
  readonly callee: readonly [start: number, end: number] | undefined;
}

const TOKENS = /(?<!function )\b_?jsxDEV\d*["'\])]*\(|\blineNumber: ?(\d{1,9}),\s*columnNumber: ?(\d{1,9})/g;

/** Needs no parser, which a whole bundle is too large for: each note closes the innermost call that is still open. */
export function findNotedCalls(script: string): NotedCall[] {
  const calls: NotedCall[] = [];
  const open: [number, number][] = [];
  for (const { 0: token, 1: line, 2: column, index } of script.matchAll(TOKENS)) {
    if (line === undefined) open.push([index, index + token.length - 1]);
    else calls.push({ line: Number(line), column: Number(column), noteAt: index, callee: open.pop() });
  }
  return calls;
}
