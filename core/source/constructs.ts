import type { Node } from '@babel/types';
import type { Closure } from '../history/model.ts';
import { readClosures } from './closures.ts';
import { effectName } from './effect-name.ts';
import { type Flow, readFlow } from './flow.ts';
import { ownerOf } from './ownership.ts';
import { boundName, type CallNode, childrenOf, isCall, isFunction, lastName, parseSource, unwrap } from './syntax.ts';

interface Span {
  readonly start: number;
  readonly end: number;
  readonly parent: Construct | undefined;
  /** The nearest function around it. */
  readonly scope: Definition | undefined;
  /** The variable or property that its value goes to; for a function, its own name first. */
  readonly variable: string | undefined;
  readonly closure: Closure | undefined;
}

export interface Call extends Span {
  readonly type: 'call';
  /** Empty if it has no name. */
  readonly callee: string;
  readonly calleeEnd: number;
  /** Where the declaration starts that takes its value. */
  readonly declaredAt: number | undefined;
  readonly isReturned: boolean;
  /** Its result is destructured as an array, as in `const [a, setA] = …`. */
  readonly isPair: boolean;
  /** Its first argument is not a function that is written there. */
  readonly takesValue: boolean;
  readonly effect: Effect | undefined;
  /** The function that a custom hook is handed, which may turn out to be an effect's. */
  readonly callback: Effect | undefined;
}

export interface Effect {
  readonly name: string | undefined;
  /** The app named the callback. Otherwise the name is taken from what it does. */
  readonly isGiven: boolean;
  /** The callback is written elsewhere. */
  readonly isReference: boolean;
  readonly dependencies: string[] | undefined;
}

/** A function or a class. */
export interface Definition extends Span {
  readonly type: 'definition';
  /** Where its calls' values go. Only for a function that may call a hook. */
  flow?: Flow;
  /** The calls in its own body. */
  readonly calls: Call[];
}

/** All that naming needs of a syntax tree, which is too large to keep. */
export type Construct = Call | Definition;

const EFFECT = /^(use\w*Effect|effect|useImperativeHandle|useTask)\d*$/;
/** Calls whose result stands for their argument. */
const WRAPPER =
  /^(_?addHookName|memo|forwardRef|observer|useMemo|useCallback|useRef|useState|freeze|assign|__name|_c\d*|_s\d*)$/;
/** A minifier leaves a hook a letter or two. */
const MAY_BE_HOOK = /^use|^[\w$]{0,3}$/;
const MAX_DEPENDENCY_LENGTH = 80;

/** Where the value of the node being visited ends up. */
interface Destination {
  readonly variable?: string | undefined;
  readonly isReturned?: boolean;
  readonly isDiscarded?: boolean;
  readonly declaredAt?: number;
  readonly isPair?: boolean;
}

const NOWHERE: Destination = {};

/** Every call and function in a text, ordered by start, outer before inner. */
export function findConstructs(text: string, url: string): Construct[] {
  const constructs: Construct[] = [];
  // What a library leaves out of its lists is not the user's to mend.
  const closures = ownerOf(url) === 'app' ? new Map<Node, Closure>() : undefined;

  const visit = (node: Node, to: Destination, parent: Construct | undefined): void => {
    const scope = parent?.type === 'definition' ? parent : parent?.scope;
    let inner: Construct | undefined;
    if (isCall(node) && unwrap(node) === node) {
      const { callee, effect, callback } = describeCall(node, to, text);
      inner = {
        type: 'call',
        start: node.start!,
        end: node.end!,
        parent,
        scope,
        variable: to.variable,
        callee,
        calleeEnd: node.callee.end!,
        declaredAt: to.declaredAt,
        isReturned: to.isReturned ?? false,
        isPair: to.isPair ?? false,
        takesValue: node.arguments[0] !== undefined && !isFunction(unwrap(node.arguments[0])),
        closure: closures?.get(node),
        effect,
        callback,
      };
      scope?.calls.push(inner);
    } else if (isFunction(node) || node.type === 'ClassDeclaration' || node.type === 'ClassExpression') {
      const id = 'key' in node ? node.key : 'id' in node ? node.id : undefined;
      // A class that was compiled to a function is mapped to its constructor.
      const isConstructor = node.type === 'ClassMethod' && node.kind === 'constructor';
      inner = {
        type: 'definition',
        start: node.start!,
        end: node.end!,
        parent,
        scope,
        variable: isConstructor ? scope?.variable : ((id && lastName(id)) ?? to.variable),
        closure: closures?.get(node),
        calls: [],
      };
      if (closures) readClosures(node, inner.variable, url, closures);
    }
    if (inner) constructs.push(inner);
    if (node.type === 'ExportDefaultDeclaration') return visit(node.declaration, { variable: moduleName(url) }, parent);
    for (const child of childrenOf(node)) visit(child, destinationOf(child, node, to), inner ?? parent);
    if (inner?.type === 'definition' && isFunction(node) && inner.calls.some((it) => MAY_BE_HOOK.test(it.callee))) {
      inner.flow = readFlow(node.body, text);
    }
  };

  try {
    const program = parseSource(text, url);
    if (program) visit(program, NOWHERE, undefined);
  } catch (error) {
    // Generated code can nest deeper than the stack allows. What was found so far is still right.
    if (!(error instanceof RangeError)) throw error;
  }
  return constructs;
}

/** What importers are likely to call a default export. */
function moduleName(url: string): string | undefined {
  const path = url.split(/[?#]/)[0]!.split('/');
  const file = path.pop()!.split('.')[0];
  return (file === 'index' ? path.pop() : file) || undefined;
}

function destinationOf(child: Node, node: Node, outer: Destination): Destination {
  switch (node.type) {
    case 'VariableDeclarator':
      if (child !== node.init) return NOWHERE;
      return { variable: boundName(node.id), declaredAt: node.start!, isPair: node.id.type === 'ArrayPattern' };
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return child === node.right ? { variable: boundName(node.left) } : NOWHERE;
    case 'ObjectProperty':
    case 'ClassProperty':
    case 'ClassPrivateProperty':
    case 'ClassAccessorProperty':
      return child === node.value ? { variable: lastName(node.key) } : NOWHERE;
    case 'ExpressionStatement':
      return { isDiscarded: true };
    case 'ReturnStatement':
      return { isReturned: true };
    case 'ArrowFunctionExpression':
      return child === node.body ? { isReturned: true } : NOWHERE;
    case 'ArrayExpression':
      return outer.isReturned && child === node.elements[0] ? outer : NOWHERE;
    case 'MemberExpression':
      // `useState(…)[0]` and `useRef(…).current`
      return child === node.object && (node.computed || lastName(node) === 'current') ? outer : NOWHERE;
    case 'CallExpression':
      return child === node.arguments[0] && WRAPPER.test(lastName(node.callee) ?? '') ? outer : NOWHERE;
    case 'ConditionalExpression':
      return child === node.test ? NOWHERE : outer;
    case 'LogicalExpression':
    case 'AwaitExpression':
      return outer;
    default:
      return unwrap(node) === node ? NOWHERE : outer;
  }
}

function describeCall(node: CallNode, to: Destination, text: string): Pick<Call, 'callee' | 'effect' | 'callback'> {
  const callee = lastName(node.callee) ?? '';
  const [first, second] = node.arguments;
  const takesFunction = first !== undefined && isFunction(unwrap(first));
  // Bundled with no map, Preact's `useEffect` goes by its minified name, and only the call's shape is left.
  const looksLikeEffect =
    /^\w\d*$/.test(callee) && to.isDiscarded && (takesFunction || second?.type === 'ArrayExpression');
  const isEffect = EFFECT.test(callee) || looksLikeEffect;
  const isHanded = takesFunction && callee.startsWith('use');
  const callback = isEffect || isHanded ? describeEffect(node.arguments, callee, text) : undefined;
  return { callee, effect: isEffect ? callback : undefined, callback };
}

function describeEffect(args: Node[], callee: string, text: string): Effect | undefined {
  const [callback, list] = callee.startsWith('useImperativeHandle') ? args.slice(1) : args;
  if (!callback) return undefined;
  const array = list && unwrap(list);
  // After a spread, positions in the text no longer match those at run time.
  const elements = array?.type === 'ArrayExpression' ? array.elements : undefined;
  const spread = elements?.findIndex((it) => it?.type === 'SpreadElement') ?? -1;
  const dependencies = elements
    ?.slice(0, spread < 0 ? undefined : spread)
    .map((it) => (it ? text.slice(it.start!, it.end!).replace(/\s+/g, ' ').slice(0, MAX_DEPENDENCY_LENGTH) : ''));
  return { ...effectName(callback), isReference: !isFunction(unwrap(callback)), dependencies };
}
