import { parseExpression } from '@babel/parser';
import type { Node } from '@babel/types';
import { RerunError } from '../rerun/plan.ts';
import { childrenOf } from '../source/syntax.ts';
import { LOG_LIMITS } from './limits.ts';
import { bindingOf } from './scopes.ts';

export interface LogRequest {
  /** The end of a path. */
  readonly file: string;
  readonly line: number;
  readonly expression: string;
  /** The variables that the expression may read. */
  readonly names: readonly string[];
}

const FORM = /^(.+?):([1-9]\d{0,8})=(.*\S.*)$/s;

function* namesIn(node: Node, path: readonly Node[] = []): Generator<string> {
  const parent = path.at(-1);
  const isProperty = parent && 'computed' in parent && !parent.computed;
  if (isProperty && node === ('property' in parent ? parent.property : parent.key)) return;
  if (node.type === 'Identifier' && !bindingOf(node.name, path)) yield node.name;
  for (const child of childrenOf(node)) yield* namesIn(child, [...path, node]);
}

/** The names that it may read. Throws unless the text is one expression, and so can be put inside other code. */
export function checkExpression(expression: string): string[] {
  try {
    const options = { sourceType: 'script', strictMode: true, attachComment: false } as const;
    return [...new Set(namesIn(parseExpression(expression, options)))];
  } catch (cause) {
    const why = (cause as Error).message.replace(/\.? \(\d+:\d+\)$/, '');
    throw new RerunError(`${JSON.stringify(expression)} is not one JavaScript expression: ${why}.`, { cause });
  }
}

function parseLog(text: unknown): LogRequest {
  if (typeof text === 'string' && text.length > LOG_LIMITS.length)
    throw new RerunError(`A log may have ${LOG_LIMITS.length} characters, and one has ${text.length}.`);
  const [, file, line, expression] = (typeof text === 'string' && FORM.exec(text)) || [];
  if (!file || !expression)
    throw new RerunError(
      `A log is FILE:LINE=EXPRESSION, such as cart.tsx:20=total, and ${JSON.stringify(text)} is not.`,
    );
  return { file, line: Number(line), expression: expression.trim(), names: checkExpression(expression) };
}

/** Throws a `RerunError` that says what is wrong with one. */
export function parseLogs(texts: readonly string[]): LogRequest[] {
  if (!Array.isArray(texts)) throw new RerunError("logs is a list, such as ['cart.tsx:20=total'].");
  if (texts.length > LOG_LIMITS.logs)
    throw new RerunError(`A rerun takes ${LOG_LIMITS.logs} logs at most, and was given ${texts.length}.`);
  return [...new Set(texts)].map(parseLog);
}
