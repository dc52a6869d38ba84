import type { Identifier, Node } from '@babel/types';
import { childrenOf, isFunction } from '../source/syntax.ts';

/** Where a variable is declared. */
export interface Binding {
  readonly id: Identifier;
  /** The declarator, the import's specifier, the class, or the function that it names or is a parameter of. */
  readonly declaration: Node;
  /** It cannot be read until its declaration has run. */
  readonly isLexical: boolean;
  /** The function that it belongs to, or the program. */
  readonly owner: Node;
}

type Declared = Omit<Binding, 'owner'>;

/** The nodes around an offset, from the program inward. At its very start a function is only being made. */
export function pathTo(program: Node, offset: number): Node[] {
  const isAround = (it: Node): boolean => it.start! + Number(isFunction(it)) <= offset && offset < it.end!;
  const path: Node[] = [];
  for (let node: Node | undefined = program; node; node = childrenOf(node).find(isAround)) path.push(node);
  return path;
}

export function ownerIn(path: readonly Node[]): Node {
  return path.findLast(isFunction) ?? path[0]!;
}

function idsIn(pattern: Node | null | undefined): Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ArrayPattern':
      return pattern.elements.flatMap(idsIn);
    case 'ObjectPattern':
      return pattern.properties.flatMap((it) => idsIn(it.type === 'ObjectProperty' ? it.value : it));
    case 'AssignmentPattern':
      return idsIn(pattern.left);
    case 'RestElement':
      return idsIn(pattern.argument);
    case 'TSParameterProperty':
      return idsIn(pattern.parameter);
    default:
      return [];
  }
}

function declared(patterns: readonly (Node | null | undefined)[], declaration: Node, isLexical = false): Declared[] {
  return patterns.flatMap(idsIn).map((id) => ({ id, declaration, isLexical }));
}

function declaredBy(node: Node | null | undefined): Declared[] {
  switch (node?.type) {
    case 'VariableDeclaration':
      return node.declarations.flatMap((it) => declared([it.id], it, node.kind !== 'var'));
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
      return declared([node.id], node, node.type === 'ClassDeclaration');
    case 'ImportDeclaration':
      return node.specifiers.flatMap((it) => declared([it.local], it));
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return declaredBy(node.declaration);
    case 'SwitchCase':
      return node.consequent.flatMap(declaredBy);
    default:
      return [];
  }
}

function hoistedFrom(node: Node): Declared[] {
  if (node.type === 'VariableDeclaration') return node.kind === 'var' ? declaredBy(node) : [];
  return isFunction(node) ? [] : childrenOf(node).flatMap(hoistedFrom);
}

/** What a node declares for the code inside it. */
function scopeOf(node: Node): Declared[] {
  if (isFunction(node)) {
    const name = node.type === 'FunctionExpression' ? node.id : undefined;
    return [...declared(node.params, node), ...hoistedFrom(node.body), ...declared([name], node)];
  }
  if (node.type === 'CatchClause') return declared([node.param], node);
  if (node.type === 'Program') return [...node.body.flatMap(declaredBy), ...hoistedFrom(node)];
  return /^(Block|Switch|For\w*)Statement$|^StaticBlock$/.test(node.type) ? childrenOf(node).flatMap(declaredBy) : [];
}

/** Undefined for a global, and for a name that nothing declares there. */
export function bindingOf(name: string, path: readonly Node[]): Binding | undefined {
  for (let depth = path.length; depth > 0; depth--) {
    const found = scopeOf(path[depth - 1]!).find(({ id }) => id.name === name);
    if (found) return { ...found, owner: ownerIn(path.slice(0, depth)) };
  }
  return undefined;
}

/** Those for which `enters` holds, and for all nodes above them, outer before inner. */
export function* nodesIn(node: Node, enters: (node: Node) => boolean = () => true): Generator<Node> {
  yield node;
  for (const child of childrenOf(node)) if (enters(child)) yield* nodesIn(child, enters);
}
