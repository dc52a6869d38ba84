import { parse } from '@babel/parser';
import { type Node, traverseFast } from '@babel/types';

const OPERATORS = {
  '+': '-',
  '-': '+',
  '*': '/',
  '/': '*',
  '>': '<=',
  '<': '>=',
  '>=': '<',
  '===': '!==',
  '!==': '===',
  '&&': '||',
  '||': '&&',
  '??': '&&',
};

export interface Mutant {
  /** `68: 3 → 4` */
  change: string;
  source: string;
}

/** The places in a node that can be changed, each with its new text. */
function changesIn(node: Node, source: string): [start: number, end: number, text: string][] {
  const whole = (it: Node, text: string): [number, number, string][] => [[it.start, it.end, text]];
  switch (node.type) {
    case 'BinaryExpression':
    case 'LogicalExpression': {
      const start = source.indexOf(node.operator, node.left.end);
      return OPERATORS[node.operator] ? [[start, start + node.operator.length, OPERATORS[node.operator]]] : [];
    }
    case 'UnaryExpression':
      return node.operator === '!' ? [[node.start, node.start + 1, '!!']] : [];
    case 'NumericLiteral':
      return whole(node, String(node.value + 1));
    case 'BooleanLiteral':
      return whole(node, String(!node.value));
    case 'StringLiteral':
      return [[node.end - 1, node.end - 1, 'x']];
    case 'ExpressionStatement':
      return /Call|Await|Assignment/.test(node.expression.type) ? whole(node, ';') : [];
    case 'ArrowFunctionExpression':
      return node.body.type === 'CallExpression' ? whole(node.body, 'undefined') : [];
    default:
      return [];
  }
}

/** Every change of one operator or constant, and every dropped call. */
export function mutantsOf(source: string): Mutant[] {
  const { body } = parse(source, { sourceType: 'module', plugins: ['jsx', 'typescript'] }).program;
  const mutants: Mutant[] = [];
  for (const statement of body.filter(({ type }) => type !== 'ImportDeclaration')) {
    traverseFast(statement, (node) => {
      for (const [start, end, text] of changesIn(node, source)) {
        const change = `${node.loc.start.line}: ${source.slice(node.start, node.end).split('\n')[0]} → ${text}`;
        mutants.push({ change, source: source.slice(0, start) + text + source.slice(end) });
      }
    });
  }
  return mutants;
}
