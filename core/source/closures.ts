import type { Node } from '@babel/types';
import type { Capture, Closure } from '../history/model.ts';
import { type CallNode, childrenOf, isCall, isFunction, lastName, unwrap } from './syntax.ts';

// Finds the props, state and contexts that a hook's function reads and its list of dependencies leaves out. Only a
// variable that plainly is one of those counts: whether a computed one has changed cannot be told from the history.

const LISTING_HOOK = /^use(Callback|Memo|Effect|LayoutEffect)$/;
const HOOK = /^use([A-Z]|$)/;
const TIMER = /^(setTimeout|setInterval|requestAnimationFrame)$/;

type Source = Omit<Capture, 'name'>;

/** The variables of a component or a custom hook. */
interface Variables {
  readonly sources: Map<string, Source>;
  readonly functions: Map<string, Node>;
}

/** `['user', 'name']` for `user?.name`. */
function pathOf(wrapped: Node): string[] | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'Identifier') return [node.name];
  if (node.type !== 'MemberExpression' && node.type !== 'OptionalMemberExpression') return undefined;
  const [object, name] = [pathOf(node.object), lastName(node)];
  return object && name !== undefined ? [...object, name] : undefined;
}

/** Calls `visit` with each name that a pattern binds, and the properties that lead to it. */
function eachName(pattern: Node | null, visit: (name: string, path?: string[]) => void, path?: string[]): void {
  if (pattern?.type === 'Identifier') visit(pattern.name, path);
  else if (pattern?.type === 'AssignmentPattern') eachName(pattern.left, visit, path);
  else if (pattern?.type === 'RestElement') eachName(pattern.argument, visit);
  else if (pattern?.type === 'ArrayPattern')
    pattern.elements.forEach((it, i) => eachName(it, visit, path && [...path, String(i)]));
  else if (pattern?.type === 'ObjectPattern') {
    for (const it of pattern.properties) {
      const key = it.type === 'ObjectProperty' && !it.computed ? lastName(it.key) : undefined;
      eachName(it.type === 'ObjectProperty' ? it.value : it, visit, path && key ? [...path, key] : undefined);
    }
  }
}

function variablesOf(params: readonly Node[], statements: readonly Node[], isComponent: boolean): Variables {
  const { sources, functions }: Variables = { sources: new Map(), functions: new Map() };
  const bind = (pattern: Node, source: Source): void =>
    eachName(pattern, (name, path) => path && sources.set(name, { ...source, path }), [...source.path]);
  if (isComponent && params[0]) bind(params[0], { from: 'props', source: '', path: [] });
  for (const statement of statements) {
    if (statement.type === 'FunctionDeclaration' && statement.id) functions.set(statement.id.name, statement);
    if (statement.type !== 'VariableDeclaration' || statement.kind !== 'const') continue;
    for (const { id, init } of statement.declarations) {
      const value = init && unwrap(init);
      if (!value) continue;
      const [root = '', ...path] = pathOf(value) ?? [];
      const known = sources.get(root);
      const callee = isCall(value) ? (lastName(value.callee) ?? '') : '';
      const argument = isCall(value) && value.arguments[0] && lastName(value.arguments[0]);
      if (known) bind(id, { ...known, path: [...known.path, ...path] });
      else if (isFunction(value) && id.type === 'Identifier') functions.set(id.name, value);
      else if (/^use(Context)?$/.test(callee) && argument) bind(id, { from: 'context', source: argument, path: [] });
      else if (HOOK.test(callee) && !LISTING_HOOK.test(callee) && callee !== 'useRef') {
        // State is named after the variable that holds it. The second of a pair is its setter.
        const holder = id.type === 'ArrayPattern' ? (id.elements[0] ?? null) : id;
        eachName(holder, (name) => sources.set(name, { from: 'state', source: name, path: [] }));
      }
    }
  }
  return { sources, functions };
}

/** Every name that is declared anywhere inside. Any of them may hide one from outside. */
function declaredIn(node: Node, names = new Set<string>()): Set<string> {
  const add = (name: string): unknown => names.add(name);
  if (node.type === 'VariableDeclarator') eachName(node.id, add);
  else if (node.type === 'CatchClause') eachName(node.param ?? null, add);
  else if (isFunction(node)) for (const param of node.params) eachName(param, add);
  for (const child of childrenOf(node)) declaredIn(child, names);
  return names;
}

function pathsRead(node: Node, found: string[][] = []): string[][] {
  if (node.type.startsWith('TS') && unwrap(node) === node) return found;
  const path = pathOf(node);
  if (path) return (found.push(path), found);
  const called = isCall(node) ? pathOf(node.callee) : undefined;
  // `items.map(…)` reads `items`, but `props.onSave(…)` does not read all of `props`.
  if (called) found.push(called.length > 1 && called[0] !== 'props' ? called.slice(0, -1) : called);
  const name = 'computed' in node && !node.computed ? ('key' in node ? node.key : node.property) : undefined;
  for (const child of childrenOf(node))
    if (child !== name && !(called && isCall(node) && child === node.callee)) pathsRead(child, found);
  return found;
}

/** For a function's hook calls that have a list, and for each function and timer inside those. */
export function readClosures(owner: Node, name: string | undefined, url: string, found: Map<Node, Closure>): void {
  if (!isFunction(owner)) return;
  const statements = owner.body.type === 'BlockStatement' ? owner.body.body : [];
  let variables: Variables | undefined;

  const readHook = (call: CallNode, callback: Node, list: readonly (Node | null)[]): void => {
    const { sources, functions } = (variables ??= variablesOf(owner.params, statements, /^[A-Z]/.test(name ?? '')));
    const listed = list.flatMap((it) => (it && pathOf(it)?.join('.')) ?? []);
    const id = `${url
      .replace(/[?#].*/s, '')
      .split('/')
      .at(-1)}:${call.start}`;

    const unlistedIn = (node: Node, hidden: Set<string>, seen = new Set<Node>()): Capture[] =>
      pathsRead(node).flatMap((path) => {
        const [root = '', ...rest] = path;
        const text = path.join('.');
        if (hidden.has(root) || listed.some((it) => `${text}.`.startsWith(`${it}.`))) return [];
        const [source, helper] = [sources.get(root), functions.get(root)];
        if (helper && !seen.has(helper)) return unlistedIn(helper, declaredIn(helper), seen.add(helper));
        // A ref's and a signal's value are read afresh.
        if (!source || rest.includes('current') || rest[0] === 'value') return [];
        return [{ ...source, name: text, path: [...source.path, ...rest] }];
      });

    const hidden = declaredIn(callback);
    const note = (node: Node, reader: Node, runs?: Closure['runs']): void => {
      const unlisted = [...new Map(unlistedIn(reader, hidden).map((it) => [it.name, it])).values()];
      found.set(node, { id, unlisted, runs });
    };
    const visit = (node: Node): void => {
      if (isFunction(node)) note(node, node.body, node.async ? 'async' : undefined);
      else if (isCall(node) && TIMER.test(lastName(node.callee) ?? '') && node.arguments[0])
        note(node, node.arguments[0], 'timer');
      childrenOf(node).forEach(visit);
    };
    note(call, callback);
    visit(callback);
  };

  const search = (node: Node): void => {
    if (isFunction(node)) return;
    const [callback, list] = isCall(node) && LISTING_HOOK.test(lastName(node.callee) ?? '') ? node.arguments : [];
    const array = list && unwrap(list);
    if (callback && array?.type === 'ArrayExpression') readHook(node as CallNode, callback, array.elements);
    else childrenOf(node).forEach(search);
  };
  search(owner.body);
}
