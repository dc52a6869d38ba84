import type { JSXElement, Node } from '@babel/types';
import { childrenOf, isCall, isFunction, lastName, parseSource } from './syntax.ts';

/** A JSX element, or a call that makes one. Lines and columns count from 1. */
export interface WrittenElement {
  readonly line: number;
  readonly column: number;
  /** Where its name, or the callee's, ends on that line. */
  readonly nameEnd: number;
  /** As written: `Menu.Item`. */
  readonly tag: string | undefined;
  /** The component in whose text it stands. */
  readonly component: string | undefined;
  /**
   * Another element has the same type and position, as in the other branch of a condition, so the framework may reuse
   * this one's view for it.
   */
  hasRival: boolean;
}

interface Context {
  readonly component: string | undefined;
  /** The variable that the node's value goes to. */
  readonly variable: string | undefined;
  /** Its place in its function's output, with conditions left out. */
  readonly path: string;
}

const FACTORY = /^_?(jsxs?|jsxDEV|createElement|h)\d*$/;
/**
 * A router renders the `element` prop of whichever route matches in one place, so all of them count as one position.
 */
const ROUTED = 'element';

export function findElements(text: string, url: string): WrittenElement[] {
  const elements: WrittenElement[] = [];
  const byPath = new Map<string, WrittenElement>();
  const textOf = (node: Node | undefined): string => (node ? text.slice(node.start!, node.end!) : '');

  const note = (node: Node, name: Node, { component }: Context, path: string): void => {
    const { line, column } = node.loc!.start;
    const rival = byPath.get(path);
    const nameEnd = column + 1 + name.end! - node.start!;
    const tag = node.type === 'JSXElement' ? textOf(name) : undefined;
    const element = { line, column: column + 1, nameEnd, tag, component, hasRival: rival !== undefined };
    if (rival) rival.hasRival = true;
    byPath.set(path, element);
    elements.push(element);
  };

  const visit = (node: Node, outer: Context): void => {
    let { component, variable, path } = outer;
    let places: readonly (Node | null)[] = [];
    if (node.type === 'JSXElement') {
      const { name } = node.openingElement;
      note(node, name, outer, (path += `<${textOf(name)} ${textOf(keyOf(node))}>`));
    } else if (isCall(node) && FACTORY.test(lastName(node.callee) ?? '')) {
      note(node, node.callee, outer, (path += `<${textOf(node.arguments[0])}>`));
      places = node.arguments;
    } else if (isFunction(node) || node.type === 'ClassDeclaration' || node.type === 'ClassExpression') {
      const name = ('id' in node && node.id?.name) || variable;
      if (name && /^[A-Z][^_]*[a-z]/.test(name)) component = name;
      path = String(node.start);
    } else if (node.type === 'JSXAttribute' || node.type === 'ObjectProperty') {
      const name = textOf(node.type === 'JSXAttribute' ? node.name : node.key);
      path = name === ROUTED ? name : `${path}.${name}`;
    } else if (node.type === 'ArrayExpression') places = node.elements;
    if (node.type === 'JSXElement' || node.type === 'JSXFragment') places = node.children.filter(takesPlace);
    // Through calls, as in `const Row = memo(() => …)`.
    if (node.type === 'VariableDeclarator') variable = lastName(node.id);
    else if (!isCall(node)) variable = undefined;
    const indexes = places.length > 0 ? new Map(places.map((child, i) => [child, i])) : undefined;
    for (const child of childrenOf(node)) {
      visit(child, { component, variable, path: indexes?.has(child) ? `${path}/${indexes.get(child)}` : path });
    }
  };

  try {
    const program = parseSource(text, url);
    if (program) visit(program, { component: undefined, variable: undefined, path: '' });
  } catch (error) {
    // Generated code can nest deeper than the stack allows.
    if (!(error instanceof RangeError)) throw error;
  }
  return elements;
}

function keyOf({ openingElement }: JSXElement): Node | undefined {
  return openingElement.attributes.find((it) => it.type === 'JSXAttribute' && it.name.name === 'key');
}

/** The compiler drops comments, and white space that spans lines. */
function takesPlace(child: JSXElement['children'][number]): boolean {
  if (child.type === 'JSXText') return !/^\s*\n\s*$/.test(child.value);
  return child.type !== 'JSXExpressionContainer' || child.expression.type !== 'JSXEmptyExpression';
}
