import type { Node } from '@babel/types';
import { childrenOf, isCall, isFunction, lastName, unwrap } from './syntax.ts';

// Follows a call's value through one function: into variables, and out through `return`. It gives up wherever the
// value may have become another, since a name that is only sometimes right is a wrong one.

/** Property names that lead into a value. Empty for the value itself. */
export type Path = readonly string[];

/** What an expression is made of. Undefined for anything else, such as a sum. */
type Term =
  | { readonly type: 'call'; readonly end: number }
  | { readonly type: 'variable'; readonly name: string }
  | { readonly type: 'member'; readonly of: Term; readonly key: string }
  | { readonly type: 'parts'; readonly parts: readonly (readonly [key: string, part: Term])[] }
  /** A part of a pattern that has a default, and so may hold that instead. */
  | { readonly type: 'defaulted'; readonly of: Term }
  | { readonly type: 'either'; readonly options: readonly Term[] }
  | undefined;

export interface Flow {
  /** What each variable is given, in the order of the text. */
  readonly variables: Map<string, Term[]>;
  readonly returns: { readonly end: number; readonly term: Term }[];
}

/** Where a value of interest is: at `path` in the result of the call that ends at `end`. */
export interface Source {
  readonly end: number;
  readonly path: Path;
}

/** Compilers' helpers for `[a, b] = …`, and the call with which Preact's Vite preset labels a hook. */
const PASSES_ON = /sliced_?to_?array|\b__read\b|addHookName/i;
const MAX_DEPTH = 24;

function keyOf(key: Node, isComputed: boolean): string | undefined {
  if (key.type === 'NumericLiteral') return String(key.value);
  return isComputed && key.type !== 'StringLiteral' ? undefined : lastName(key);
}

function termOf(wrapped: Node | null | undefined, text: string): Term {
  const node = wrapped && unwrap(wrapped);
  if (!node) return undefined;
  if (isCall(node)) {
    const [first] = node.arguments;
    if (PASSES_ON.test(text.slice(node.callee.start!, node.callee.end!))) return termOf(first, text);
    const isMemo = lastName(node.callee) === 'useMemo' && first?.type === 'ArrowFunctionExpression';
    return isMemo && first.body.type === 'ObjectExpression'
      ? termOf(first.body, text)
      : { type: 'call', end: node.end! };
  }
  switch (node.type) {
    case 'Identifier':
      return { type: 'variable', name: node.name };
    case 'MemberExpression':
    case 'OptionalMemberExpression': {
      const key = keyOf(node.property, node.computed);
      return key === undefined ? undefined : { type: 'member', of: termOf(node.object, text), key };
    }
    case 'ArrayExpression': {
      const spread = node.elements.findIndex((it) => it?.type === 'SpreadElement');
      const elements = spread < 0 ? node.elements : node.elements.slice(0, spread);
      return { type: 'parts', parts: elements.map((it, i) => [String(i), termOf(it, text)]) };
    }
    case 'ObjectExpression': {
      // A spread may replace whatever stands before it.
      const properties = node.properties.slice(node.properties.findLastIndex((it) => it.type === 'SpreadElement') + 1);
      const parts = properties.flatMap((it) => {
        const key = it.type === 'ObjectProperty' ? keyOf(it.key, it.computed) : undefined;
        return key !== undefined && it.type === 'ObjectProperty' ? [[key, termOf(it.value, text)] as const] : [];
      });
      return { type: 'parts', parts };
    }
    case 'ConditionalExpression':
      return { type: 'either', options: [termOf(node.consequent, text), termOf(node.alternate, text)] };
    case 'SequenceExpression':
      return termOf(node.expressions.at(-1), text);
    default:
      return undefined;
  }
}

function bind(flow: Flow, pattern: Node | null, term: Term): void {
  const { variables } = flow;
  if (pattern?.type === 'Identifier') {
    if (!variables.get(pattern.name)?.push(term)) variables.set(pattern.name, [term]);
  } else if (pattern?.type === 'ArrayPattern') {
    pattern.elements.forEach((it, i) => bind(flow, it, { type: 'member', of: term, key: String(i) }));
  } else if (pattern?.type === 'ObjectPattern') {
    for (const it of pattern.properties) {
      if (it.type !== 'ObjectProperty') continue;
      const key = keyOf(it.key, it.computed);
      bind(flow, it.value, key === undefined ? undefined : { type: 'member', of: term, key });
    }
  } else if (pattern?.type === 'AssignmentPattern') bind(flow, pattern.left, { type: 'defaulted', of: term });
}

/** Reads a function's own body, and not the functions in it. */
export function readFlow(body: Node, text: string): Flow {
  const flow: Flow = { variables: new Map(), returns: [] };
  const visit = (node: Node): void => {
    if (isFunction(node)) return;
    if (node.type === 'VariableDeclarator' && node.init) bind(flow, node.id, termOf(node.init, text));
    else if (node.type === 'AssignmentExpression')
      bind(flow, node.left, node.operator === '=' ? termOf(node.right, text) : undefined);
    else if (node.type === 'UpdateExpression') bind(flow, node.argument, undefined);
    else if (node.type === 'ReturnStatement') flow.returns.push({ end: node.end!, term: termOf(node.argument, text) });
    childrenOf(node).forEach(visit);
  };
  visit(body);
  if (body.type !== 'BlockStatement') flow.returns.push({ end: body.end!, term: termOf(body, text) });
  return flow;
}

function agreed(paths: readonly (Path | undefined)[]): Path | undefined {
  const [first] = paths;
  return first && paths.every((it) => it?.length === first.length && it.join() === first.join()) ? first : undefined;
}

/** Where in the term's value the source's value always is. */
function pathIn(flow: Flow, term: Term, source: Source, depth = 0): Path | undefined {
  if (!term || depth > MAX_DEPTH) return undefined;
  const inner = (it: Term): Path | undefined => pathIn(flow, it, source, depth + 1);
  switch (term.type) {
    case 'call':
      return term.end === source.end ? source.path : undefined;
    case 'variable': {
      const given = flow.variables.get(term.name);
      return given?.length === 1 ? inner(given[0]) : undefined;
    }
    case 'member': {
      const path = inner(term.of);
      return path?.[0] === term.key ? path.slice(1) : undefined;
    }
    case 'defaulted':
      return undefined;
    case 'either':
      return agreed(term.options.map(inner));
    default:
      for (const [key, part] of term.parts) {
        const path = inner(part);
        if (path) return [key, ...path];
      }
      return undefined;
  }
}

/** Where the value is in what the function returns, if it is there at every `return` after the call. */
export function returnedPath(flow: Flow, source: Source): Path | undefined {
  return agreed(flow.returns.filter(({ end }) => end >= source.end).map(({ term }) => pathIn(flow, term, source)));
}

/** The variables that are first given the value, or something that has it at `path`. In the order of the text. */
export function holdersOf(flow: Flow, source: Source): { name: string; path: Path }[] {
  return [...flow.variables].flatMap(([name, [first]]) => {
    const path = first?.type === 'parts' ? undefined : pathIn(flow, first, source);
    return path ? [{ name, path }] : [];
  });
}

/** The variables that take a field of the value under another name: `const { data: posts } = …`. */
export function renamedFields(flow: Flow, source: Source): { key: string; variable: string }[] {
  return [...flow.variables].flatMap(([variable, [first]]) => {
    const term = first?.type === 'defaulted' ? first.of : first;
    const isField = term?.type === 'member' && term.key !== variable && pathIn(flow, term.of, source)?.length === 0;
    return isField ? [{ key: term.key, variable }] : [];
  });
}
