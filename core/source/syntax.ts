import { parse, type ParserPlugin } from '@babel/parser';
import type { Node } from '@babel/types';

const FUNCTIONS = new Set<Node['type']>([
  'ArrowFunctionExpression',
  'FunctionExpression',
  'FunctionDeclaration',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
]);
const CASTS = new Set<Node['type']>([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSInstantiationExpression',
  'TSTypeAssertion',
  'TypeCastExpression',
]);

/** Undefined if the text is not a script in any dialect that its name allows. */
export function parseSource(text: string, url: string): Node | undefined {
  const path = url.split(/[?#]/)[0]!;
  const dialects: ParserPlugin[][] = /\.[cm]?ts$/.test(path)
    ? [['typescript']]
    : path.endsWith('.tsx')
      ? [['typescript', 'jsx']]
      : [['jsx'], ['typescript', 'jsx'], ['flow', 'jsx']];
  const code = /^\s*<(!doctype|html|head|body|script|meta|div)/i.test(text) ? inlineScripts(text) : text;
  for (const plugins of dialects) {
    try {
      return parse(code, {
        sourceType: 'module',
        errorRecovery: true,
        attachComment: false,
        plugins: [...plugins, 'decorators', 'decoratorAutoAccessors'],
      }).program;
    } catch {
      // The next dialect may fit.
    }
  }
  return undefined;
}

/** A document's scripts, with all else blanked so that offsets stay as they were. */
function inlineScripts(html: string): string {
  let code = '';
  let isInScript = false;
  let end = 0;
  for (const tag of html.matchAll(/<(\/?)script\b([^<>]*)>/gi)) {
    if (isInScript && tag[1]) code = `${code.padEnd(end)}${html.slice(end, tag.index)}\n;`;
    isInScript = !tag[1] && !/json|importmap|template/i.test(tag[2]!);
    end = tag.index + tag[0].length;
  }
  return code;
}

/** In source order. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  // Half of all nodes are names, and few of those have more in them.
  if (node.type === 'Identifier' && !node.typeAnnotation && !node.decorators) return children;
  for (const value of Object.values(node) as unknown[]) {
    if (typeof value !== 'object') continue;
    if (Array.isArray(value)) {
      for (const item of value as unknown[]) if (isNode(item)) children.push(item);
    } else if (isNode(value)) children.push(value);
  }
  for (let i = 1; i < children.length; i++) {
    if (children[i]!.start! < children[i - 1]!.start!) return children.sort((a, b) => a.start! - b.start!);
  }
  return children;
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'type' in value;
}

export function isFunction(node: Node): node is Extract<Node, { params: unknown; body: Node }> {
  return FUNCTIONS.has(node.type);
}

export type CallNode = Extract<Node, { callee: unknown; arguments: unknown }>;

export function isCall(node: Node): node is CallNode {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression' || node.type === 'NewExpression';
}

/** The expression inside a cast, a non-null assertion, or the call with which esbuild keeps a function's name. */
export function unwrap(node: Node): Node {
  if (node.type === 'CallExpression' && lastName(node.callee) === '__name') return node.arguments[0] ?? node;
  return CASTS.has(node.type) ? unwrap((node as { expression: Node }).expression) : node;
}

/** The last word of a name: `useState` for `React.useState` and for a bundler's `(0, react.useState)`. */
export function lastName(wrapped: Node): string | undefined {
  const node = unwrap(wrapped);
  switch (node.type) {
    case 'Identifier':
      return node.name;
    case 'PrivateName':
      return node.id.name;
    case 'StringLiteral':
      return node.value;
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return node.computed ? undefined : lastName(node.property);
    case 'SequenceExpression':
      return lastName(node.expressions.at(-1)!);
    default:
      return undefined;
  }
}

/** The name that a pattern gives to the main part of a value: `count` for `[count, setCount]`. */
export function boundName(pattern: Node): string | undefined {
  switch (pattern.type) {
    case 'ArrayPattern': {
      const first = pattern.elements.find((it) => it !== null);
      return first && boundName(first);
    }
    case 'ObjectPattern': {
      const [only, second] = pattern.properties;
      return only?.type === 'ObjectProperty' && !second ? boundName(only.value) : undefined;
    }
    case 'AssignmentPattern':
      return boundName(pattern.left);
    case 'MemberExpression': {
      const name = lastName(pattern);
      return name === 'current' || name === 'value' ? lastName(pattern.object) : name;
    }
    default:
      return lastName(pattern);
  }
}
