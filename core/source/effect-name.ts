import type { Node } from '@babel/types';
import { childrenOf, isCall, isFunction, lastName, unwrap } from './syntax.ts';

/** Calls that say little about what an effect is for. */
const PLUMBING =
  /^(console|JSON|Object|Array|Math|Promise|String|Number|Boolean|Date|AbortController)$|^(then|catch|finally|map|filter|forEach|trim|join|includes|(set|clear)(Timeout|Interval)|requestAnimationFrame)$/;
/** Objects whose name adds nothing to their method's. */
const IMPLIED = /^(window|globalThis|self|props|import_\w+)$/;

/** A named callback's name, else the first function that it calls, else the first thing that it assigns to. */
export function effectName(wrapped: Node): { name: string | undefined; isGiven: boolean } {
  const callback = unwrap(wrapped);
  if (!isFunction(callback)) return { name: lastName(callback), isGiven: true };
  if (callback.type === 'FunctionExpression' && callback.id) return { name: callback.id.name, isGiven: true };
  // What the effect does itself comes before what its listeners and its cleanup do.
  const name = firstName(callback.body, calledName, false) ?? firstName(callback.body, assignedName, false);
  return { name: name ?? firstName(callback.body, calledName, true), isGiven: false };
}

function firstName(node: Node, nameOf: (node: Node) => string | undefined, nested: boolean): string | undefined {
  if (isFunction(node) && !nested) return undefined;
  // In `load().then(show)` the callee is called first.
  let name = isCall(node) ? firstName(node.callee, nameOf, nested) : undefined;
  name ??= nameOf(node);
  for (const child of childrenOf(node)) {
    const isSearched = isCall(node) && child === node.callee;
    if (!isSearched) name ??= firstName(child, nameOf, nested);
  }
  return name;
}

function calledName(node: Node): string | undefined {
  const words = isCall(node) ? wordsOf(node.callee) : [];
  return words.some((word) => PLUMBING.test(word)) ? undefined : words.join('.') || undefined;
}

function assignedName(node: Node): string | undefined {
  return (node.type === 'AssignmentExpression' && wordsOf(node.left).join('.')) || undefined;
}

/** At most an object and its member: `['input', 'focus']` for `input.current?.focus`. */
function wordsOf(wrapped: Node): string[] {
  const words: string[] = [];
  for (let node: Node | undefined = unwrap(wrapped); node && words.length < 2;) {
    const word = lastName(node);
    if (word && word !== 'current' && !IMPLIED.test(word)) words.unshift(word);
    node =
      node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression' ? unwrap(node.object) : undefined;
  }
  return words;
}
