import { isTag } from '../page/nodes.ts';
import { isTextField, type TextField } from '../page/secret-fields.ts';

export function isDateField(node: unknown): boolean {
  return isTag(node, 'input') && /^(date|time|datetime-local|month|week)$/.test(node.type);
}

/** A field that keys put text into, also one for an address or a date. */
export function isTypedField(node: unknown): node is TextField {
  return (isTag(node, 'input') && /^(email|url)$/.test(node.type)) || isDateField(node) || isTextField(node);
}
